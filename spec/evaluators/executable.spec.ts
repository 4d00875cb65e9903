import { describe, expect, it, vi } from "vitest";
import { finish } from "../../engine/evaluation/run.ts";
import { executableOf, start } from "../../engine/start.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { programs } from "../generators/programs.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { programOf } from "../support/load.ts";
import { accepted, contentsOf, requireQuiescent } from "./agreement.ts";
import { cramped } from "./cramped.ts";

describe("a program that is compiled once", { timeout: PATIENCE }, () => {
  it.each([
    ["concrete", ""],
    ["abstract", "abstract int by intervals."],
    ["one-point", "abstract int by any."],
  ])("makes no more code for a second %s run, which has only its own facts", (_, abstraction) => {
    const program = programOf(
      `sort t = a | b. pred !p(t, int). pred !q(t). input p. rule r: !p(X, _) -o !q(X). ${abstraction}`,
    );
    const terms = new Terms();
    const executable = executableOf(program, terms);
    const concludedFrom = (name: string) => {
      const facts = [{ predicate: "p", args: [terms.construct(name, []), terms.int(1)] }];
      return contentsOf(program, finish(executable.start({ facts })).state).filter((line) => line.startsWith("q("));
    };
    const compiler = vi.spyOn(globalThis, "Function");
    try {
      expect(concludedFrom("a")).toEqual(["q(a)"]);
      expect(compiler).toHaveBeenCalled();
      compiler.mockClear();
      expect(concludedFrom("b")).toEqual(["q(b)"]);
      expect(compiler).not.toHaveBeenCalled();
    } finally {
      compiler.mockRestore();
    }
  });

  it.each([
    { linear: false, equalities: false },
    { linear: false, equalities: true },
    { linear: true, equalities: false },
    { linear: true, equalities: true },
  ])("runs as if afresh after other runs and queries, with %j", (features) => {
    const share = shares(programs(features), 25, ({ text }, seed) => {
      const program = accepted(text);
      if (!program) return "refused";
      const executable = executableOf(program, new Terms());
      const again = cramped(() => {
        for (const maxSteps of [seed % 5, 60])
          finish(executable.start({ maxSteps })).state.matches(program.rules[0], 5);
        return finish(executable.start({ maxSteps: 60 }));
      });
      requireQuiescent(program, again);
      if (again.limit || features.linear) return again.steps > 1 ? "busy" : "idle";
      const { state } = finish(start(program, new Terms(), { maxSteps: 10_000 }));
      expect(contentsOf(program, again.state)).toEqual(contentsOf(program, state));
      return again.steps > 1 ? "busy" : "idle";
    });
    expect(share("busy")).toBeGreaterThan(0.2);
  });
});
