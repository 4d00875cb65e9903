/** What only a real process shows, on a bundle made as `npm run build` makes it. */
import { type ChildProcess, type StdioOptions, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  closeSync,
  cpSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { bytecodeOf } from "../../cli/launch.ts";
import { bundleAll } from "../../scripts/bundle.ts";
import { NOTICES_FILE } from "../../scripts/notices.ts";
import { bundles } from "../../scripts/pages.ts";
import { lla } from "../support/lla.ts";

const folder = mkdtempSync(join(tmpdir(), "lla-built-"));
const ROWS = 200_000;

beforeAll(async () => {
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  writeFileSync(join(folder, "many.lla"), `pred !n(int). rule up: !n(X), X < ${ROWS} -o !n(X + 1). !n(1).`);
  writeFileSync(join(folder, "ever.lla"), "pred spin. pred !seen(int). rule again: spin -o spin. spin.");
  const few = "pred !n(int). rule all: choose X in 1 .. 9000 -o !n(X).";
  writeFileSync(join(folder, "few.lla"), few);
  writeFileSync(join(folder, "failing.lla"), `${few} !n(-1). expect !n(0).`);
  const search = "rule down: n(N), N > 0 -o n(N - 1). rule never: n(0), choose N, N * N < 0 -o ().";
  writeFileSync(join(folder, "search.lla"), `pred n(int). ${search} n(5000).`);
  writeFileSync(join(folder, "self.lam"), "let id = \\x. x in id id");
  await bundleAll(folder);
});

afterAll(() => rmSync(folder, { recursive: true }));

function start(...args: string[]): ChildProcess & { stdout: Readable; stderr: Readable } {
  return spawn(process.execPath, ["lla.js", ...args], { cwd: folder });
}

describe("the libraries' licences", () => {
  const licenceOf = (name: string): string => readFileSync(`node_modules/${name}/LICENSE`, "utf8").trim();
  /** graphlib reaches the bundler only as a part of dagre. */
  const IN_A_REPORT = ["preact", "@dagrejs/dagre", "@dagrejs/graphlib", "ohm-js"];

  it("ship with the build, where the README says", () => {
    const notices = readFileSync(join(folder, NOTICES_FILE), "utf8");
    for (const name of [...IN_A_REPORT, "commander", "immer", "lz-string", "@codemirror/view", "style-mod"]) {
      expect(notices, name).toContain(`== ${name} `);
      expect(notices, name).toContain(licenceOf(name));
    }
    expect(notices).not.toMatch(/== (?:vitest|esbuild) /);
    expect(readFileSync("README.md", "utf8")).toContain(`dist/${NOTICES_FILE}`);
    expect(JSON.parse(readFileSync("package.json", "utf8")).files).toContain("dist");
  });

  it("travel inside each page", async () => {
    await once(start("run", "self.lam", "--html", "self.html"), "exit");
    const report = readFileSync(join(folder, "self.html"), "utf8");
    for (const name of IN_A_REPORT) expect(report.includes(licenceOf(name)), name).toBe(true);
    expect(report.includes("== @codemirror/view ")).toBe(false);
    expect((await bundles()).play.includes(licenceOf("@codemirror/view"))).toBe(true);
  });
});

describe("the built command", () => {
  it("has the shipped specs inside, and gives byte-identical output", async () => {
    const args = ["analyze", "0cfa", join(folder, "self.lam")];
    const { stdout } = await lla(args);
    expect(stdout).toContain("id 1:5");
    for (const LANG of ["C", "de_DE.UTF-8"]) {
      const built = spawnSync(process.execPath, ["lla.js", ...args], { cwd: folder, encoding: "utf8", env: { LANG } });
      expect(built).toMatchObject({ status: 0, stdout, stderr: "" });
    }
  });

  it("loads what it put off: Ohm, the CSV reader and the pages", async () => {
    writeFileSync(join(folder, "edge.csv"), "from,to\n1,2\n2,3\n");
    const closure = start("run", resolve("spec/cases/core/closure.lla"), "--facts", ".", "--count");
    expect(await text(closure.stdout)).toBe("path\t3\n");
    const grammar = 'grammar """Digit { Start = digit }""" for ".d". parse Start(D) -o !digit(D).';
    writeFileSync(join(folder, "digit.lla"), `pred !digit(string). ${grammar}`);
    writeFileSync(join(folder, "seven.d"), "7");
    const digit = start("run", "digit.lla", "seven.d", "--json", "--html", "digit.html");
    const [stdout] = await Promise.all([text(digit.stdout), once(digit, "exit")]);
    expect(JSON.parse(stdout).facts).toEqual({ digit: [["7"]] });
    expect(readFileSync(join(folder, "digit.html"), "utf8")).toContain("seven.d");
  });

  it("uses its saved bytecode, and works without", async () => {
    const other = join(folder, "other");
    cpSync(join(folder, "command"), join(other, "command"), { recursive: true });
    cpSync(join(folder, "lla.js"), join(other, "lla.js"));
    const [bundle] = readdirSync(join(other, "command")).filter((name) => /^main-\w+\.cjs$/.test(name));
    const path = join(other, "command", bundle);
    const probe = `import { load } from "./cli/launch.ts"; console.log("%s", load(process.argv[1]).script.cachedDataRejected)`;
    const args = ["--import", "tsx", "--input-type", "module", "--eval", probe, path];
    expect(spawnSync(process.execPath, args, { encoding: "utf8" }).stdout).toBe("false\n");
    rmSync(bytecodeOf(path));
    const child = spawn(process.execPath, ["lla.js", "run", "../self.lam", "--count"], { cwd: other });
    expect(await text(child.stdout)).toBe("result\t1\n");
  });

  it("finds the 719,401 bindings of dense-300.lam", async () => {
    const child = start("analyze", "0cfa", resolve("spec/cases/dense-300.lam"), "--count");
    expect(await text(child.stdout)).toContain("binds\t719401\n");
  });

  it("gets all of a large result through a pipe", async () => {
    expect(JSON.parse(await text(start("run", "many.lla", "--json").stdout)).facts.n).toHaveLength(ROWS);
  });

  it("stops quietly when its reader does", async () => {
    const child = start("run", "many.lla");
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });

  it.each([
    [1, ["run", "failing.lla"], /expect/],
    [1, ["run", "failing.lla", "--trace"], /expect/],
    [1, ["test", "failing.lla"], /expect/],
    [2, ["check", "few.lla", "missing.lla"], /missing/],
    [3, ["run", "many.lla", "--max-steps", "9000", "--json"], /Cut off/],
    [3, ["explore", "search.lla", "--max-steps", "9"], /^/],
  ])("still exits %i when nobody reads lla %j", async (wanted, args, message) => {
    const child = start(...args);
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect([status, stderr]).toEqual([wanted, expect.stringMatching(message)]);
  });

  it("gives up an endless trace that nobody reads, and does not call that a success", async () => {
    const children = [start("run", "ever.lla", "--trace"), start("run", "ever.lla", "--trace", "--json")];
    onTestFinished(() => children.forEach((child) => void child.kill()));
    children[0].stdout.destroy();
    children[1].stderr.destroy();
    const statuses = await Promise.all(children.map(async (child) => (await once(child, "exit"))[0]));
    expect(statuses).toEqual([141, 141]);
  });

  it.skipIf(!existsSync("/dev/full"))("says when its output cannot be written", () => {
    const full = openSync("/dev/full", "w");
    onTestFinished(() => closeSync(full));
    const run = (spec: string, stdio: StdioOptions): unknown =>
      spawnSync(process.execPath, ["lla.js", "run", spec], { cwd: folder, encoding: "utf8", stdio });
    const stderr = "cannot write to standard output: no space left on device\n";
    expect(run("few.lla", ["ignore", full, "pipe"])).toMatchObject({ status: 2, stderr });
    expect(run("failing.lla", ["ignore", full, full])).toMatchObject({ status: 1 });
  });

  it("reports on Ctrl-C as on a limit", async () => {
    const child = start("run", "ever.lla", "--trace", "--timeout", "30");
    child.stdout.once("data", () => child.kill("SIGINT"));
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect(stderr).toMatch(/interrupted[\s\S]*again/);
    expect(status).toBe(3);
  });

  it("hears Ctrl-C in the middle of a search that never ends", async () => {
    const child = start("run", "search.lla", "--trace", "--timeout", "30");
    child.stdout.once("data", () => setTimeout(() => child.kill("SIGINT"), 500));
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect([status, stderr]).toEqual([3, expect.stringContaining("interrupted")]);
  });
});
