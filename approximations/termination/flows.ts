/**
 * A tree grammar for the terms that a program can make. A shape stands for some terms, and a flow is a set of shapes.
 * There are finitely many terms unless some shape that adds a layer is among its own parts, at any remove.
 */

import type { Span } from "../../engine/core/diagnostics.ts";
import type { Sort } from "../../engine/core/program.ts";
import { sortText } from "../../engine/core/sorts.ts";
import { tick } from "../../engine/support/budget.ts";
import { components } from "../../engine/support/graphs.ts";

/** The head of a list that is not empty. */
export const CONS = "::";

/** A term's outermost constructor, and the constructors that are written right under it. */
export interface Layer {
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

export interface Shape {
  /** The shape has finitely many terms if each of these has. */
  readonly parts: Iterable<Shape>;
  /** Missing if the terms are no bigger than the biggest of the parts. */
  readonly growth?: Growth;
  /** What a pattern finds at each position inside, if it can fit the shape. */
  readonly inside?: (pattern: Layer) => readonly Flow[] | undefined;
}

/** Work still to be done, so that propagation never recurses. */
export type Agenda = (() => void)[];

type Listener = (shape: Shape) => void;

export class Flow implements Shape {
  /** Its own shapes, and the flows that it includes. */
  readonly parts: Shape[] = [];
  /** Shapes travel only towards a pattern that asks for them. */
  private demand?: { readonly arrived: Set<Shape>; readonly listeners: Listener[] };
  private readonly agenda: Agenda;

  constructor(agenda: Agenda) {
    this.agenda = agenda;
  }

  include(part: Shape): this {
    if (this.demand) this.draw(part);
    this.parts.push(part);
    return this;
  }

  /** Hears of every shape that a pattern can look into, those here now and those to come. */
  each(listener: Listener): void {
    if (!this.demand) {
      this.demand = { arrived: new Set(), listeners: [] };
      for (const part of this.parts) this.draw(part);
    }
    this.demand.listeners.push(listener);
    for (const shape of this.demand.arrived) this.agenda.push(() => listener(shape));
  }

  private draw(part: Shape): void {
    if (part instanceof Flow) this.agenda.push(() => part.each((shape) => this.receive(shape)));
    else if (part.inside) this.agenda.push(() => this.receive(part));
  }

  private receive(shape: Shape): void {
    if (!this.demand || this.demand.arrived.has(shape)) return;
    this.demand.arrived.add(shape);
    for (const listener of this.demand.listeners) this.agenda.push(() => listener(shape));
  }
}

/** The first of the shapes that can grow out of its own terms. */
export function selfFeeding(growing: readonly Shape[]): Shape | undefined {
  const cycles = components(growing, ({ parts }) => {
    tick();
    return parts;
  }).filter(({ length }) => length > 1);
  const onCycles = new Set(cycles.flat());
  return growing.find((shape) => onCycles.has(shape));
}
