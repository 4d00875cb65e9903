/** No slip in a user's file may end in an internal error. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ROOT } from "../../scripts/shipped.ts";
import { PATIENCE, SCALE, SEED } from "../generators/property.ts";
import { written } from "../generators/tape.ts";
import { attempt, copySubjects, SUBJECTS, type Trial, trialOf } from "./subjects.ts";

const folder = mkdtempSync(join(tmpdir(), "lla-mutants-"));

beforeAll(async () => {
  process.chdir(folder);
  await copySubjects();
});

afterAll(() => {
  process.chdir(ROOT);
  rmSync(folder, { recursive: true });
});

describe("mutants are read or refused, and never crash a command", { timeout: PATIENCE }, () => {
  it.each<[keyof typeof SUBJECTS, number]>([
    ["specs", 3],
    ["interpreters", 1],
    ["approximations", 2],
    ["saved states", 3],
    ["shipped grammars", 1],
    ["a grammar, its clauses and its program", 6],
    ["Scheme programs", 1],
    ["other programs", 1],
    ["skeletal semantics", 3],
    ["tables", 8],
  ])("%s", async (kind, wanted) => {
    // Only a mutant that is still valid counts, so that the test always reaches the run and the analysis.
    const survives = async (trial: Trial): Promise<void> => fc.pre(await attempt(trial));
    const trials = fc.noShrink(written(60, (tape) => trialOf(SUBJECTS[kind], tape)));
    const details = await fc.check(fc.asyncProperty(trials, survives), { numRuns: wanted * SCALE, seed: SEED });
    if (details.errorInstance) throw details.errorInstance;
    expect(details.numRuns).toBe(wanted * SCALE);
  });
});
