import { describe, expect, it } from "vitest";
import { read } from "./support.ts";

const EDGES = "string, string";
const TRIPS = "string, mode, int";
const saying = (...patterns: RegExp[]): unknown[] => patterns.map((pattern) => expect.stringMatching(pattern));

describe("a title is skipped, with a note", () => {
  it.each([
    "My graph,\nsource,target\na,b\nb,c\n",
    "My graph\n\nsource,target\na,b\nb,c\n",
    "2024;;\nMay;;\n;;\nSource (id);Target (id);\na;b;\nb;c;\n",
    `${"A remark,\n".repeat(9)}source,target\na,b\nb,c\n`,
    '"Graph, 2020",\nsource,target,\na,b\nb,c\n',
  ])("above the header of strings in %j", async (text) => {
    const { rows, said } = await read(EDGES, "p.csv", text, "--header");
    expect(rows).toEqual([
      ["a", "b"],
      ["b", "c"],
    ]);
    expect([said[0], said.at(-1)]).toEqual(saying(/^1:1: note: skipped as a title/, /note: skipped as a header/));
  });

  it.each([
    [TRIPS, "Trips\nfrom,mode,minutes\nVigo,bus,5\n", ["Vigo", "bus", 5]],
    [TRIPS, "Exported,2020-01-01,\nfrom,mode,minutes\nVigo,bus,5\n", ["Vigo", "bus", 5]],
    [TRIPS, "Trips\n\nVigo,bus,5\n", ["Vigo", "bus", 5]],
    [TRIPS, "# Trips\nVigo,bus,5\n", ["Vigo", "bus", 5]],
    ["int, int", "edges,\n1,2\n", [1, 2]],
    ["int", "2020 in numbers\nn\n7\n", [7]],
  ])("in a table of %s: %j", async (sorts, text, row) => {
    const { rows, said } = await read(sorts, "p.csv", text);
    expect([rows, said[0]]).toEqual([[row], "1:1: note: skipped as a title"]);
  });
});

describe("a row of data is never skipped", () => {
  it.each([
    [TRIPS, "Porto,train\nFaro,bus\nVigo,train,145\n", /^1:1: this row has 2 cells/],
    [TRIPS, "Porto;train\nFaro;bus\n", /^1:1: this row has 2 cells/],
    [TRIPS, "Porto,train,\nVigo,train,145\n", /^1:13: .*empty/],
    [TRIPS, "New York\nVigo,train,145\n", /^1:1: this row may be a title, or a fact that lacks values/],
    [TRIPS, "Porto\n\nVigo,train,145\n\nFaro,bus,1\n", /^1:1: this row may be a title/],
    ["string, string, string", "a,b\nc,d,e\n", /^1:1: this row has 2 cells/],
    [EDGES, "a\nb,c\nc,d\n", /^1:1: this row may be a title/],
    ["mode, int", "car\nbus,1\n", /^1:1: this row has 1 cell/],
    ["int, int", "N/A,\n1,2\n", /^1:1: .*expected an int/],
    ["string, int", "bob,$5\nal,3\n", /^1:5: .*expected an int/],
    ["string, int", "bob,#DIV/0!\nal,3\n", /^1:5: .*expected an int/],
    ["string, int", "bob,unknown\nal,3\n", /^1:5: .*expected an int/],
    ["string, int", "bob,１２\nal,3\n", /^1:5: .*expected an int/],
    ["string, int", "bob,five\nbob,3\n", /^1:1: this row may be a header, or a fact with a wrong value/],
    ["string, mode", "Porto,trian\nFaro,bus\n", /^1:7: .*trian/],
    ["mode", "via(x, bus)\nbus\n", /^1:1: .*x is not declared/],
    ["list(int)", "[x]\n[1]\n", /^1:1: /],
  ])("in a table of %s: %j", async (sorts, text, cause) => {
    const { status, said } = await read(sorts, "p.csv", text);
    expect([status, said[0]]).toEqual([2, ...saying(cause)]);
  });

  it.each([
    [TRIPS, "Trips\nVigo,train,145\n"],
    [TRIPS, "Porto,train\nFaro,bus\nVigo,train,145\n"],
    ["string, string, string", "a,b\nc,d\ne,f,g\n"],
  ])("as the header of a title, in a table of %s: %j", async (sorts, text) => {
    expect((await read(sorts, "p.csv", text, "--header")).status).toBe(2);
  });

  it("for a header that lacks its last name", async () => {
    expect((await read(EDGES, "p.csv", "source,\na,b\nb,c\n", "--header")).rows).toHaveLength(2);
    expect((await read(EDGES, "p.csv", "source,\na,\nb,c\nd,\n", "--header")).rows).toHaveLength(3);
  });
});

describe("a title or a header is not read as data without a word", () => {
  it.each([
    [EDGES, "My graph,\nleft,right\na,b\n", [], /^1:1: every column is a string, so this row may be a title or/],
    [EDGES, "Graph,\nleft,right\na,b\n", [], /^1:1: warning: .*may be a title; it was read as a fact/],
    ["string, any", "name,value\na,b\n", [], /^1:1: .*may be a header or a fact/],
    [EDGES, "My graph, 2024\nleft,right\na,b\n", ["--header"], /^2:1: warning: .*it is the header if line 1/],
    [EDGES, ",My graph\nleft,right\na,b\n", ["--header"], /^2:1: warning: .*it is the header if line 1/],
    ["string", "My stops\nstop\na\n", ["--header"], /^2:1: warning: .*it is the header if line 1/],
    ["string", "Stops\nstop\na\n", ["--header"], /^1:1: note: skipped as a header/],
    ["string", "Stops\nname\na\n", ["--header"], /^2:1: warning: .*it is the header if line 1/],
    [EDGES, "left,right\na,b\nleft,right\nb,c\n", ["--header"], /^3:1: warning: this row repeats the header/],
    [EDGES, "a,b\nSource: the web,\n", ["--no-header"], /^2:1: warning: this last row may be a footnote/],
  ])("in a table of %s: %j %j", async (sorts, text, options, word) => {
    expect((await read(sorts, "p.csv", text, ...options)).said.slice(-1)).toEqual(saying(word));
  });

  it.each([
    ["sep=;\nleft;right\na;b\n", "--header"],
    ["sep=|\na|b\n", "--no-header"],
    ["left,right\na,b\n", "--header"],
  ])("and %j with %s needs none", async (text, option) => {
    expect(await read(EDGES, "p.csv", text, option)).toEqual({ status: 0, rows: [["a", "b"]], said: [] });
  });
});

describe("a last row of totals", () => {
  it.each([
    ["p.csv", "a,1\nb,2\nTotal,3\n\n"],
    ["p.csv", "a,1\nb,2\nGRAND TOTAL:,30\n"],
    ["p.csv", "a,1\nb,2\nSum,3\n"],
    ["p.csv", "a,1\nb,2\n,3\n"],
    ["p.tsv", "a\t1\nb\t2\nc\t4\nEverything\t7\n"],
    ["p.facts", "a\t1\nb\t2\nTotal\t3\n"],
  ])("in %s, %j, is read with a warning", async (file, text) => {
    const { rows, said } = await read("string, int", file, text);
    const count = text.trim().split("\n").length;
    expect(rows).toHaveLength(count);
    expect(said).toEqual([`${count}:1: warning: this last row may be the totals; it was read as a fact`]);
  });

  it("is skipped with a warning if it can be no fact", async () => {
    const { rows, said } = await read(TRIPS, "p.csv", "a,bus,1\nb,bus,2\nTotal,,3\n");
    expect([rows?.length, said]).toEqual([2, ["3:1: warning: skipped as a row of totals"]]);
  });

  it.each(["a,1\nb,2\nc,3\n", "a,0\nb,0\nc,0\nd,0\n", "a,1\nsum,5\n", "Total,1\n", "a,1\ntotality,1\n"])(
    "is not seen in %j",
    async (text) => expect((await read("string, int", "p.csv", text)).said).toEqual([]),
  );
});
