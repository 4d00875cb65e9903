import { describe, expect, it } from "vitest";
import { lla } from "../support/lla.ts";
import { llaIn } from "../support/run.ts";

const GRAMMAR = 'grammar """G { P = num  num = digit+ }"""';

describe.each([".scm", ".sch", ".whl", ".sil", ".lam", ".sk"])("a grammar of one's own for %s", (extension) => {
  const program = `./a${extension}`;
  const reading = (spec: string): Record<string, string> => ({
    "a.lla": `${GRAMMAR} for "${extension}". ${spec}`,
    [`a${extension}`]: "42",
  });

  it("gets no report of the shipped language", async () => {
    const files = reading('pred n(int). pred !error(label, string). parse P(N) -o n(N), !error(here, "mine").');
    const { status, transcript } = await llaIn(files, "run", "./a.lla", program);
    expect([status, transcript]).toEqual([0, 'n(42)\n!error(@1:1-1:3, "mine")  % 42\n']);
  });

  it("is the one that check and test read a program with", async () => {
    const files = reading("pred n(int). parse P(N) -o n(N). expect n(42).");
    expect((await llaIn(files, "test", "./")).stdout).toMatch(/^passed/);
    const { status, stderr } = await llaIn({ ...files, [`a${extension}`]: "x" }, "check", "./a.lla", program);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^a\.\w+:1:1: .*digit|num/)]);
  });
});

describe("a spec that reads Scheme", () => {
  const run = (spec: string, ...options: string[]): ReturnType<typeof llaIn> =>
    llaIn({ "a.lla": spec, "a.scm": "(if #t 1 2)" }, "run", "./a.lla", "./a.scm", ...options);

  it("with only a part of its rules has its outputs shown as any spec has", async () => {
    const parts = ["control", "procedures", "pairs", "vectors", "assignment"].map((part) => `import "scheme/${part}".`);
    const start = "pred program(exp). pred !got(value). output got. rule begin: program(E) -o eval(E, {}, start, top).";
    const { status, stdout } = await run(`${parts.join(" ")} ${start} rule end: return(V, top) -o !got(V).`);
    expect([status, stdout]).toEqual([0, "!got(atom(number, 1))\n"]);
  });

  it("is refused if it means something else by a name that the reader uses", async () => {
    const { status, stderr } = await run("pred program(int). pred function(int). pred field(int). pred slot(int).");
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^a\.lla:1:\d+: the reader of scheme makes program\(exp\)/),
    ]);
  });

  it("has no findings made of a predicate that only shares a name with a shipped one", async () => {
    const flows = (await lla("derive", "scheme/0cfa")).stdout;
    expect((await run(flows)).stdout).toContain("Functions never called: none");
    const own = `${flows.replaceAll(/\bcalls\b/g, "invokes")} pred !calls(int, int). !calls(1, 2).`;
    const { status, stdout } = await run(own);
    expect([status, stdout]).toEqual([0, expect.not.stringContaining("Calls with exactly one target")]);
  });
});

it("a copy of While's rules keeps While's reports", async () => {
  const files = { "a.lla": (await lla("derive", "while/interpreter")).stdout, "a.whl": "x := 1 / 0" };
  expect((await llaIn(files, "run", "./a.lla", "./a.whl")).stderr).toMatch(/^a\.whl:1:6: warning: division by zero/);
});

it("test does not run a spec with a state of its own on a namesake", async () => {
  const files = { "a.lla": "pred n(int). n(1). expect n(1).", "a.scm": "1", "a.whl": "skip" };
  expect((await llaIn(files, "test", "./")).stdout).toMatch(/^passed +a\.lla \(1 expect\)/);
});
