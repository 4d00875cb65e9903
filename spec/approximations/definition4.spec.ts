import fc from "fast-check";
import { expect, it } from "vitest";
import { type Spec, semanticsOf } from "../../api/spec.ts";
import { checkApproximates } from "../../approximations/soundness/definition4.ts";
import type { Program } from "../../engine/core/program.ts";
import { printProgram } from "../../engine/syntax/print.ts";
import { brief, errorsOf } from "../check/support.ts";
import { approximatedPrograms } from "../generators/approximations.ts";
import { loadFile, loadText, programOf } from "../support/load.ts";

const base = programOf(`
  sort place = origin | home | wrap(place -> place). def start = origin.
  pred at(place, int). pred !next(place, place). pred !door(place, place). input door.
  rule step: at(X, N), N < 5, not !door(X, X) -o exists Y. !next(X, Y), at(Y, N + 1).
  rule enter: at(wrap(F), _), !door(A, B), !door(B, start) -o at(F(A), 0).
  at(start, 0). equation wrap(\\x. home) = home.`);

const BY_HAND = `
  sort place = origin | home | wrap(place -> place) | p.
  pred !at(place, int). pred !next(place, place). pred !door(place, place). input door.
  rule enter: !door(Via, origin), !door(From, Via), !at(wrap(\\y. G(y)), _M) -o !at(G(From), 0).
  rule step: 5 > K, !at(Y, K), not !door(Y, Y) -o exists X. p = X, !at(X, K + 1), !next(Y, X).
  rule extra: !next(A, B) -o !next(B, A).
  !at(origin, 0), !at(home, 1). equation home = wrap(\\z. home).`;

it("accepts any order, any names for variables, defs written out, and extras", () => {
  expect(checkApproximates(programOf(BY_HAND), base).map(brief)).toEqual([]);
});

it.each([
  ["rule enter", "rule leave", /the base's rule enter has no counterpart/],
  ["5 > K", "4 > K", /the rule step breaks Definition 4: its premise 4 > K is not among/],
  ["!door(From, Via)", "!door(From, Via), !next(From, From)", /rule enter.*its premise !next\(From, From\)/],
  ["!door(From, Via)", "!door(From, From)", /rule enter.*its premise !door\(From, From\)/],
  [", !next(Y, X)", "", /rule step.*lack the base's conclusion !next\(X, Y\)/],
  ["!next(Y, X)", "!next(X, Y)", /rule step.*lack the base's conclusion !next\(X, Y\)/],
  ["!at(G(From), 0)", "!at(G(Via), 0)", /rule enter.*lack the base's conclusion at\(F\(A\), 0\)/],
  ["exists X. p = X, !at(X, K + 1), !next(Y, X)", "!at(p, K + 1), !next(Y, p)", /rule step.*existentials \(none\)/],
  ["!at(origin, 0), ", "", /lacks the base's initial fact at\(start, 0\)/],
  ["equation home = wrap(\\z. home).", "", /lacks the base's equation/],
  ["input door.", "", /lacks the base's input door/],
  ["input door.", "input door. pred spare.", /spare is linear/],
  ["p = X", "home = X", /rule step cannot soundly keep its premise not !door\(Y, Y\): a Skolem term/],
  ["!at(home, 1)", "!door(home, home)", /cannot soundly keep.*more initial facts of door/],
  ["!next(Y, X).", "!next(Y, X), !at(X, 1 / K).", /can be undefined/],
])("refuses %s changed to %s", (from, to, message) => {
  const errors = checkApproximates(programOf(BY_HAND.replace(from, to)), base).map(brief);
  expect(errors).toEqual([expect.stringMatching(message)]);
});

it("compares declarations, the values of defs, truncations and domains", () => {
  const verdict = (own: string, other: string): string[] =>
    checkApproximates(programOf(own), programOf(other)).map(brief);
  const limited = (limit: number): string => `pred !n(int). def most = ${limit}. rule r: !n(N), N < most -o !n(N + 1).`;
  expect(verdict("pred !n(string).", "pred n(int).")).toEqual([
    expect.stringMatching(/declares n\(int\), not n\(string\)/),
  ]);
  expect(verdict(limited(3), limited(4))).toEqual([expect.stringMatching(/its premise N < most/)]);
  expect(verdict("sort t. truncate t to 1.", "sort t. truncate t to 2.")).toEqual([]);
  expect(verdict("sort t. truncate t to 3.", "sort t. truncate t to 2.")).toEqual([
    expect.stringMatching(/truncation/),
  ]);
  expect(verdict("sort t.", "abstract int by signs.")).toEqual([expect.stringMatching(/abstraction by signs/)]);
});

it("gives up on a rule whose premises pair up in countless ways", () => {
  const wide = (count: number): Program => {
    const premises = Array.from({ length: count }, (_, at) => `!n(_X${at})`);
    return programOf(`pred !n(int). rule r: ${premises.join(", ")} -o !n(0).`);
  };
  expect(checkApproximates(wide(9), wide(10))).toEqual([]);
  expect(checkApproximates(wide(10), wide(9)).map(brief)).toEqual([expect.stringMatching(/rule r.*in 1000 tries/)]);
});

function reread(program: Program): Program {
  return programOf(printProgram(program));
}

it.each(["lambda/0cfa", "lambda/kcfa", "anf/alias"])("accepts the printout of %s", (name) => {
  const spec = loadFile(`analyses/${name}.lla`);
  expect(spec.base && checkApproximates(reread(spec.program), spec.base.program)).toEqual([]);
});

it("accepts the printouts of generated approximations", () => {
  let accepted = 0;
  const property = fc.property(approximatedPrograms(), ({ files, approximation }) => {
    let spec: Spec | undefined;
    errorsOf(() => {
      spec = loadText(approximation, { files });
    });
    if (!spec?.base) return;
    expect(checkApproximates(reread(spec.program), spec.base.program, semanticsOf(spec).program).map(brief)).toEqual(
      [],
    );
    accepted++;
  });
  fc.assert(property, { seed: 4, numRuns: 60 });
  expect(accepted).toBeGreaterThan(30);
});
