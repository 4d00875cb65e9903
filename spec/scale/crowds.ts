/** Programs of one rule whose linear premises compete for a few facts, often in symmetrical ways. */
import fc from "fast-check";
import { list } from "./specs.ts";

/** `#` is the number of the copy. */
// biome-ignore format: a table
const GROUPS = [
  "p(_)", "p(X)", "p(1)", "p(A#)", "p(A#)", "p(A#), A# > 0", "p(A#), A# != X", "p(A#), !ok(A#)", "p(A#), not !ok(A#)",
  "p(A#), q(A#, _)", "q(_, _)", "q(1, _)", "q(_, 1)", "q(A#, X)", "q(A#, A#)", "q(A#, B#), A# <= B#", "p(X + 1)", "!ok(A#)", "!ok(_)",
  "p(A#), choose C# in 0 .. 1, A# = C# + 1",
];

const value = fc.integer({ min: 0, max: 2 });

const guards = (names: readonly string[]): fc.Arbitrary<string> =>
  fc.oneof(
    fc.constantFrom("!go", "!go", "X > 1", `${names[0]} < ${names.at(-1)}`, `!ok(${names.at(-1)})`),
    fc.nat(names.length + 1).map((total) => `${names.join(" + ")} = ${total}`),
    fc.nat(2).map((total) => `${names.join(" - ")} = ${total}`),
    fc.constant(
      names.flatMap((one, at) => names.slice(0, at).map((other) => `${one} != ${other}`)).join(", ") || "!go",
    ),
  );

export const crowds: fc.Arbitrary<string> = fc
  .array(fc.tuple(fc.constantFrom(...GROUPS), fc.integer({ min: 1, max: 3 })), { minLength: 1, maxLength: 2 })
  .chain((groups) => {
    const premises = groups
      .map(([text, copies], group) => list(copies, (copy) => text.replaceAll("#", `${group}${copy}`)))
      .join(", ");
    const names = [...new Set(premises.match(/A\d+/g) ?? ["X"])];
    return fc
      .record({
        guard: guards(names),
        source: fc.constantFrom("!ok(X)", "p(X)", "X = 1"),
        result: fc.constantFrom("0", names.join(" * 3 + "), `6 / (${names[0]} - 1)`),
        facts: fc.tuple(
          fc.array(
            value.map((one) => `p(${one})`),
            { minLength: 3, maxLength: 6 },
          ),
          fc.array(
            fc.tuple(value, value).map((two) => `q(${two})`),
            { minLength: 2, maxLength: 5 },
          ),
          fc.subarray(["!ok(0)", "!ok(1)", "!ok(2)"], { minLength: 1 }),
        ),
        isLate: fc.boolean(),
      })
      .map(
        ({ guard, source, result, facts, isLate }) =>
          `pred p(int). pred q(int, int). pred !ok(int). pred !go. pred out(int). pred start.
        rule r: ${premises}, ${source}, ${guard} -o out(${result}).
        rule feed: start -o !go, ${facts.flat().join(", ")}.
        ${isLate ? "start" : `${facts.flat().join(", ")}, !go`}.`,
      );
  });
