import { expect, it } from "vitest";
import { read } from "./support.ts";

/** Enough to overflow the stack of a pattern that repeats over a cell. */
const LENGTH = 6_000_000;

it.each([
  ["a string of stars", "string, int", "p.csv", () => `a,1\n${"*".repeat(LENGTH)}ж,2`, 2],
  ["a string of quotes", "string", "p.tsv", () => `"${'""'.repeat(LENGTH / 6)}"`, 1],
  ["a first cell, which hides the delimiter", "string, int", "p.csv", () => `${"a".repeat(LENGTH)};1`, 1],
  ["a string in a term", "exp", "p.facts", () => `var("${"ж".repeat(LENGTH)}")`, 1],
  ["a deep term of Soufflé's", "exp", "p.csv", () => `${"$Add($Hole, ".repeat(9000)}$Hole${")".repeat(9000)}`, 1],
])("a cell may be long: %s", async (_, sorts, file, text, count) => {
  expect((await read(sorts, file, text())).rows).toHaveLength(count);
});

it("an integer past the limit is refused before it is converted", async () => {
  const said = [expect.stringMatching(/^1:1: .*the limit on one integer/)];
  expect(await read("int", "p.facts", "7".repeat(LENGTH))).toEqual({ status: 2, said });
});

it("so is a long term that needs the checker", async () => {
  const said = [expect.stringMatching(/^1:1: .*not a term of sort list\(string\) as --out writes it/)];
  expect(await read("list(string)", "p.facts", `["${"a".repeat(LENGTH)}", x]`)).toEqual({ status: 2, said });
});

it("a chain of :: is one list", async () => {
  const { rows } = await read("list(list(int))", "p.facts", "(1 :: 2 :: []) :: [3] :: [[]]");
  expect(rows).toEqual([["[[1, 2], [3], []]"]]);
});
