import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { run } from "../../api/index.ts";
import { SCALE, SEED } from "../generators/property.ts";
import { read } from "./support.ts";

type Rows = (string | number)[][];

const sorted = (rows: readonly (readonly unknown[])[] = []): string[] => rows.map((row) => JSON.stringify(row)).sort();

describe("what Soufflé writes reads back", () => {
  it.each<[string, string, Rows]>([
    [
      "string, int",
      '"hi"\t1\nhi\t1\n hi\t1\n',
      [
        ['"hi"', 1],
        ["hi", 1],
        [" hi", 1],
      ],
    ],
    [
      "string, int",
      '"open\t1\nsay "x"\t-2\na,b;c\t3\n\t4\n',
      [
        ['"open', 1],
        ['say "x"', -2],
        ["a,b;c", 3],
        ["", 4],
      ],
    ],
    [
      "string, int",
      '"a\t1\nb"\t2\n',
      [
        ['"a', 1],
        ['b"', 2],
      ],
    ],
    [
      "int, string",
      "1\ta \n2\t\n",
      [
        [1, "a "],
        [2, ""],
      ],
    ],
    ["string, string", "a,b\tc\n", [["a,b", "c"]]],
    [
      "string, string",
      "\t\na \tb\n",
      [
        ["", ""],
        ["a ", "b"],
      ],
    ],
    ["string", 'a,b\n"q"\nq\n \n\n', [["a,b"], ['"q"'], ["q"], [" "], [""]]],
    ["string", '"a\n', [['"a']]],
    ["int", "-1\n", [[-1]]],
    ["", "()\n", [[]]],
    ["", "", []],
    [
      "string, int",
      '"say \\""hi\\""",1\n" a,b ",2\n',
      [
        ['say "hi"', 1],
        [" a,b ", 2],
      ],
    ],
    [
      "exp, int",
      "$Add($Num(-1), $Var(x y))\t1\n$Hole\t2\n",
      [
        ['add(num(-1), var("x y"))', 1],
        ["hole", 2],
      ],
    ],
    ["exp", '"$Var(""a,\\""b"")"\n', [['var("a,\\"b")']]],
    ["pair", "[1, a]\nnil\n", [['pair(1, "a")'], ["none"]]],
    ["list(int)", "[1, [2, nil]]\nnil\n", [["[1, 2]"], ["[]"]]],
  ])("%s: %j", async (sorts, text, rows) => {
    expect(sorted((await read(sorts, "p.csv", text, "--no-header")).rows)).toEqual(sorted(rows));
  });

  it.each<[string, string, Rows]>([
    [
      "string, int",
      'x\ty\n"a"\t1\nb\t2\n',
      [
        ['"a"', 1],
        ["b", 2],
      ],
    ],
    ["string, int", 'x\ty\n"a",1\n', [["a", 1]]],
    ["string, string", 'x\ty\n"a","b"\n', [["a", "b"]]],
    ["string, string", "x\ty\n", []],
    ["", "\n()\n", [[]]],
  ])("with headers=true, %s: %j", async (sorts, text, rows) => {
    expect((await read(sorts, "p.csv", text, "--header")).rows).toEqual(rows);
  });

  it.each(["$Mul(1)", "$Var(a, b)", "[1, 2]"])("unless it is %s, which does not fit its sort", async (cell) => {
    const said = ["1:1: argument 1 of p: this does not fit the sort exp"];
    expect(await read("exp, int", "p.csv", `${cell}\t1\n`)).toEqual({ status: 2, said });
  });

  it.each<[string, string, string, Rows]>([
    [
      "string, int",
      "p.csv",
      '"a"\t1\n"b"\t2\n',
      [
        ["a", 1],
        ["b", 2],
      ],
    ],
    [
      "string, int",
      "p.csv",
      '"a ""b"""\t1\nc\t2\n',
      [
        ['a "b"', 1],
        ["c", 2],
      ],
    ],
    ["string", "p.csv", "a\n\nb\n", [["a"], ["b"]]],
    ["int, string", "p.facts", "1\ta \n", [[1, "a"]]],
  ])(
    "or, where a person is as likely to have saved it, there is a warning: %s in %s, %j",
    async (sorts, file, text, rows) => {
      const said = [expect.stringMatching(/warning: .*Soufflé/)];
      expect(await read(sorts, file, text, "--no-header")).toEqual({ status: 0, rows, said });
    },
  );
});

it("a table of several columns is not taken for Soufflé's list of one", async () => {
  const warning = "1:1: warning: each row has 2 cells, but one is wanted";
  expect((await read("string", "p.csv", "a,1\nb,2\n", "--no-header")).said).toEqual([warning]);
  expect((await read("string", "p.csv", '"a","b"\n"c","d"\n', "--no-header")).status).toBe(2);
});

describe("for any strings", () => {
  const tables = (...units: string[]): fc.Arbitrary<string[][]> =>
    fc.integer({ min: 1, max: 3 }).chain((width) => {
      const row = fc.array(fc.string({ unit: fc.constantFrom(...units), maxLength: 3 }), {
        minLength: width,
        maxLength: width,
      });
      return fc.uniqueArray(row, { minLength: 1, maxLength: 4, selector: (cells) => JSON.stringify(cells) });
    });
  const settings = { seed: SEED, numRuns: 100 * SCALE };

  async function readBack(
    rows: string[][],
    text: string,
    delimiter?: string,
  ): Promise<{ same: boolean; said: string }> {
    const spec = `pred !p(${rows[0].map(() => "string").join()}). input p.`;
    const files = { "a.lla": spec, "in/p.csv": text };
    const { facts, messages } = await run({ spec: "a.lla", files, facts: "in", header: false, delimiter });
    return { same: sorted(facts.p).join() === sorted(rows).join(), said: messages.join() };
  }

  it("Soufflé's file is read rightly, or with a warning that names it", () =>
    fc.assert(
      fc.asyncProperty(tables("a", "b", '"', " ", ",", ";"), async (rows) => {
        // Such a list may be a table of several columns, and is doubted as one.
        fc.pre(rows[0].length > 1 || !/[,;]/.test(rows[0][0]));
        const text = rows.map((cells) => `${cells.join("\t")}\n`).join("");
        const { same, said } = await readBack(rows, text, rows[0].length > 1 ? "\t" : undefined);
        if (!same) expect(said).toMatch(/warning: .*Soufflé/);
      }),
      settings,
    ));

  it("a quoted cell keeps its line ends, whichever end the rows have", () =>
    fc.assert(
      fc.asyncProperty(
        tables("a", '"', " ", ",", "\r", "\n", "\t"),
        fc.constantFrom("\n", "\r\n", "\r"),
        async (rows, end) => {
          const text = rows
            .map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join() + end)
            .join("");
          expect((await readBack(rows, text, ",")).same).toBe(true);
        },
      ),
      settings,
    ));

  it("a line end inside quotes counts as a line", async () => {
    expect((await read("int, string", "p.csv", '1,"a\r\nb\rc"\r\nx,y\r\n')).said).toEqual([
      expect.stringMatching(/^4:1: /),
    ]);
  });
});

describe("a flag settles the quotes and spaces, without a word", () => {
  it.each<[string, string, string, Rows]>([
    ["p.csv", '"a"\t1\n', "--verbatim", [['"a"', 1]]],
    ["p.csv", '"a" ,1\n', "--verbatim", [['"a" ', 1]]],
    ["p.tsv", '"a\t1\n', "--verbatim", [['"a', 1]]],
    ["p.facts", '""\t1\n', "--verbatim", [['""', 1]]],
    ["p.csv", '"a"\t1\n a\t1\n', "--no-verbatim", [["a", 1]]],
    ["p.csv", '"\\""",1\n', "--no-verbatim", [['\\"', 1]]],
  ])("%s, %j, %s", async (file, text, flag, rows) => {
    expect(await read("string, int", file, text, flag)).toEqual({ status: 0, rows, said: [] });
  });
});
