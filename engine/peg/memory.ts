/** What a matcher remembers of the rules that it has applied, which is also how left recursion grows. */
import type { Node } from "./node.ts";
import type { PegStep } from "./steps.ts";

/** Null if the rule did not match. */
export type RuleResult = Node | null;

export interface MatchMemory {
  /** The steps taken so far, for the matcher to count. */
  work: number;
  /** The outcome, if it is known. If not, the application has begun, and the rule's body is to be matched. */
  enter(rule: PegStep, start: number): RuleResult | undefined;
  /** Takes what the latest application's body gave. Ends it with its outcome, unless the body is to be matched again. */
  leave(rule: PegStep, start: number, outcome: RuleResult): RuleResult | undefined;
}

/** An application is remembered only if it took this many steps, which keeps time linear and the table small. */
const WORTH_REMEMBERING = 100;

/** Of a rule that is left-recursive. */
interface RuleCall {
  readonly start: number;
  readonly caller: RuleCall | undefined;
  /** The application of the same rule that this one lies in. */
  readonly outer: RuleCall | undefined;
  /** The longest match so far, which is null at first. */
  seed: RuleResult | undefined;
  /** The outcome depends on a seed, so it must not be remembered. */
  provisional: boolean;
}

/** Every rule that meets itself grows a seed of its own. That gives Ohm's outcomes, so long as nothing is tangled. */
export class SparseMemory implements MatchMemory {
  work = 0;
  /** Some cycle of left recursion has been entered, or closed, at more than one of its rules. */
  isTangled = false;
  /** The work done before each application that is under way. */
  private readonly earlierWork: number[] = [];
  private latest: RuleCall | undefined = undefined;
  private readonly innermost: (RuleCall | undefined)[] = [];
  private readonly remembered: Map<number, RuleResult>[] = [];
  private readonly heads: number[] = [];

  enter({ index, cycle }: PegStep, start: number): RuleResult | undefined {
    const seed = cycle < 0 ? undefined : this.seedOf(index, cycle, start);
    const known = seed === undefined ? this.remembered[index]?.get(start) : seed;
    if (known !== undefined) return known;
    this.earlierWork.push(this.work);
    if (cycle >= 0) {
      this.latest = { start, caller: this.latest, outer: this.innermost[index], seed: undefined, provisional: false };
      this.innermost[index] = this.latest;
    }
    return undefined;
  }

  leave({ index, cycle }: PegStep, start: number, latest: RuleResult): RuleResult | undefined {
    const application = cycle < 0 ? undefined : this.latest;
    if (application) {
      if (application.seed !== undefined && latest && latest.end > (application.seed?.end ?? -1)) {
        application.seed = latest;
        return undefined;
      }
      this.latest = application.caller;
      this.innermost[index] = application.outer;
    }
    const outcome = application?.seed ?? latest;
    const work = this.earlierWork.pop() as number;
    if (this.work - work > WORTH_REMEMBERING && !application?.provisional) {
      this.remembered[index] ??= new Map();
      this.remembered[index].set(start, outcome);
      this.work = work;
    }
    return outcome;
  }

  /** Undefined unless the rule is already being applied here. */
  private seedOf(index: number, cycle: number, start: number): RuleResult | undefined {
    const outer = this.innermost[index];
    this.heads[cycle] ??= index;
    const head = this.heads[cycle];
    if (index !== head && (outer?.start === start || this.innermost[head]?.start !== start)) this.isTangled = true;
    if (outer?.start !== start) return undefined;
    for (let inner = this.latest; inner && inner !== outer; inner = inner.caller) inner.provisional = true;
    outer.seed ??= null;
    return outer.seed;
  }
}

interface Recursion {
  outcome: RuleResult;
  readonly head: number;
  /** How many applications at its place lay outside the head, or were the head, when it was found. */
  readonly height: number;
  /** The rules that have come between the head and itself. */
  readonly involved: Set<number>;
  readonly earlier: Recursion | undefined;
}

/** Ohm's own bookkeeping. Where left recursion is tangled, what Ohm matches depends on all that it remembers. */
export class FullMemory implements MatchMemory {
  work = 0;
  private readonly applications: { rule: number; start: number; growing?: Recursion }[] = [];
  private readonly remembered: Map<number, Recursion | { outcome: RuleResult }>[] = [];
  /** At each offset, the recursion found last. */
  private readonly recursions = new Map<number, Recursion | undefined>();

  enter({ index: rule, cycle }: PegStep, start: number): RuleResult | undefined {
    this.remembered[rule] ??= new Map();
    const known = this.remembered[rule].get(start);
    const active = cycle >= 0 ? this.activeAt(start) : [];
    const recursion = known && "head" in known ? known : undefined;
    if (active.includes(rule)) {
      const earlier = this.recursions.get(start);
      if (earlier?.head === rule) for (const one of active.slice(recursion?.height)) recursion?.involved.add(one);
      if (known) return known.outcome;
      const height = active.indexOf(rule) + 1;
      const found = { outcome: null, head: rule, height, involved: new Set(active.slice(height)), earlier };
      this.remembered[rule].set(start, found);
      this.recursions.set(start, found);
      return null;
    }
    if (known && !active.some((one) => recursion?.involved.has(one))) return known.outcome;
    this.applications.push({ rule, start });
    return undefined;
  }

  leave({ index: rule }: PegStep, start: number, latest: RuleResult): RuleResult | undefined {
    const application = this.applications[this.applications.length - 1];
    const { growing } = application;
    const current = this.recursions.get(start);
    const recursion = growing ?? (current?.head === rule ? current : undefined);
    if (recursion && latest && latest.end > (growing?.outcome?.end ?? -1)) {
      recursion.outcome = latest;
      application.growing = recursion;
      return undefined;
    }
    this.applications.pop();
    if (recursion) this.recursions.set(start, current?.earlier);
    if (recursion || !current?.involved.has(rule)) this.remembered[rule].set(start, recursion ?? { outcome: latest });
    return growing ? growing.outcome : latest;
  }

  private activeAt(start: number): number[] {
    const outside = this.applications.findLastIndex((application) => application.start !== start);
    return this.applications.slice(outside + 1).map(({ rule }) => rule);
  }
}
