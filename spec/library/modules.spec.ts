import { describe, expect, it } from "vitest";
import { languages } from "../../api/catalogue.ts";
import { loadText } from "../support/load.ts";
import { runText } from "../support/run.ts";

const MODULES = languages().flatMap(({ name, specs }) => (name === "library" ? specs.map((spec) => spec.name) : []));

const importing = (names: readonly string[]): string => names.map((name) => `import "${name}".\n`).join("");

describe("the library's modules", () => {
  it.each(MODULES)("%s stands alone, with no warning", (name) => {
    expect(loadText(importing([name])).diagnostics).toEqual([]);
  });

  it("compose in either order to the same rules", () => {
    const rulesOf = (names: readonly string[]): string[] =>
      loadText(importing(names))
        .program.rules.map(({ name }) => name)
        .sort();
    expect(rulesOf(MODULES.toReversed())).toEqual(rulesOf(MODULES));
    expect(MODULES).toHaveLength(16);
  });

  it("unwind an exception through a frame that a user's module adds", async () => {
    const { status, stderr } = await runText(`${importing(["library/exceptions", "library/integers"])}
      sort exp += negate(exp). sort frame += negating.
      rule negate: eval(negate(E), D) -o await(E, negating, D).
      rule negating: resume(negating, integer(N), D) -o return(integer(0 - N), D).
      eval(try(negate(raise(@1:1-1:2, "Oops", num(3))), "Oops", @1:3-1:4, \\x. negate(x)), top).
      expect return(integer(-3), top).`);
    expect(status, stderr).toBe(0);
  });
});
