import { describe, expect, it } from "vitest";
import type { Spec } from "../../api/spec.ts";
import { printProgram, printRule } from "../../engine/syntax/print.ts";
import { brief, errorsOf } from "../check/support.ts";
import { loadText } from "../support/load.ts";
import { llaIn, runText } from "../support/run.ts";

const BASE = `
  sort place = origin. pred at(place, int). pred fuel(int). pred !next(place, place).
  rule step: at(X, N), fuel(_), N < 5 -o exists Y. !next(X, Y), at(Y, N + 1).
  at(origin, 0), fuel(1). output next. expect no fuel(_).`;
const SKOLEM = "sort place += p. skolem step: Y = p. ";

function derive(text: string, files: Record<string, string> = {}): Spec {
  return loadText(`approximate "base.lla".\n${text}`, { files: { "base.lla": BASE, ...files } });
}

it("makes everything persistent, keeps the initial state and outputs, and leaves the expects", () => {
  const spec = derive(`${SKOLEM} pred !seen(place). output seen.
    drop step: fuel(_), 5 > N. also step: seen(Y). rule first: !at(X, 0) -o !seen(X).`);
  expect(printProgram(spec.program)).toMatchInlineSnapshot(`
    "sort place = origin | p.

    pred !at(place, int).
    pred !fuel(int).
    pred !next(place, place).
    pred !seen(place).

    rule step: !at(X, N) -o exists Y. !next(X, Y), !at(Y, N + 1), Y = p, !seen(Y).
    rule first: !at(X, 0) -o !seen(X).

    !at(origin, 0).
    !fuel(1).

    output next, seen.
    "
  `);
  expect(spec.diagnostics).toEqual([]);
  expect(spec.base?.program.predicates.get("at")?.persistent).toBe(false);
});

it("approximates an approximation, and takes directives from imported files", () => {
  const files = {
    "middle.lla": 'approximate "base.lla". drop step: !fuel(_).',
    "shared.lla": `import "base.lla". ${SKOLEM}`,
  };
  const { program, base, diagnostics } = loadText('import "shared.lla". approximate "middle.lla".', {
    files: { "base.lla": BASE, ...files },
  });
  expect(printRule(program.rules[0], program)).toBe(
    "rule step: !at(X, N), N < 5 -o exists Y. !next(X, Y), !at(Y, N + 1), Y = p.",
  );
  expect([base?.path, base?.base?.path, diagnostics]).toEqual(["middle.lla", "base.lla", []]);
});

it("warns of an existential left without a skolem", () => {
  expect(derive("").diagnostics.map(brief)).toEqual([
    expect.stringMatching(
      /^base.lla:3:49: the existential Y of the rule step has no skolem.*not end.*skolem step: Y =/,
    ),
  ]);
});

it.each([
  ["skolem stpe: Y = origin.", /the base has no rule stpe.*Did you mean step/],
  ["skolem step: X = origin.", /X is not existential in the rule step/],
  ["skolem step: Y = Z.", /the rule step has no variable Z.*X, N, Y/],
  ["skolem step: Y = N.", /N has sort int/],
  ["skolem step: Y = _.", /_ cannot stand in a conclusion/],
  ["skolem step: Y = X, Y = origin.", /already has a Skolem term/],
  ["drop step: fuel(N).", /has no premise !fuel\(N\).*Its premises are !at\(X, N\), !fuel\(_\), N < 5/],
  ["drop step: at(X, N), N < 5.", /without !at\(X, N\), no premise of the rule step binds X and N/],
  ["also step: exists Z. !next(Y, Z).", /cannot add an existential/],
  ["also step: !fuel(10 / N).", /can be undefined, and would then stop the rule step/],
  ["also step: N = 1.", /sort int cannot be equated/],
  ["rule step: !fuel(1) -o !fuel(2).", /never restates a rule/],
  ["pred extra.", /extra is linear, but in an approximation all predicates are persistent/],
  ["expect at(origin, 0).", /in an approximation every predicate is persistent/],
  ["abstract int by sings.", /Did you mean signs/],
  ["abstract int by signs. abstract int by parity.", /already abstracted, by signs/],
  ['approximate "spec/cases/core/counter.lla".', /already approximates base.lla/],
])("refuses %s", (text, message) => {
  const errors = errorsOf(() => derive(text));
  expect(errors).toEqual([expect.stringMatching(message)]);
  expect(errors[0]).toMatch(/^main.lla:2:/);
});

describe("map keys", () => {
  const keyed = (key: string): string => `${BASE} sort name = a | b | of(place). pred !store(map(${key}, place)).`;

  it.each([
    ["place", SKOLEM],
    ["list(name)", SKOLEM],
    ["name", "equation a = b."],
    ["name", "truncate place to 1."],
    ["name", "also step: X = origin."],
    ["int", "abstract int by signs."],
  ])("of sort %s cannot be approximated by %s", (key, text) => {
    const errors = errorsOf(() => derive(text, { "base.lla": keyed(key) }));
    expect(errors).toEqual([expect.stringMatching(/^main.lla:2:.*could identify two keys/)]);
  });

  it("of other sorts are left alone, though the values collapse", () => {
    const text = `${SKOLEM} equation p = origin. abstract int by signs.`;
    expect(errorsOf(() => derive(text, { "base.lla": keyed("string") }))).toEqual([]);
  });
});

it.each(["core/flows", "core/positive", "equality/parity"])(
  "the printout of %s runs to the same result",
  async (name) => {
    const path = `spec/cases/${name}.lla`;
    const [original, printout] = [await llaIn({}, "run", path, "--json"), await llaIn({}, "derive", path)];
    const again = await runText(printout.stdout, "--json");
    expect([original.status, again.status, again.stdout]).toEqual([0, 0, original.stdout]);
  },
);
