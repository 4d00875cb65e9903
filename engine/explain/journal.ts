/** The firings of a run, packed, since there may be millions. Steps count from 1. */

import type { Rule } from "../core/program.ts";
import type { Firing } from "../evaluation/run.ts";
import type { Meter } from "../terms/meter.ts";
import { NONE, type TermId } from "../terms/terms.ts";

/** Generous, so that a run that reaches its memory limit leaves room to explain it. */
const BYTES_PER_STEP = 256;

class GrowingArray {
  length = 0;
  items = new Int32Array(1024);

  push(item: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = item;
  }
}

export class Journal {
  private readonly rules: Rule[] = [];
  private readonly starts = new GrowingArray();
  private readonly values = new GrowingArray();

  constructor(private readonly meter: Meter) {}

  /** To be given to a run as its `observe`. */
  readonly observe = ({ rule, substitution }: Firing): void => {
    this.rules.push(rule);
    this.starts.push(this.values.length);
    for (const name of rule.variables.keys()) this.values.push(substitution.get(name) ?? NONE);
    this.meter.charge(BYTES_PER_STEP);
  };

  get steps(): number {
    return this.rules.length;
  }

  firing(step: number): Firing {
    const rule = this.rules[step - 1];
    const substitution = new Map<string, TermId>();
    let at = this.starts.items[step - 1];
    for (const name of rule.variables.keys()) {
      const value = this.values.items[at++];
      if (value !== NONE) substitution.set(name, value);
    }
    return { rule, substitution };
  }
}

/** Steps filed by a tuple of terms. A look-up gives all those with that key, and now and then others. */
export class StepIndex {
  private readonly newest: Int32Array;
  private readonly steps = new GrowingArray();
  private readonly earlier = new GrowingArray();

  constructor(expected: number) {
    this.newest = new Int32Array(2 * expected + 1).fill(-1);
  }

  add(key: readonly TermId[], step: number): void {
    const slot = this.slotOf(key);
    if (this.steps.items[this.newest[slot]] === step) return;
    this.earlier.push(this.newest[slot]);
    this.newest[slot] = this.steps.length;
    this.steps.push(step);
  }

  /** Newest first. */
  before(key: readonly TermId[], bound: number): number[] {
    const found: number[] = [];
    for (let entry = this.newest[this.slotOf(key)]; entry >= 0; entry = this.earlier.items[entry]) {
      if (this.steps.items[entry] < bound) found.push(this.steps.items[entry]);
    }
    return found;
  }

  private slotOf(key: readonly TermId[]): number {
    return (key.reduce((mixed, term) => Math.imul(mixed + term, 0x01000193), 0) >>> 0) % this.newest.length;
  }
}
