import fc from "fast-check";
import { afterEach, describe, expect, it } from "vitest";
import { type Fact, finish } from "../../engine/evaluation/run.ts";
import { settingOf } from "../../engine/reference/database.ts";
import { conclusionsOf } from "../../engine/reference/firing.ts";
import { someMatch } from "../../engine/reference/matcher.ts";
import { Semantics } from "../../engine/reference/semantics.ts";
import { start } from "../../engine/start.ts";
import { sizes } from "../../engine/terms/sizes.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { accepted, inRounds, replay, requireQuiescent, requireSaturatesTo } from "../evaluators/agreement.ts";
import { datalogPrograms } from "../generators/datalog.ts";
import { programs } from "../generators/programs.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { programOf } from "../support/load.ts";
import { crowds } from "./crowds.ts";

const { writtenParts, joinsTried } = sizes;
afterEach(() => void Object.assign(sizes, { writtenParts, joinsTried }));

describe.each([false, true])(
  "when every rule is searched for (equalities: %s)",
  { timeout: PATIENCE },
  (equalities) => {
    it.each([true, false])("generated programs take the steps that the definitions allow (linear: %s)", (linear) => {
      sizes.writtenParts = -1;
      const share = shares(programs({ linear, equalities }), 8, ({ text }, seed) => {
        const program = accepted(text);
        if (!program) return "refused";
        const { fired } = replay(program, { maxSteps: 20, seed: seed % 2 === 0 ? seed : undefined });
        requireQuiescent(program, finish(start(program, new Terms(), { maxSteps: 20 })));
        return fired.some((name) => /^r\d/.test(name)) ? "busy" : "idle";
      });
      expect(share("busy")).toBeGreaterThan(0.2);
    });

    it("columns stored as sets are read and written", () => {
      sizes.writtenParts = -1;
      const share = shares(datalogPrograms({ equalities }), 2, (text) => {
        const program = accepted(text);
        const expected = program && inRounds(program, 20_000);
        if (!program || !expected) return "refused";
        requireSaturatesTo(program, expected, [{}]);
        return "saturated";
      });
      expect(share("saturated")).toBeGreaterThan(0);
    });
  },
);

describe("when every join waits on a roster", { timeout: PATIENCE }, () => {
  it("generated programs take the steps that the definitions allow", () => {
    sizes.joinsTried = 0;
    const any = fc.record({ linear: fc.boolean(), equalities: fc.boolean() }).chain(programs);
    const share = shares(any, 12, ({ text }, seed) => {
      const program = accepted(text);
      return program && replay(program, { maxSteps: 20, seed }).fired.length > 1 ? "busy" : "idle";
    });
    expect(share("busy")).toBeGreaterThan(0.2);
  });
});

describe("rules whose linear premises want the same facts", { timeout: PATIENCE }, () => {
  it.each([writtenParts, -1])("fire exactly when the definitions say (written up to %i parts)", (parts) => {
    sizes.writtenParts = parts;
    const share = shares(crowds, 30, (text, seed) => {
      const program = programOf(text);
      replay(program, { maxSteps: 0 });
      return replay(program, { maxSteps: 10, seed: seed % 2 === 0 ? seed : undefined }).fired.includes("r")
        ? "fires"
        : "idle";
    });
    expect(share("fires")).toBeGreaterThan(0.15);
    expect(share("idle")).toBeGreaterThan(0.15);
  });

  it("have every effect that trying each premise on each fact finds", () => {
    const text = (facts: readonly Fact[]): string =>
      String(facts.map(({ predicate, args }) => `${predicate}(${args})`).sort());
    const share = shares(crowds, 150, (source) => {
      const setting = settingOf(programOf(source), new Terms());
      const semantics = new Semantics(setting);
      const [rule] = setting.program.rules;
      const effects = new Set<string>();
      someMatch(semantics.database(semantics.initial), rule.premises, ({ substitution, rows }) => {
        const conclusions = conclusionsOf(setting, { rule, substitution });
        const consumed = rows.filter(({ predicate }) => predicate === "p" || predicate === "q");
        if (conclusions) effects.add(`${text(consumed)} -o ${text(conclusions.facts)}`);
        return false;
      });
      const firings = semantics.firings(semantics.initial, rule, new Map());
      expect(new Set(firings.map(({ consumed, facts }) => `${text(consumed)} -o ${text(facts)}`))).toEqual(effects);
      return effects.size > 1 ? "several" : "few";
    });
    expect(share("several")).toBeGreaterThan(0.05);
  });
});
