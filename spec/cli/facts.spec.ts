import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cellOfString, stringOfCell } from "../../engine/tables/strings.ts";
import { type Finish, llaJson } from "../support/lla.ts";
import { llaIn } from "../support/run.ts";
import { scratch } from "../support/scratch.ts";

function read(sorts: string, file: string, content: string | Uint8Array, ...options: string[]): Promise<Finish> {
  const spec = `sort colour = red | mix(colour, colour). pred !p(${sorts}). input p.`;
  return llaIn({ "a.lla": spec, [file]: content }, "run", "./a.lla", "--facts", "./", "--json", ...options);
}

const rowsOf = ({ stdout, stderr }: Finish): unknown => (stdout === "" ? stderr : JSON.parse(stdout).facts.p);

describe("facts as people save them", () => {
  it.each<[string, string, string | Uint8Array]>([
    ["clean", "p.facts", "1\tZoë\n2\ta b\n"],
    ["a mark, CRLF, blank lines and trailing spaces", "p.facts", "\ufeff1\tZoë  \r\n\r\n \t\r\n2\ta b\t"],
    ["UTF-16", "p.facts", Buffer.from("\ufeff1\tZoë\n2\ta b\n", "utf16le")],
    ["Windows-1252", "p.csv", Buffer.from("1,Zoë\n2,a b\n", "latin1")],
    ["quotes", "p.csv", '"1","Zoë"\n2,"a b"'],
    ["semicolons, and an extension in capitals", "p.CSV", "1;Zoë\n2;a b\n"],
    ["padding", "p.csv", ' 1 , "Zoë" \n+2,  a b  \n'],
    ["a header", "p.csv", "id,name\n1,Zoë\n2,a b\n"],
    ["a title, a header and empty cells", "p.csv", "People, 2020;;\n;;\nid;name;\n1;Zoë;\n2;a b;\n;;\n"],
    ["Excel's hint", "p.csv", "sep=;\n1;Zoë\n2.0;a b\n"],
    ["tabs and a header", "p.tsv", 'id\tname\n1\tZoë\n2\t"a b"\n'],
  ])("%s", async (_, file, content) => {
    expect(rowsOf(await read("int, string", file, content))).toEqual([
      [1, "Zoë"],
      [2, "a b"],
    ]);
  });

  it("a quoted cell keeps its delimiters, quotes, spaces and line ends", async () => {
    expect(rowsOf(await read("int, string", "p.csv", '1," a, ""b"" \n c "\n2,'))).toEqual([
      [1, ' a, "b" \n c '],
      [2, ""],
    ]);
    expect(rowsOf(await read("string", "p.csv", '""\n\na\n', "--no-header"))).toEqual([[""], ["a"]]);
  });

  it("a .facts file has no quoting and no escapes of its own", async () => {
    const cells = [' "open', '"quoted"', "C:\\new\\table", "a,b"];
    expect(rowsOf(await read("string", "p.facts", cells.join("\n")))).toEqual(cells.map((cell) => [cell]));
  });

  it("a cell may hold any closed term", async () => {
    expect(rowsOf(await read("colour, list(int)", "p.tsv", "colour\tsizes\nmix( red,red )\t1 + 1 :: []\n"))).toEqual([
      ["mix(red, red)", "[2]"],
    ]);
  });

  it("a header over strings is asked about, and a flag settles it", async () => {
    const table = "from,to\na,b\n";
    expect(rowsOf(await read("string, string", "p.csv", table))).toMatch(/^p\.csv:1:1: .*header[\s\S]*--no-header/);
    expect(rowsOf(await read("string, string", "p.csv", table, "--header"))).toEqual([["a", "b"]]);
    expect(rowsOf(await read("string, string", "p.csv", table, "--no-header"))).toEqual([
      ["a", "b"],
      ["from", "to"],
    ]);
    expect((await read("string, string", "p.csv", "a,b\nb,c\n")).stderr).toMatch(/warning: .*read as a fact/);
  });

  it("so is a delimiter", async () => {
    expect(rowsOf(await read("string, string", "p.csv", "a,b;c\n"))).toMatch(/--delimiter/);
    expect(rowsOf(await read("string, string", "p.csv", "a,b;c\n", "--delimiter", ";"))).toEqual([["a,b", "c"]]);
  });

  it.each([
    ["a half-numeric first row", "int, int", "p.csv", "1,x\n2,3\n", /^p\.csv:1:3: argument 2 of p: expected an int/],
    ["a short first row", "int, int", "p.csv", "1\n2,3\n", /^p\.csv:1:1: this row has 1 cell/],
    ["a header in a .facts file", "int, int", "p.facts", "a\tb\n2\t3\n", /^p\.facts:1:1: /],
    ["a thousands separator", "int, int", "p.csv", "1;2\n1.000;3\n", /^p\.csv:2:1: .*"1\.000"/],
    ["an empty cell", "int, int", "p.facts", "1\t\n", /^p\.facts:1:3: .*empty/],
    ["an open quote", "int, string", "p.csv", '1,a\n2,"b\n3,c\n', /^p\.csv:2:1: a quote is never closed/],
    ["an unknown constructor", "int, colour", "p.facts", "1\tmix(red, rde)\n", /^p\.facts:1:3: .*rde/],
  ])("%s is refused", async (_, sorts, file, content, message) => {
    const { status, stderr } = await read(sorts, file, content);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });
});

describe("what --out writes, --facts reads back", () => {
  const SIGNATURE = `sort e = c | app(e, e) | lam(e -> e) | hold(string, label, list(e), map(int, string)) | on((e -> e) -> e).
    sort mixed = bare_int(int) | bare_string(string) | other.
    pred !s(string). pred !two(string, string). pred !e(e). pred !n(int). pred !m(mixed). pred !flag. pred !empty(int).`;
  const STRINGS = ["", " ", "a\tb", "a\nb", "\r", 'say "hi"', '"a\\tb"', '""', "end ", "\\", "\ufeff", "\ud800", "é😀"];

  it("whole", async () => {
    const strings = STRINGS.map((text) => JSON.stringify(text)).map((text) => `!s(${text}), !two(${text}, ${text}).`);
    const folder = scratch({
      "write.lla": `${SIGNATURE} pred grow(int, e -> e). output s, two, e, n, m, flag, empty.
        rule double: grow(N, \\x. F(x)), N > 0 -o grow(N - 1, \\x. app(F(x), F(x))).
        rule done: grow(0, \\x. F(x)) -o exists Y. !e(app(Y, lam(\\x. lam(\\y. app(y, F(x)))))).
        grow(30, \\x. x), !e(hold("a\\tb", @"f":1:2-3:4'1, [c, lam(\\x. x)], {1: "x", 2: ""})), !e(on(\\f. f(c))).
        !n(-5), !n(123456789012345678901234567890), !m(bare_int(5)), !m(bare_string("five")), !m(other), !flag.
        ${strings.join("\n")}`,
      "read.lla": `${SIGNATURE} input s, two, e, n, m, flag, empty.`,
    });
    const out = join(folder, "new/out");
    const written = await llaJson("run", join(folder, "write.lla"), "--out", out);
    expect(written.facts.s).toHaveLength(STRINGS.length);
    expect((await llaJson("run", join(folder, "read.lla"), "--facts", out)).facts).toEqual(written.facts);
    expect(readFileSync(join(out, "n.facts"), "utf8")).toBe("-5\n123456789012345678901234567890\n");
    expect(readdirSync(out)).toHaveLength(7);
  });

  it("for any string", () => {
    const text = fc.string({ unit: fc.constantFrom('"', "\\", "t", "n", "\t", "\n", " ", "a"), maxLength: 8 });
    fc.assert(
      fc.property(
        fc.oneof(
          text,
          text.map((inner) => JSON.stringify(inner)),
        ),
        (value) => {
          expect(cellOfString(value)).not.toMatch(/^$|[\t\n]| $/);
          expect(stringOfCell(cellOfString(value))).toBe(value);
        },
      ),
      { seed: 1, numRuns: 2000 },
    );
  });
});
