/** Sends a new row to the joins that it may trigger, however many rules read its predicate. */
import { append, grouped, tally } from "../support/groups.ts";
import { sizes } from "../terms/sizes.ts";
import type { Terms } from "../terms/terms.ts";
import { type Scan, scansIn } from "./clause.ts";
import type { Pattern, Slot } from "./expression.ts";
import { type IndexSpec, type IndexSpecs, scanShape } from "./indexes.ts";
import type { Delegation, Join } from "./plan.ts";
import { outlineOf } from "./search/moves.ts";
import { type Destination, writeDispatch } from "./write-dispatch.ts";

export type Triggered = (Join | Delegation) & { readonly trigger: Scan; readonly id: number };

const NO_KEYS: ReadonlySet<Slot> = new Set();

/** The trigger's patterns, with the constants that guards give its slots. */
function narrowed({ clause, trigger }: Triggered): Scan {
  const constants = new Map<Slot, Pattern>();
  for (const goal of clause.goals) {
    if (goal.kind !== "equal" || goal.mergeable) continue;
    const [slot, constant] = goal.left.kind === "slot" ? [goal.left, goal.right] : [goal.right, goal.left];
    if (slot.kind === "slot" && constant.kind === "constant") constants.set(slot.slot, constant);
  }
  const narrow = (pattern: Pattern): Pattern => {
    if (pattern.kind === "slot") return constants.get(pattern.slot) ?? pattern;
    return pattern.kind === "node" ? { ...pattern, parts: pattern.parts.map(narrow) } : pattern;
  };
  return { ...trigger, args: trigger.args.map(narrow) };
}

export class TriggerWriter {
  /** The statements that make the rosters. */
  readonly rosters: string[] = [];
  /** What to do besides, when a row enters an index. */
  readonly wakings = new Map<IndexSpec, string[]>();

  constructor(
    private readonly terms: Terms,
    private readonly specs: IndexSpecs,
  ) {}

  /** `joins` are those of one relation. */
  write(joins: readonly Triggered[]): string {
    // Joins that compete for linear facts take turns. The others can simply all run.
    const competes = joins.length > 1 && joins.some(({ clause }) => clause.consumes);
    const call = (id: number | string, name = `joins${id}`): string =>
      competes ? `turns.enter(${id})` : `${name}(row, delta, joined)`;
    const isPopular = joins.length > sizes.joinsTried;
    const scanOf = (join: Triggered): Scan => {
      if (!join.steps) return outlineOf(join.trigger);
      return isPopular ? narrowed(join) : join.trigger;
    };
    const destinations: Destination[] = [];
    const listed = new Set(joins);
    const partnered = isPopular ? joins.filter(({ clause, steps }) => steps && scansIn(clause.goals).length > 1) : [];
    for (const alike of grouped(partnered, (join) => scanShape(scanOf(join), NO_KEYS)).values()) {
      if (alike.length <= sizes.joinsTried) continue;
      const statement = `${this.roster(alike)}.forEach((id) => ${call("id", "triggered[id]")});`;
      destinations.push({ scan: scanOf(alike[0]), statement });
      for (const join of alike) listed.delete(join);
    }
    for (const join of listed) destinations.push({ scan: scanOf(join), statement: `${call(join.id)};` });
    return `function (row, delta, joined) {\n${writeDispatch(this.terms, destinations)}\n${competes ? "turns.take(row);" : ""}\n}`;
  }

  /** Each join waits for the one of its other premises that the fewest joins have. Gives the roster's name. */
  private roster(joins: readonly Triggered[]): string {
    const name = `roster${this.rosters.length}`;
    const partnersOf = ({ clause, trigger }: Triggered): Scan[] =>
      scansIn(clause.goals).filter((scan) => scan !== trigger);
    const counts = tally(joins.flatMap(partnersOf).map((scan) => scanShape(scan, NO_KEYS)));
    const count = (scan: Scan): number => counts.get(scanShape(scan, NO_KEYS)) ?? 0;
    const byIndex = grouped(joins, (join) => {
      const rarest = partnersOf(join).reduce((best, other) => (count(other) < count(best) ? other : best));
      return this.specs.serving(rarest, NO_KEYS);
    });
    const shifts = [...byIndex].map(([spec, waiting], at) => {
      append(this.wakings, spec, `${name}.wake(${at});`);
      return `[index${spec.id}, [${waiting.map(({ id }) => id)}]]`;
    });
    this.rosters.push(`const ${name} = new helpers.Roster([${shifts}]);`);
    return name;
  }
}
