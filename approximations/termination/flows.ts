/**
 * A tree grammar for the terms that a program can make. A production stands for some terms, and a flow is a set of
 * productions. There are finitely many terms unless one that adds a layer is among its own parts, at any remove.
 */

import type { Span } from "../../engine/core/diagnostics.ts";
import type { Sort } from "../../engine/core/program.ts";
import { sortText } from "../../engine/core/sorts.ts";
import { tick } from "../../engine/support/budget.ts";
import { components } from "../../engine/support/graphs.ts";

/** The head of a list that is not empty. */
export const CONS = "::";

/** A term's outermost constructor, and the constructors that are written right under it. */
export interface Crown {
  readonly sort: Sort;
  readonly head: string;
  readonly below: readonly (string | undefined)[];
}

export function constructorKey(sort: Sort, head: string): string {
  return head === CONS ? `${CONS} ${sortText(sort)}` : head;
}

/** Where a term gets bigger. */
export interface Growth {
  /** Missing for an equation. */
  readonly rule?: string;
  /** A constructor, an operator or `substitution`. */
  readonly through: string;
  readonly isArithmetic?: boolean;
  /** Something that we do not follow, such as a guard, may bound it. */
  readonly doubtful: boolean;
  readonly at?: Span;
}

export interface Production {
  /** The production has finitely many terms if each of these has. */
  readonly parts: Iterable<Production>;
  /** Missing if the terms are no bigger than the biggest of the parts. */
  readonly growth?: Growth;
  /** What a pattern finds at each position inside, if it can fit the production. */
  readonly inside?: (pattern: Crown) => readonly Flow[] | undefined;
}

/** Work still to be done, so that propagation never recurses. */
export type Worklist = (() => void)[];

type Listener = (production: Production) => void;

export class Flow implements Production {
  /** Its own productions, and the flows that it includes. */
  readonly parts: Production[] = [];
  /** Productions travel only towards a pattern that asks for them. */
  private demand?: { readonly arrived: Set<Production>; readonly listeners: Listener[] };

  constructor(private readonly worklist: Worklist) {}

  include(part: Production): this {
    if (this.demand) this.draw(part);
    this.parts.push(part);
    return this;
  }

  /** Hears of every production that a pattern can look into, those here now and those to come. */
  each(listener: Listener): void {
    if (!this.demand) {
      this.demand = { arrived: new Set(), listeners: [] };
      for (const part of this.parts) this.draw(part);
    }
    this.demand.listeners.push(listener);
    for (const production of this.demand.arrived) this.worklist.push(() => listener(production));
  }

  private draw(part: Production): void {
    if (part instanceof Flow) this.worklist.push(() => part.each((production) => this.receive(production)));
    else if (part.inside) this.worklist.push(() => this.receive(part));
  }

  private receive(production: Production): void {
    if (!this.demand || this.demand.arrived.has(production)) return;
    this.demand.arrived.add(production);
    for (const listener of this.demand.listeners) this.worklist.push(() => listener(production));
  }
}

/** The first of the productions that can grow out of its own terms. */
export function selfFeeding(growing: readonly Production[]): Production | undefined {
  const cycles = components(growing, ({ parts }) => {
    tick();
    return parts;
  }).filter(({ length }) => length > 1);
  const onCycles = new Set(cycles.flat());
  return growing.find((production) => onCycles.has(production));
}
