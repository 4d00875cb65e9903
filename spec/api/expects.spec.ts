import { describe, expect, it } from "vitest";
import { run } from "../../api/index.ts";
import type { Premise, Query, Term } from "../../engine/core/program.ts";
import { mapSubterms } from "../../engine/core/traversals.ts";
import { finish, firstMatches } from "../../engine/evaluation/run.ts";
import { start } from "../../engine/start.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { accepted } from "../evaluators/agreement.ts";
import { programs } from "../generators/programs.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { llaIn } from "../support/run.ts";

const COPIES = 9;

/** The same query with other integers in its atoms, so that its copies share a template. */
function variant({ variables, premises }: Query, offset: number): Query {
  const shifted = (term: Term): Term =>
    term.kind === "int" ? { ...term, value: term.value + BigInt(offset % 3) } : mapSubterms(term, shifted);
  const changed = (part: Premise): Premise => (part.kind === "atom" ? { ...part, args: part.args.map(shifted) } : part);
  return { variables, premises: premises.map(changed) };
}

it.each([false, true])(
  "queries answer together as they do alone (equalities: %s)",
  { timeout: PATIENCE },
  (equalities) => {
    const share = shares(programs({ linear: true, equalities }), 20, ({ text }) => {
      const program = accepted(text);
      const outcome = program && finish(start(program, new Terms(), { maxSteps: 30 }));
      if (!program || !outcome) return "refused";
      const { state } = outcome;
      const finite = program.rules.filter(({ premises }) =>
        premises.every((one) => one.kind !== "choice" || one.range),
      );
      const queries = finite.flatMap((rule) => Array.from({ length: COPIES }, (_, at) => variant(rule, at)));
      const together = firstMatches(state, queries, (_, work) => work());
      for (const [at, query] of queries.entries()) {
        if (at % COPIES >= 4) continue;
        const alone = state.matches(query, 5000);
        if (!together[at]) expect(alone, text).toEqual([]);
        else if (alone.length < 5000) expect(alone, text).toContainEqual(together[at]);
      }
      return together.some(Boolean) && !together.every(Boolean) ? "mixed" : "alike";
    });
    expect(share("mixed")).toBeGreaterThan(0.15);
  },
);

describe("many expects", () => {
  const each = (count: number, line: (at: number) => string): string[] =>
    Array.from({ length: count }, (_, at) => line(at));
  const linesOf = (messages: readonly string[]): number[] =>
    messages.map((text) => Number(/a\.lla:(\d+)/.exec(text)?.[1]));

  it("each get their own verdict, witness and place", async () => {
    const state = "pred !e(int, int). rule fill: choose X in 0 .. 4999 -o !e(X, X + 1).";
    const expects = each(3000, (at) =>
      at % 2 === 0 ? `expect !e(${at}, Y), Y != 1001.` : `expect no !e(X, ${at * 2}), X < 9.`,
    );
    const { failures } = await run({ spec: "a.lla", files: { "a.lla": [state, ...expects].join("\n") } });
    expect(linesOf(failures)).toEqual([3, 5, 1002]);
    expect(failures[1]).toContain("has !e(5, 6), with X = 5.");
  });

  it("of many shapes are told apart, by explore too", async () => {
    const facts = each(250, (at) => `pred !p${at}(int). !p${at}(${at}).`).join(" ");
    const expects = [
      ...each(250, (at) => `expect !p${at}(${at === 230 ? 0 : at}).`),
      ...each(20, (at) => `expect no !p7(${at}).`),
    ];
    const files = { "a.lla": [facts, ...expects].join("\n") };
    for (const command of ["run", "explore"]) {
      const { status, stderr } = await llaIn(files, command, "./a.lla");
      expect([status, linesOf(stderr.match(/^a\.lla:\d+/gm) ?? [])]).toEqual([1, [232, 259]]);
    }
  });

  it.each([1, 12])("with many linear premises each are met by distinct facts (%i of each)", async (count) => {
    const eggs = (many: number): string => `expect ${each(many, () => "egg(_)").join(", ")}, egg(7).`;
    const spec = [
      `pred egg(int). ${each(30, (at) => `egg(${at}).`).join(" ")}`,
      ...each(2 * count, (at) => eggs(29 + (at % 2))),
    ];
    const { failures } = await run({ spec: "a.lla", files: { "a.lla": spec.join("\n") }, timeout: 20 });
    expect(linesOf(failures)).toEqual(Array.from({ length: count }, (_, at) => 3 + 2 * at));
  });

  it("over abstract integers each get their own verdict", async () => {
    const facts = each(250, (at) => `!p("k${at}", ${at}).`).join(" ");
    const expects = each(250, (at) => `expect !p("k${at}", X), X = ${at === 210 ? 0 : at}.`);
    const spec = [`pred !p(string, int). abstract int by intervals. ${facts}`, ...expects].join("\n");
    expect(linesOf((await run({ spec: "a.lla", files: { "a.lla": spec } })).failures)).toEqual([212]);
  });
});
