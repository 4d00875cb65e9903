import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgsStringToArgv } from "string-argv";
import { describe, expect, it, vi } from "vitest";
import { dispatch } from "../../cli/dispatch.ts";
import { lla } from "../support/lla.ts";
import { llaIn } from "../support/run.ts";
import { scratch } from "../support/scratch.ts";

const PASSING = "pred p. p. expect p.";
const FAILING = "pred p. p.\nexpect no p.";

describe("lla new", () => {
  it.each(["tiny", "My lang-2", "lla", "scm", "λ"])("scaffolds %s, with commands that work", async (name) => {
    const { stdout } = await lla("new", join(scratch(), name));
    const commands = stdout.match(/(?<=^ {2}lla ).*/gm) ?? [];
    const finishes = [];
    for (const command of commands) finishes.push(await lla(parseArgsStringToArgv(command)));
    expect(finishes.map(({ status, stderr }) => [status, stderr])).toEqual(Array(4).fill([0, ""]));
    expect(finishes[0].stdout).toContain("number(42)");
  });

  it("overwrites nothing", async () => {
    const folder = scratch({ "example.lla": "mine" });
    expect(await lla("new", folder)).toMatchObject({ status: 2, stderr: expect.stringContaining("already exists") });
    expect(readFileSync(join(folder, "example.lla"), "utf8")).toBe("mine");
  });
});

describe("lla test", () => {
  it("runs every file at any depth, and goes on after a failure", async () => {
    const files = { "a.lla": FAILING, "deep/b.lla": PASSING, "node_modules/c.lla": FAILING };
    const { status, stdout, stderr } = await llaIn(files, "test", "./");
    expect(stdout).toBe("failed     a.lla (1 of 1 expect)\npassed     deep/b.lla (1 expect)\n1 passed, 1 failed\n");
    expect(stderr).toContain("a.lla:2:1: expect failed");
    expect(status).toBe(1);
  });

  it("does not run a file without expects, nor pass one that is cut off", async () => {
    const endless = "pred p. rule again: p -o p. p.";
    expect((await llaIn({ "a.lla": endless }, "test", "./")).status).toBe(0);
    expect((await llaIn({ "a.lla": `${endless} expect p.` }, "test", "./", "--max-steps", "9")).status).toBe(3);
  });

  it("reports a broken file, but not a part of a sound one", async () => {
    expect((await llaIn({ "part.lla": "p." }, "test", "./")).status).toBe(2);
    const whole = 'pred p. import "part.lla". expect p.';
    expect((await llaIn({ "part.lla": "p.", "whole.lla": whole }, "test", "./")).status).toBe(0);
  });

  it("finds a spec's program and inputs beside it", async () => {
    const files = {
      "sum.lla": 'import "ml/interpreter". expect result(int(3)).',
      "sum.ml": "1 + 2",
      "edges.lla": "pred !edge(int, int). input edge. expect !edge(1, 2).",
      "edge.facts": "1\t2\n",
    };
    expect((await llaIn(files, "test", "./")).stdout).toMatch(/\n2 passed\n$/);
  });

  it("refuses a folder that is missing or has no specs", async () => {
    for (const path of ["./", "./nowhere"]) expect((await llaIn({}, "test", path)).status).toBe(2);
  });

  it("under --watch, runs again when a spec, an import from elsewhere or a new file is saved", async () => {
    const folder = scratch({ "tests/a.lla": 'import "../common.lla".', "common.lla": PASSING });
    const listeners = new Set<() => void>();
    const summaries: string[] = [];
    const status = dispatch(["test", join(folder, "tests"), "--watch"], {
      write: (text) => /^\d/.test(text) && summaries.push(text.trim()),
      tell: () => {},
      progress: () => {},
      onInterrupt: (listener) => {
        listeners.add(listener);
        return () => listeners.delete(listener);
      },
    });
    const reaches = (summary: string): Promise<void> =>
      vi.waitFor(() => expect(summaries.at(-1)).toBe(summary), { timeout: 20_000 });

    await reaches("1 passed");
    writeFileSync(join(folder, "draft"), FAILING);
    renameSync(join(folder, "draft"), join(folder, "common.lla"));
    await reaches("0 passed, 1 failed");
    writeFileSync(join(folder, "tests/b.lla"), PASSING);
    await reaches("1 passed, 1 failed");
    writeFileSync(join(folder, "tests/a.lla"), PASSING);
    await reaches("2 passed");
    for (const listener of listeners) listener();
    expect(await status).toBe(0);
  });
});
