import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { showing } from "../../api/evaluate.ts";
import { withShipped } from "../../api/files.ts";
import { check, run } from "../../api/index.ts";
import { prepare } from "../../api/job.ts";
import { MemoryWatch } from "../../api/memory-watch.ts";
import { bounded } from "../../cli/bounds.ts";
import { dispatch } from "../../cli/dispatch.ts";
import { runToEnd } from "../../cli/drive.ts";
import { budgetOn, type Terminal } from "../../cli/terminal.ts";
import { limitReport } from "../../engine/report/ending/limit.ts";
import { listing } from "../../engine/report/listing.ts";
import { Budget, during, MEGABYTE } from "../../engine/support/budget.ts";
import { LimitReached } from "../../engine/support/limits.ts";
import { lla } from "../support/lla.ts";
import { llaIn, runText } from "../support/run.ts";
import { scratch } from "../support/scratch.ts";

const lines = (count: number, line: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");

const numbers = (count: number): string => `pred !q(int). rule fill: choose X in 1 .. ${count} -o !q(X).\n`;
const ENDLESS = "!q(A), !q(B), !q(C), !q(D), !q(E), !q(F), !q(G), !q(H), A + B + C + D + E + F + G + H < 0";
const SQUARES = `def d0 = 1${"0".repeat(1500)}.\n${lines(14, (at) => `def d${at + 1} = d${at} * d${at}.`)}`;
const NUMERAL = "(t -> t) -> t -> t = \\f. \\x.";
const CHURCH = `sort t = z | s(t). pred p(t). def c0: ${NUMERAL} f(f(x)).
  ${lines(6, (at) => `def c${at + 1}: ${NUMERAL} c${at}(\\y. c${at}(f, y), x).`)} p(c6(\\x. s(x), z)).`;

/** Each look at the clock takes a second, so a timeout comes at the same point of the work on any machine. */
function countLooksAtTheClock(): void {
  let looks = 0;
  vi.spyOn(performance, "now").mockImplementation(() => 1000 * looks++);
}

afterEach(() => vi.restoreAllMocks());

const ENDLESS_RUN = withShipped({ read: (file) => ({ file, text: "pred n(int). rule up: n(N) -o n(N + 1). n(0)." }) });
const SILENT: Terminal = { write() {}, tell() {}, progress() {}, onInterrupt: () => () => {} };

describe("--timeout cuts off, and names,", () => {
  const files = {
    "expect.lla": `${numbers(30)}expect no ${ENDLESS}.`,
    "q.lla": numbers(30),
    "church.lla": CHURCH,
    "long.lla": `pred !n(int).\n${lines(200_000, (at) => `!n(${at}).`)}`,
    "input.lla": "pred !n(int). input n.",
    "n.facts": lines(300_000, String),
    "long.lam": `${lines(30_000, (at) => `let x${at} = \\y. y in`)} x0`,
    "long.scm": lines(100_000, (at) => `(define x${at} 1)`),
  };

  it.each([
    ["run long.lla", "loading the spec"],
    ["run church.lla", "working out the def c\\d"],
    ["run long.lam", "reading .*long.lam"],
    ["analyze 0cfa long.scm", "reading .*long.scm"],
    ["run input.lla --facts .", "reading the initial facts"],
    ["explain expect.lla --fact q(1) --timeout 1", "loading the spec"],
    ["run expect.lla", "checking the expect at .*expect.lla:2:1"],
    ["explore expect.lla --timeout 1000", "checking the expect at .*expect.lla:2:1"],
    ["diff q.lla long.lla", "loading the spec"],
  ])("%s: %s", async (line, phase) => {
    const folder = scratch(files);
    const [command, ...args] = line.split(" ").map((arg) => (arg.includes(".") ? join(folder, arg) : arg));
    countLooksAtTheClock();
    const { status, stdout, stderr } = await lla(command, "--timeout", "150", args, "--json");
    expect(stderr).toMatch(new RegExp(`while ${phase}: reached the time limit`));
    expect([status, JSON.parse(stdout)]).toMatchObject([3, { status: "limit", limit: "time" }]);
  });

  it("a query, which is not said to have no match", async () => {
    countLooksAtTheClock();
    const { status, stdout, stderr } = await runText(numbers(30), "--query", ENDLESS, "--timeout", "150");
    expect([status, stdout]).toEqual([3, "% Cut off at a limit: the query was not answered.\n"]);
    expect(stderr).toContain("while answering the query");
  });

  it("one spec of a test, and goes on to the next", async () => {
    countLooksAtTheClock();
    const both = { "a.lla": files["expect.lla"], "b.lla": `${numbers(3)}expect !q(3).` };
    const { status, stdout } = await llaIn(both, "test", "./", "--timeout", "150");
    expect([status, stdout]).toEqual([3, expect.stringMatching(/^unfinished a\.lla.*\npassed +b\.lla/)]);
  });

  it.each([
    ["expect.lla", undefined, /checking the expect/],
    ["long.lla", undefined, /loading the spec/],
    [undefined, "long.lam", /reading long\.lam/],
  ])("in the API: %s %s", async (spec, program, phase) => {
    countLooksAtTheClock();
    const result = await run({ spec, program, files, timeout: 150 });
    expect(result).toMatchObject({ status: "limit", limit: "time", failures: [] });
    expect(result.messages[0]).toMatch(phase);
  });
});

it("wherever time runs out, there is no verdict and no part of a file", async () => {
  const spec = join(
    scratch({ "a.lla": `${numbers(3000)}expect no !q(A), !q(B), A + B < 0, A < 9. expect !q(0).` }),
    "a.lla",
  );
  async function attempt(
    ...limit: string[]
  ): Promise<{ status: number; stdout: string; stderr: string; written: object }> {
    const out = scratch();
    const finish = await lla("run", spec, "--json", "--out", out, "--save", join(out, "state.lla"), limit);
    const written = Object.fromEntries(readdirSync(out).map((name) => [name, readFileSync(join(out, name), "utf8")]));
    return { ...finish, written };
  }
  const whole = await attempt();
  const phases = new Set<string>();
  countLooksAtTheClock();
  for (let seconds = 1, isDone = false; !isDone; seconds += 1 + (seconds >> 3)) {
    const { status, stdout, stderr, written } = await attempt("--timeout", String(seconds));
    isDone = status !== 3;
    expect(whole.written).toMatchObject(written);
    if (isDone) expect({ status, stdout }).toEqual({ status: 1, stdout: whole.stdout });
    else expect([JSON.parse(stdout).status, stderr]).toEqual(["limit", expect.not.stringContaining("expect failed")]);
    phases.add(/while (\w+)/.exec(stderr)?.[1] ?? "");
  }
  expect([...phases]).toEqual(expect.arrayContaining(["loading", "writing", "checking"]));
});

it("Ctrl-C in the midst of printing ends the text with a line that says so", async () => {
  let [stdout, interrupt] = ["", (): void => {}];
  const status = await dispatch(["run", join(scratch({ "a.lla": numbers(50_000) }), "a.lla")], {
    ...SILENT,
    write(text) {
      stdout += text;
      interrupt();
    },
    onInterrupt(listener) {
      interrupt = listener;
      return () => {};
    },
  });
  expect([status, stdout.slice(-100)]).toEqual([3, expect.stringMatching(/\)\n% Cut off at a limit: .*\n$/)]);
});

it("a run that is cut off is still reported when there is no time to show any fact", async () => {
  const finished = await runToEnd(
    await prepare({ spec: "a.lla", files: ENDLESS_RUN, warn() {} }),
    { timeoutSeconds: 0.01 },
    SILENT,
  );
  const shown = await showing(finished, new Budget(), async (one) => {
    if ([...one.outcome.state.rows("n")].length > 0) throw new LimitReached("time");
    return [...listing(one), ...limitReport(one)].join("\n");
  });
  expect(shown).toMatch(/and 1 more n fact\n[\s\S]*The busiest rules/);
});

it("work that never ticks is broken into, and named", async () => {
  const spin = (): void => {
    for (;;);
  };
  const work = bounded(SILENT, { timeout: 0.2 }, async (terminal) =>
    budgetOn(terminal).spend("outer", () => during("spinning", spin)),
  );
  await expect(work).rejects.toMatchObject({ limit: "time", phase: "spinning" });
});

describe("--max-memory", () => {
  it.each([
    ["answering the query", numbers(3000), ["--query", "!q(A), !q(B), !q(C)"]],
    ["printing the results", `${numbers(2000)} pred !p(int, int). rule r: !q(X), !q(Y) -o !p(X, Y).`, []],
  ])("covers %s", async (phase, spec, options) => {
    const { status, stdout, stderr } = await runText(spec, ...options, "--json", "--max-memory", "16");
    expect([status, JSON.parse(stdout)]).toMatchObject([3, { status: "limit", limit: "memory", phase }]);
    expect(stderr).toContain("--max-memory");
  });

  it("counts the heap once its garbage is gone, and is not blamed when the heap is what is full", () => {
    const heap = { live: 0, garbage: 0 };
    const gauge = {
      read: () => ({ heap: (heap.live + heap.garbage) * MEGABYTE, heapLimit: 1000 * MEGABYTE, arrays: 0 }),
      collect: () => Object.assign(heap, { garbage: 0 }),
    };
    const watch = new MemoryWatch(gauge);
    const having = (live: number, garbage: number, allowed: number) => (): void => {
      Object.assign(heap, { live, garbage });
      watch.requireRoom(MEGABYTE, allowed * MEGABYTE);
    };
    expect(having(90, 300, 100)).not.toThrow();
    expect(having(200, 0, 100)).toThrow("the memory limit");
    expect(having(900, 0, 5000)).toThrow("JavaScript's heap of 1000 MB is nearly full");
  });
});

describe("a fixed limit is named, with what reached it:", () => {
  it.each([
    ["run", `pred n(int). rule square: n(N) -o n(N * N). n(1${"0".repeat(1500)}).`, "firing rule square"],
    ["run", `${SQUARES} pred p(int). p(d14).`, "working out the def d12"],
    ["check", `${SQUARES} pred !p(int). abstract int by intervals(0, d14).`, "working out the def d12"],
  ])("%s, case %#", async (command, spec, phase) => {
    const { status, stderr } = await llaIn({ "a.lla": spec }, command, "./a.lla");
    expect([status, stderr]).toEqual([
      3,
      expect.stringContaining(`${phase}: an integer outgrew the limit on one integer`),
    ]);
    expect(stderr).not.toContain("--max-memory");
  });

  it("a name's number does not wrap round", async () => {
    const spec = "sort d. pred p(d). pred go. go, p(#2147483647). rule r: go -o exists X. p(X).";
    expect((await runText(spec)).stdout).toBe("p(#2147483647)\np(#2147483648)\n");
  });

  it("a def that nothing needs is not worked out", async () => {
    expect((await runText(`${SQUARES} pred p(int). p(1).`)).transcript).toBe("p(1)\n");
  });

  it("check warns of a def that it needs and cannot work out", async () => {
    const [problem] = await check("a.lla", { files: { "a.lla": `${SQUARES} def k = d14 / d1.` } });
    expect(problem).toMatchObject({ severity: "warning", text: expect.stringContaining("the def d12") });
  });

  it.each([
    ["one string", () => "x".repeat(2 ** 30)],
    ["one array", () => new Array(2 ** 32)],
    ["one integer", () => 1n << (1n << 40n)],
  ])("JavaScript's own, on %s", (thing, work) => {
    expect(() => new Budget().spend("printing", work as () => unknown)).toThrow(
      expect.objectContaining({ limit: "size", phase: "printing", excess: expect.stringContaining(thing) }),
    );
  });
});
