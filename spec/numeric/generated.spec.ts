import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Outcome } from "../../engine/evaluation/run.ts";
import { loadFile } from "../support/load.ts";
import { type Dialect, interpret, type Listing, list, programs, type Trace } from "./imperative.ts";
import { covers, escapingRules, evaluate, rowsOf } from "./support.ts";

function expectCovered(outcome: Outcome, trace: Trace, { lines }: Listing, dialect: Dialect): void {
  const invariants = new Map(
    rowsOf(outcome, "invariant").map(([at, name, value]) => [`${at.split("-")[0]} ${name}`, value]),
  );
  const missed = trace.visits.flatMap(([command, store]) =>
    [...store].filter(([name, value]) => !covers(invariants.get(`@${lines.get(command)}:1 ${name}`) ?? "", value)),
  );
  expect(missed).toEqual([]);
  if (trace.ending === "halted") {
    const final = rowsOf(outcome, "final");
    for (const [name, value] of trace.store) {
      expect(final.some((row) => row[0] === name && row[1] !== "uninitialised" && covers(row[1], value))).toBe(true);
    }
    const unset = dialect === "sil" ? final.filter(([name]) => !trace.store.has(name)) : [];
    for (const [name] of unset) expect(final).toContainEqual([name, "uninitialised"]);
  } else if (trace.ending !== "cut off") {
    expect(rowsOf(outcome, "error").map(([at]) => at.split(":")[0])).toContain(`@${lines.get(trace.last)}`);
  }
}

describe.each(["while", "sil"] as const)("generated %s programs", (dialect) => {
  it("run as a direct interpreter runs them", () => {
    const { program } = loadFile(`ssos/${dialect}/interpreter.lla`);
    const property = fc.property(programs(dialect, false), (commands) => {
      const trace = interpret(commands, dialect, 0);
      fc.pre(trace.ending !== "cut off");
      const { text, lines } = list(commands, dialect);
      const outcome = evaluate(program, text);
      const values = rowsOf(outcome, "final").filter(([, value]) => value !== "uninitialised");
      const errors = rowsOf(outcome, "error");
      const expected = trace.ending === "halted" ? [...trace.store] : [];
      expect(values).toEqual(expected.map(([name, value]) => [name, String(value)]).sort());
      expect(errors.map(([at]) => at.split(":")[0])).toEqual(
        trace.ending === "halted" ? [] : [`@${lines.get(trace.last)}`],
      );
      if (dialect === "sil") for (const [, cause] of errors) expect(cause).toContain(trace.ending);
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
  });

  it.each([
    ["intervals", {}],
    ["intervals", { m: "-3", n: "8" }],
    ["intervals", { m: "1", n: "0" }],
    ["signs", {}],
    ...(dialect === "while" ? [["parity", {}] as const] : []),
  ] as const)("stay within their %s %j, which are a post-fixpoint", (analysis, params) => {
    const { program } = loadFile(`analyses/${dialect}/${analysis}.lla`, params);
    const property = fc.property(programs(dialect, true), (commands) => {
      const listing = list(commands, dialect);
      const outcome = evaluate(program, listing.text);
      expect(outcome.status).toBe("saturated");
      for (let seed = 0; seed < 8; seed++) expectCovered(outcome, interpret(commands, dialect, seed), listing, dialect);
      expect(escapingRules(program, outcome)).toEqual([]);
    });
    fc.assert(property, { seed: 2 + JSON.stringify([analysis, params]).length, numRuns: 3 });
  });
});
