/** Writes one JavaScript function as nested loops. Every name in it is a fixed word and a number. */

import { BUILTINS } from "../core/builtins.ts";
import { remembered } from "../support/memo.ts";
import { type Expression, type Pattern, partsOf, type Slot, slotsIn } from "./expression.ts";

const BUILTIN_NAMES = [...BUILTINS.keys()];

interface Loop {
  /** Declarations at the top of its body, for what is computed once an iteration. */
  readonly declarations: string[];
  /** Abandons the current match. */
  readonly fail: string;
  closing: string;
  /** The nodes matched in it, which a conclusion that spells them again need not make. */
  readonly nodes: Map<string, string>;
}

export function childOf(term: string, position: number): string {
  return `terms.cells[(${term} << 2) + ${position + 1}]`;
}

export function symbolOf(term: string): string {
  return `terms.cells[${term} << 2]`;
}

function computation(expression: Expression, [first, second = "0", third = "0"]: readonly string[]): string {
  switch (expression.kind) {
    case "node":
      return `terms.make(${expression.symbol}, ${first}, ${second}, ${third})`;
    case "apply":
      return `apply(terms, ${first}, ${second})`;
    case "builtin":
      return `builtin${BUILTIN_NAMES.indexOf(expression.name)}(terms, ${first}, ${second}, ${third})`;
    case "abstraction":
      return `abstractOver(terms, ${first}, [${expression.indices.join()}])`;
    default:
      expression.kind satisfies "strict" | "slot" | "constant";
      return first;
  }
}

const spellings = new WeakMap<Expression, string>();

/** Equal for equal patterns. Anything that no pattern could be, or that is very long, is `?`. */
function spelling(expression: Expression): string {
  if (expression.kind === "slot") return `slot${expression.slot}`;
  if (expression.kind === "constant") return String(expression.term);
  return remembered(spellings, expression, () => {
    const text = expression.kind === "node" ? `${expression.symbol}(${expression.parts.map(spelling).join()})` : "?";
    return text.length > 1000 || text.includes("?") ? "?" : text;
  });
}

export function mayBeUndefined({ kind }: Expression): boolean {
  if (kind === "builtin" || kind === "abstraction") return true;
  kind satisfies "slot" | "constant" | "node" | "apply" | "strict";
  return false;
}

export class Writer {
  private readonly lines: (string | string[])[] = [];
  private readonly loops: Loop[] = [];
  /** The depth of the loop in which each slot is bound. */
  private readonly depths = new Map<Slot, number>();
  private readonly caches = new Map<Expression, string>();
  private names = 0;

  constructor(header: string, fail: string) {
    this.open(`${header} {`, fail, `${fail}\n}`);
  }

  get depth(): number {
    return this.loops.length - 1;
  }

  /** The underscore keeps it apart from the names that go by a slot's or a table's number. */
  name(word: string): string {
    return `${word}_${this.names++}`;
  }

  line(text: string): void {
    this.lines.push(text);
  }

  constant(word: string, value: string): string {
    const name = this.name(word);
    this.line(`const ${name} = ${value};`);
    return name;
  }

  failIf(condition: string): void {
    this.line(`if (${condition}) ${this.loops[this.depth].fail}`);
  }

  open(header: string, fail = "continue;", closing = "}"): void {
    const declarations: string[] = [];
    this.lines.push(header, declarations);
    this.loops.push({ declarations, fail, closing, nodes: new Map() });
  }

  /** Puts the rest of the current loop's body between these. */
  enclose(before: string, after: string): void {
    const loop = this.loops[this.depth];
    this.line(before);
    loop.closing = `${after}\n${loop.closing}`;
  }

  /** Closes the loops deeper than this, forgetting what they bound. */
  closeTo(depth: number): void {
    for (const { closing } of this.loops.splice(depth + 1).reverse()) this.line(closing);
    for (const [slot, at] of this.depths) if (at > depth) this.depths.delete(slot);
  }

  text(): string {
    this.closeTo(-1);
    return this.lines.flat().join("\n");
  }

  /** Binds the slot to the term, or compares them if it is bound already. */
  unify(slot: Slot, term: string): void {
    if (this.depths.has(slot)) this.failIf(`slot${slot} !== ${term}`);
    else {
      this.line(`const slot${slot} = ${term};`);
      this.depths.set(slot, this.depth);
    }
  }

  /** `meet` is told of each slot, with the term found there. */
  match(pattern: Pattern, term: string, meet = (slot: Slot, found: string): void => this.unify(slot, found)): void {
    if (pattern.kind === "slot") meet(pattern.slot, term);
    else if (pattern.kind === "constant") this.failIf(`${term} !== ${pattern.term}`);
    else {
      const node = this.constant("node", term);
      this.failIf(`${symbolOf(node)} !== ${pattern.symbol}`);
      for (const [position, part] of pattern.parts.entries()) this.match(part, childOf(node, position), meet);
      if (spelling(pattern) !== "?") this.loops[this.depth].nodes.set(spelling(pattern), node);
    }
  }

  /** The outermost loop within which the expressions stay the same. */
  depthOf(expressions: readonly Expression[]): number {
    return Math.max(0, ...[...slotsIn(expressions)].map((slot) => this.depths.get(slot) ?? this.depth));
  }

  /** A variable that is 0 at the start of each iteration of that loop. */
  variableAt(depth: number, word: string): string {
    const name = this.name(word);
    this.loops[depth].declarations.push(`let ${name} = 0;`);
    return name;
  }

  /**
   * Writes what computes the expression, and gives its name. `written` holds what is already computed on this path.
   * A hoisted value is still computed on first need, since the loops around it may turn out empty.
   */
  value(expression: Expression, written = new Map<Expression, string>(), hoist = false): string {
    if (expression.kind === "slot") return `slot${expression.slot}`;
    if (expression.kind === "constant") return String(expression.term);
    const key = spelling(expression);
    let name = written.get(expression) ?? this.loops.find(({ nodes }) => nodes.has(key))?.nodes.get(key);
    if (name !== undefined) return name;
    const computed = computation(
      expression,
      partsOf(expression).map((part) => this.value(part, written, hoist)),
    );
    if (hoist) {
      name = this.caches.get(expression) ?? this.variableAt(this.depthOf([expression]), "cached");
      this.caches.set(expression, name);
      this.line(`if (${name} === 0) ${name} = ${computed};`);
    } else name = this.constant("value", computed);
    if (mayBeUndefined(expression)) this.failIf(`${name} === 0`);
    written.set(expression, name);
    return name;
  }
}
