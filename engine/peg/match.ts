/**
 * Matches text against an Ohm grammar, as Ohm does but on a stack of its own. Ohm's matcher recurses, and overflows
 * within a few hundred parentheses; it also remembers every application, which takes 2 KB for each byte of input.
 */

import type { PegRule, Repeat } from "../core/peg.ts";
import { tick } from "../support/budget.ts";
import { unless } from "../support/unless.ts";
import { FullMemory, type MatchMemory, type RuleResult, SparseMemory } from "./memory.ts";
import { type Node, stretchOver } from "./node.ts";
import type { PegStep } from "./steps.ts";

/** Of rules within rules. Repetition and left recursion do not count. */
export const DEPTH_LIMIT = 50_000;

export interface Mismatch {
  /** The farthest that any alternative got. */
  readonly offset: number;
  readonly expected: readonly string[];
  /** Set if matching stopped at a limit. That on a token is the regular expression engine's. */
  readonly limit?: "depth" | "token";
  /** Set if matching stopped because a round of this repetition matched nothing. */
  readonly stalled?: { readonly owner: PegRule; readonly loop: Repeat };
}

const NO_PARTS: readonly Node[] = [];

interface StepFrame {
  readonly step: PegStep;
  readonly start: number;
  readonly mark: number;
  /** The item being tried, or the rounds of a repetition so far. */
  count: number;
  /** Where the current round of a repetition began. */
  round: number;
  readonly failures: number;
}

/** Matches from `start` as far as the step goes, and gives its parts. */
export function match(step: PegStep, text: string, start: number): Node[] | Mismatch {
  const memory = new SparseMemory();
  const result = matchWith(memory, step, text, start);
  if (!memory.isTangled) return result;
  // Ohm can lose track of tangled left recursion, and then fails on a text that the grammar plainly describes.
  const ohms = matchWith(new FullMemory(), step, text, start);
  return Array.isArray(ohms) ? ohms : result;
}

function matchWith(memory: MatchMemory, step: PegStep, text: string, start: number): Node[] | Mismatch {
  const matcher = new PegMatcher(memory, text, start);
  return unless(RangeError, () => matcher.run(step)) ?? { offset: matcher.offset, expected: [], limit: "token" };
}

class PegMatcher {
  private readonly frames: StepFrame[] = [];
  private readonly nodes: Node[] = [];
  private matched = true;
  private depth = 0;
  private stalled: Mismatch["stalled"] = undefined;
  private spacesFrom = -1;
  private spacesTo = -1;
  /** Inside `~` and spaces, failures are no news. */
  private quiet = 0;
  private farthest = -1;
  private readonly failures: PegStep[] = [];
  private failureCount = 0;

  constructor(
    private readonly memory: MatchMemory,
    private readonly text: string,
    public offset: number,
  ) {}

  run(root: PegStep): Node[] | Mismatch {
    const { frames } = this;
    let next: PegStep | undefined = root;
    while (next || frames.length > 0) {
      next = next ? this.enter(next) : this.resume(frames[frames.length - 1]);
      if (this.depth > DEPTH_LIMIT) return { offset: this.offset, expected: [], limit: "depth" };
      if (this.stalled) return { offset: this.offset, expected: [], stalled: this.stalled };
    }
    if (this.matched) return this.nodes;
    const expected = new Set(this.failures.slice(0, this.failureCount).flatMap((step) => step.expected));
    return { offset: Math.max(this.farthest, this.offset), expected: [...expected] };
  }

  /** Gives the step to try next, or nothing once `matched` holds this one's result. */
  private enter(step: PegStep): PegStep | undefined {
    this.memory.work++;
    switch (step.kind) {
      case "text":
        return this.leaf(step, this.text.startsWith(step.text, this.offset) ? this.offset + step.text.length : -1);
      case "pattern":
        step.pattern.lastIndex = this.offset;
        return this.leaf(step, step.pattern.test(this.text) ? step.pattern.lastIndex : -1);
      case "apply":
        return this.enterRule(step);
      case "spaces":
        if (this.skipAtOnce(step)) return undefined;
        this.quiet++;
        break;
      case "not":
        this.quiet++;
    }
    this.push(step, 0);
    this.matched = step.kind === "sequence";
    return step.items[0];
  }

  /** Most skipping is where spaces were just skipped, or is the matter of one token. Tells whether this was. */
  private skipAtOnce({ isExhaustive, items }: PegStep): boolean {
    if (!isExhaustive || (this.offset !== this.spacesFrom && this.offset !== this.spacesTo)) {
      const { kind, pattern } = items[0];
      if (kind !== "pattern") return false;
      pattern.lastIndex = this.offset;
      this.spacesFrom = this.offset;
      this.spacesTo = pattern.test(this.text) ? pattern.lastIndex : this.offset;
    }
    this.offset = this.spacesTo;
    this.matched = true;
    return true;
  }

  /** Goes on with a step, now that `matched` tells how its latest item went. */
  private resume(frame: StepFrame): PegStep | undefined {
    const { kind, items } = frame.step;
    switch (kind) {
      case "sequence":
        if (this.matched && ++frame.count < items.length) return items[frame.count];
        if (!this.matched) this.rewind(frame);
        break;
      case "choice":
        if (!this.matched && ++frame.count < items.length) return items[frame.count];
        break;
      case "repeat":
        return this.resumeRepetition(frame);
      case "apply":
        return this.resumeRule(frame);
      case "ahead":
        this.offset = frame.start;
        for (const node of this.nodes.splice(frame.mark)) this.nodes.push({ ...node, ahead: true });
        break;
      case "not":
        this.quiet--;
        this.rewind(frame);
        this.matched = !this.matched;
        break;
      case "spaces":
        this.quiet--;
        this.dropNodes(frame.mark);
        this.spacesFrom = frame.start;
        this.spacesTo = this.offset;
        this.matched = true;
    }
    this.frames.pop();
    return undefined;
  }

  private resumeRepetition(frame: StepFrame): PegStep | undefined {
    const { items, arity } = frame.step;
    const loop = frame.step.loop as Repeat;
    if (this.matched) frame.count++;
    if (this.matched && loop.operator !== "?") {
      if (this.offset === frame.round) {
        this.stalled = { loop, owner: this.frames.findLast(({ step }) => step.rule)?.step.rule as PegRule };
      }
      tick();
      frame.round = this.offset;
      return items[0];
    }
    this.frames.pop();
    this.matched = frame.count > 0 || loop.operator !== "+";
    if (!this.matched) return undefined;
    const rounds = frame.count === 0 ? NO_PARTS : this.nodes.splice(frame.mark);
    if (arity === 1 || rounds === NO_PARTS) {
      for (let column = 0; column < arity; column++) this.nodes.push(this.repeated(rounds));
      return undefined;
    }
    const group: Node[] = [];
    for (let column = 0; column < arity; column++) {
      const { parts, start, end } = this.repeated(rounds.filter((_, index) => index % arity === column));
      this.nodes.push({ rule: undefined, repeated: true, start, end, parts, group });
      group.push(this.nodes[this.nodes.length - 1]);
    }
    return undefined;
  }

  private repeated(parts: readonly Node[]): Node {
    if (parts.length === 0) return { rule: undefined, repeated: true, start: this.offset, end: this.offset, parts };
    const { start, end } = stretchOver(parts);
    return { rule: undefined, repeated: true, start, end, parts };
  }

  private enterRule(step: PegStep): PegStep | undefined {
    tick();
    const known = this.memory.enter(step, this.offset);
    if (known !== undefined) return this.accept(known);
    this.push(step, this.farthest === this.offset ? this.failureCount : 0);
    this.depth++;
    return step.items[0];
  }

  private resumeRule(frame: StepFrame): PegStep | undefined {
    const { step, start, mark } = frame;
    const node = this.memory.leave(
      step,
      start,
      this.matched
        ? { rule: step.rule, repeated: false, start, end: this.offset, parts: this.nodes.splice(mark) }
        : null,
    );
    this.offset = start;
    if (node === undefined) return step.items[0];
    this.frames.pop();
    this.depth--;
    if (!node && step.expected.length > 0 && this.quiet === 0 && this.farthest <= start) {
      this.failureCount = frame.failures;
      this.fail(step);
    }
    return this.accept(node);
  }

  private push(step: PegStep, failures: number): void {
    this.frames.push({ step, start: this.offset, mark: this.nodes.length, count: 0, round: this.offset, failures });
  }

  private leaf(step: PegStep, end: number): undefined {
    if (end >= 0) return this.accept({ rule: step.rule, repeated: false, start: this.offset, end, parts: NO_PARTS });
    this.fail(step);
    return this.accept(null);
  }

  private accept(node: RuleResult): undefined {
    this.matched = node !== null;
    if (node) {
      this.nodes.push(node);
      this.offset = node.end;
    }
    return undefined;
  }

  private fail(step: PegStep): void {
    if (this.quiet > 0 || this.offset < this.farthest) return;
    if (this.offset > this.farthest) this.failureCount = 0;
    this.farthest = this.offset;
    this.failures[this.failureCount++] = step;
  }

  private rewind(frame: StepFrame): void {
    this.offset = frame.start;
    this.dropNodes(frame.mark);
  }

  private dropNodes(mark: number): void {
    while (this.nodes.length > mark) this.nodes.pop();
  }
}
