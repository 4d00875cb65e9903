import { expect, it } from "vitest";
import { read } from "./support.ts";

it.each([
  [
    "string, string",
    "p.csv",
    "name,\nann,admin\nbo,user",
    ["--header"],
    2,
    /2:1: warning: this row was read as a fact/,
  ],
  [
    "string, string",
    "p.csv",
    "First name,\nann,admin\nbo,user",
    ["--header"],
    1,
    /2:1: warning: skipped as a header, but/,
  ],
  ["string, string", "p.facts", "src\tdst\nb\tc", ["--header"], 2, /1:1: warning: --header does not apply/],
  ["string, int", "p.csv", "name,2024\na,1\nb,2", [], 3, /1:1: warning: this row may be a header/],
  ["string, string", "p.csv", "main\tparse\nbar\tbaz", [], 2, /1:1: warning: .*it was read as a fact/],
])(
  "a row that may be a header or a fact gets a warning: %s in %s, %j",
  async (sorts, file, text, options, count, warning) => {
    const { rows, said } = await read(sorts, file, text, ...options);
    expect(rows).toHaveLength(count);
    expect(said).toContainEqual(expect.stringMatching(warning));
  },
);

it("short rows are no titles, though a row that could be a header follows them", async () => {
  const { status, said } = await read("string, int, string", "p.csv", "a,1\nb,2\nc,three,x\nd,4,y");
  expect([status, said[0]]).toEqual([2, expect.stringMatching(/^1:1: this row has 2 cells/)]);
});

it.each([
  ["string", 'A title\nann\n"bo\n', "3:1"],
  ["string, string", 'A title,\nAnother,\nx,y\n"bo\n', "4:1"],
])("an open quote in a first cell is refused below a doubtful header: %s", async (sorts, text, place) => {
  const { status, said } = await read(sorts, "p.csv", text, "--header", "--no-verbatim");
  expect(status).toBe(2);
  expect(said).toContainEqual(expect.stringContaining(`${place}: a quote is never closed`));
});
