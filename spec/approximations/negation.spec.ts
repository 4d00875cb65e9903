import { expect, it } from "vitest";
import { checkApproximates } from "../../approximations/soundness/definition4.ts";
import { printProgram } from "../../engine/syntax/print.ts";
import { loadText, programOf } from "../support/load.ts";
import { llaIn } from "../support/run.ts";

const BASE = `
  sort place = origin | home. sort colour = red | green. sort pair = pair(place, colour). sort boxed = box(int).
  pred at(place). pred go(colour). pred size(int). pred hit.
  pred !seen(place). pred !wall(place). pred !painted(colour). pred !plain(colour). pred !bright(colour).
  pred !known(colour). pred !small(int). pred !colour(colour).

  rule step: at(X) -o exists Y. !seen(X), at(Y).
  rule paint: go(C) -o !painted(C).
  rule plain: !colour(C), not !painted(C) -o !plain(C).
  rule bright: !colour(C), !known(C) -o !bright(C).
  at(origin), !wall(home), !colour(red), !colour(green), !known(red).`;
const NEW = "sort place += p. skolem step: Y = p.";
const OLD = "skolem step: Y = home.";

// biome-ignore format: a table
const PREMISES: [premises: string, approximation: string, reason: RegExp | "kept"][] = [
  ["go(C), not !bright(C)", NEW, "kept"],
  ["go(C), not !painted(C)", NEW, /the rule paint, which no longer consumes/],
  ["go(C), not !plain(C)", NEW, /the rule plain, which can now fire more often/],
  ["go(C), not !bright(C)", `${NEW} drop bright: !known(C).`, /has lost a premise/],
  ["go(C), not !bright(C)", `${NEW} also paint: !known(C).`, /the rule bright/],
  ["go(C), not !known(C)", `${NEW} also paint: !known(C).`, /now also concludes known/],
  ["go(C), not !known(C)", `${NEW} !known(green).`, /more initial facts/],
  ["go(C), not !known(C)", `${NEW} input known.`, /reads more facts/],
  ["go(C), not !known(C)", `${NEW} rule extra: !hit -o !known(green).`, /the rule extra, which the base lacks/],
  ["go(C), not !known(C)", `${NEW} equation red = green.`, /an equation can make more terms of sort colour equal/],
  ["go(C), not !known(C)", `${NEW} drop test: go(C).`, /the premise that bound its variable is gone/],
  ["at(X), not !wall(X)", NEW, "kept"],
  ["at(X), not !wall(X)", OLD, /a Skolem term of the rule step/],
  ["size(N), not !small(N)", NEW, "kept"],
  ["size(N), not !small(N)", `${NEW} abstract int by signs.`, /abstract int/],
  ["go(C), go(D), C != D", NEW, "kept"],
  ["go(C), go(D), C != D", `${NEW} truncate colour to 0.`, /truncate/],
  ["go(C), go(D), C != D", `${NEW} also paint: C = red.`, /an equality of the rule paint/],
  ["at(X), at(Z), X != Z", NEW, /a Skolem term of the rule step/],
  ["at(X), at(Z), [pair(X, red)] != [pair(Z, red)]", NEW, /a Skolem term/],
  ["at(X), X != home", NEW, "kept"],
  ["at(X), !wall(W), X != W", NEW, "kept"],
  ["at(X), X != home", OLD, /a Skolem term/],
  ["at(X), X != home", "skolem step: Y = X.", /a Skolem term/],
  ["at(X), X != home", `${NEW} equation p = home.`, /an equation/],
  ["size(N), N != 0", `${NEW} abstract int by signs.`, "kept"],
  ["size(N), box(N) != box(0)", `${NEW} abstract int by signs.`, /abstract int/],
];

it.each(PREMISES)("%s under %s", (premises, approximation, reason) => {
  const files = { "base.lla": `${BASE} rule test: ${premises} -o hit.` };
  const { program, base, diagnostics } = loadText(`approximate "base.lla". ${approximation}`, { files });
  const notes = diagnostics.filter(({ severity, message }) => severity === "note" && message.includes("rule test is"));
  const isNegative = /not !|!=/.test(
    printProgram({ ...program, rules: program.rules.filter(({ name }) => name === "test") }),
  );
  expect(isNegative).toBe(reason === "kept");
  expect(notes.map(({ message }) => message)).toEqual(reason === "kept" ? [] : [expect.stringMatching(reason)]);
  expect(base && checkApproximates(programOf(printProgram(program)), base.program)).toEqual([]);
});

it("derive says what it dropped, and the analysis then finds what a run does", async () => {
  const files = {
    "base.lla": `sort place. pred start. pred at(place). pred met.
      rule make: start -o exists X, Y. at(X), at(Y).
      rule meet: at(X), at(Y), X != Y -o met.
      start. expect met.`,
    "a.lla": 'approximate "base.lla". sort place += p. skolem make: X = p, Y = p. expect !met.',
  };
  expect((await llaIn(files, "derive", "./a.lla")).transcript).toContain("X != Y of the rule meet is dropped");
  for (const file of ["./base.lla", "./a.lla"]) expect((await llaIn(files, "run", file)).status).toBe(0);
});
