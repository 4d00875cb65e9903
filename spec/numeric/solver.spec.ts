import fc from "fast-check";
import { expect, it } from "vitest";
import { verify } from "../../approximations/verify/verify.ts";
import { finish } from "../../engine/evaluation/run.ts";
import { latticeOf } from "../../engine/lattices/domains/named.ts";
import { settingOf } from "../../engine/reference/database.ts";
import { start } from "../../engine/start.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { programOf } from "../support/load.ts";
import { escapingRules, evaluate, factsOf } from "./support.ts";

// Rules between a few nodes make graphs that no structured program has: loops with several entries, and joins of two.
const node = fc.constantFrom("a", "b", "c", "d", "e");
const term = fc.constantFrom("X", "Y", "X + 1", "X - Y", "2 * X", "Y / 2", "X mod 3", "min(X, 7)", "-Y", "4");
const guard = fc.constantFrom("X < 9", "X >= Y", "X != 0", "X + Y = 6", "Y < X * X", "0 = 0");
const rule = fc
  .tuple(node, node, guard, node, term)
  .map(
    ([first, second, test, target, value]) =>
      `!at(${first}, X), !at(${second}, Y), ${test} -o !at(${target}, ${value})`,
  );
const fact = fc.tuple(node, fc.integer({ min: -3, max: 5 })).map(([at, value]) => `!at(${at}, ${value}).`);
const domain = fc.constantFrom("intervals", "intervals", "intervals(-4, 4)", "signs", "parity");

it("covers the concrete facts of generated rules with a post-fixpoint, all of it supported", {
  timeout: PATIENCE,
}, () => {
  const parts = [
    fc.array(rule, { minLength: 3, maxLength: 10 }),
    fc.array(fact, { minLength: 3, maxLength: 4 }),
  ] as const;
  shares(fc.tuple(...parts, domain), 30, ([rules, facts, name]) => {
    const program = programOf(`sort node = a | b | c | d | e. pred !at(node, int). abstract int by ${name}.
      ${facts.join(" ")} ${rules.map((text, at) => `rule r${at}: ${text}.`).join("\n")}`);
    const outcome = evaluate(program);
    expect([outcome.status, escapingRules(program, outcome)]).toEqual(["saturated", []]);

    const { terms } = outcome.state;
    const lattice = latticeOf(program, terms);
    const abstract = factsOf(program, outcome);
    const concrete = factsOf(program, finish(start({ ...program, abstraction: undefined }, terms, { maxSteps: 100 })));
    const missed = concrete.filter(
      ({ args }) => !abstract.some((row) => row.args.every((arg, at) => lattice?.includes(arg, args[at]))),
    );
    expect(missed).toEqual([]);

    const [setting, result] = [settingOf(program, terms), { facts: abstract, merges: [] }];
    expect(verify({ setting, result, factsFor: () => [], seeds: [], limits: {} }).supported).toEqual([]);
    return "covered";
  });
});
