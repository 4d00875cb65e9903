import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import type { Program } from "../../engine/core/program.ts";
import { finish, type RunOptions } from "../../engine/evaluation/run.ts";
import { start } from "../../engine/start.ts";
import { MEGABYTE } from "../../engine/support/budget.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { churningPrograms } from "../generators/churn.ts";
import { datalogPrograms } from "../generators/datalog.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { lla } from "../support/lla.ts";
import { programOf } from "../support/load.ts";
import { accepted, contentsOf, replay, requireQuiescent, VARIANTS } from "./agreement.ts";
import { audited, cramped, resize, resized, SMALLEST } from "./cramped.ts";

/** Sizes change no choice among firings, so the two runs end in the very same state. Gives what the cramped one did. */
function compareWithRoomy(program: Program, options: RunOptions): ReadonlySet<string> {
  const optimisations = { ...options.optimisations, reclaiming: false };
  const roomy = finish(start(program, new Terms(), { ...options, optimisations }));
  const { outcome, events } = audited(program, options);
  expect([outcome.steps, contentsOf(program, outcome.state)]).toEqual([roomy.steps, contentsOf(program, roomy.state)]);
  return events;
}

/** Every rule is searched for, and none written out as loops. */
const SEARCHING = { writtenParts: -1 };

const TERMS = ["Terms.cells", "Terms.loose", "Terms.slots"];
const ROWS = ["Agenda.cells", "PersistentTable.cells", "PersistentTable.slots", "Entries.cells", "Index.slots"];
const LINEAR = ["LinearTable.cells", "Index.direct", "Terms.directInts"];
const SETS = ["PackedTable.cells", "PackedTable.slots", "MemberSets.words", "Universe.members", "Universe.numbers"];
const CLASSES = ["Classes.parents", "Classes.flags", "Uses.heads", "Uses.links"];

describe("a cramped store", { timeout: PATIENCE }, () => {
  it.each([
    [
      "terms are collected",
      40,
      churningPrograms({ equalities: false }),
      [...LINEAR, "collection", "Terms.applications"],
    ],
    ["linear facts merge", 20, churningPrograms({ equalities: true }), [...LINEAR, ...CLASSES]],
    ["sets move", 6, datalogPrograms({ equalities: false }), [...SETS, "MemberSets.delta"]],
    ["sets merge", 6, datalogPrograms({ equalities: true }), [...SETS, ...CLASSES]],
  ])("keeps its invariants and its results while %s", (_, count, texts, particular) => {
    const seen = new Set<string>();
    shares(texts, count, (text, seed) => {
      const program = accepted(text);
      if (!program) return "refused";
      const options = { ...VARIANTS[seed % VARIANTS.length], maxSteps: 400, seed: seed % 3 === 0 ? seed : undefined };
      const method = seed % 5 === 0 ? SEARCHING : {};
      for (const event of resized(method, () => compareWithRoomy(program, options))) seen.add(event);
      return "run";
    });
    expect([...TERMS, ...ROWS, ...particular].filter((event) => !seen.has(event))).toEqual([]);
  });

  it("takes only legal steps, and stops only when quiescent, in runs that mostly collect", () => {
    const share = shares(churningPrograms({ equalities: false }), 20, (text, seed) => {
      const program = programOf(text);
      cramped(() => replay(program, { maxSteps: 25, seed }));
      const { outcome, events } = audited(program, { maxSteps: 400 });
      requireQuiescent(program, outcome);
      return events.has("collection") ? "collects" : "keeps";
    });
    expect(share("collects")).toBeGreaterThan(0.5);
  });

  it("can be read, whichever allocation the memory limit refuses", () => {
    const kinds = [false, true].flatMap((equalities) => [
      churningPrograms({ equalities }),
      datalogPrograms({ equalities }),
    ]);
    const share = shares(fc.oneof(...kinds), 40, (text, seed) => {
      const program = accepted(text);
      if (!program) return "refused";
      const options = { maxSteps: 2000, maxMemoryMegabytes: (seed * 24) / MEGABYTE };
      const { limit, state } = cramped(() => finish(start(program, new Terms(), options)));
      for (const name of program.predicates.keys()) expect([...state.rows(name)]).toHaveLength(state.count(name));
      expect(contentsOf(program, state)).not.toEqual([]);
      return limit ?? "finished";
    });
    expect(share("memory")).toBeGreaterThan(0.3);
  });

  it.each([
    "run examples/ml/generator.ml",
    "run examples/ml/pipeline.ml",
    "run examples/lambda/church.lam",
    "run examples/anf/swap.anf",
    "run examples/sil/average.sil",
    "analyze kcfa examples/lambda/church.lam",
    "analyze intervals examples/while/count.whl",
  ])("changes nothing that `lla %s` prints", async (command) => {
    const roomy = await lla(command.split(" "));
    onTestFinished(resize(SMALLEST));
    expect(await lla(command.split(" "))).toEqual({ ...roomy, status: 0 });
  });
});
