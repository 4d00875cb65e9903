/**
 * A tree grammar for the terms that a program can make. A shape stands for some terms, and a flow is a set of shapes.
 * There are finitely many terms unless some shape that adds a layer is among its own parts, at any remove.
 */
import type { Span } from "../../engine/diagnostics.ts";
import type { Term } from "../../engine/program.ts";

/** A term's outermost constructor, and what it is applied to. */
export interface Layer {
  readonly head: string;
  readonly args: readonly Term[];
}

/** Where a term gets bigger. */
export interface Growth {
  /** Missing for an equation. */
  readonly rule?: string;
  /** A constructor, an operator, `choose` or `substitution`. */
  readonly through: string;
  /** Something that we do not follow, such as a guard, may bound it. */
  readonly doubtful: boolean;
  readonly at?: Span;
}

export interface Shape {
  /** The shape has finitely many terms if each of these has. */
  readonly parts: Iterable<Shape>;
  /** Missing if the terms are no bigger than the biggest of the parts. */
  readonly growth?: Growth;
  /** What a pattern finds inside: the flow at a position, if the pattern can fit the shape. */
  readonly argument?: (pattern: Layer, position: number) => Flow | undefined;
}

/** Work still to be done, so that propagation never recurses. */
export type Agenda = (() => void)[];

export class Flow implements Shape {
  readonly parts = new Set<Shape>();
  private readonly listeners: ((shape: Shape) => void)[] = [];
  private readonly sources = new Set<Flow>();
  private readonly agenda: Agenda;

  constructor(agenda: Agenda) {
    this.agenda = agenda;
  }

  add(shape: Shape): this {
    if (this.parts.has(shape)) return this;
    this.parts.add(shape);
    for (const listener of this.listeners) this.agenda.push(() => listener(shape));
    return this;
  }

  /** Hears of every shape, those here now and those to come. */
  each(listener: (shape: Shape) => void): void {
    this.listeners.push(listener);
    for (const shape of this.parts) this.agenda.push(() => listener(shape));
  }

  include(source: Flow): this {
    if (!this.sources.has(source)) source.each((shape) => this.add(shape));
    this.sources.add(source);
    return this;
  }
}

function reachable(roots: Iterable<Shape>, within?: ReadonlySet<Shape>): Set<Shape> {
  const reached = new Set(roots);
  for (const shape of reached) for (const part of shape.parts) if (within?.has(part) ?? true) reached.add(part);
  return reached;
}

/** The shapes that lead to a cycle: what is left once those without parts are removed, over and over. */
function unfounded(shapes: ReadonlySet<Shape>): Set<Shape> {
  const waiting = new Map([...shapes].map((shape) => [shape, new Set(shape.parts)]));
  const wholes = new Map([...shapes].map((shape): [Shape, Shape[]] => [shape, []]));
  for (const shape of shapes) for (const part of shape.parts) wholes.get(part)?.push(shape);
  const founded = new Set([...shapes].filter((shape) => waiting.get(shape)?.size === 0));
  for (const part of founded) {
    for (const whole of wholes.get(part) ?? []) {
      const rest = waiting.get(whole);
      if (rest?.delete(part) && rest.size === 0) founded.add(whole);
    }
  }
  return new Set([...shapes].filter((shape) => !founded.has(shape)));
}

/** The first of the shapes that can grow out of its own terms. */
export function selfFeeding(growing: readonly Shape[]): Shape | undefined {
  const suspects = unfounded(reachable(growing));
  return growing.find((shape) => suspects.has(shape) && reachable(shape.parts, suspects).has(shape));
}
