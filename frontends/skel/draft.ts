/** A rule in the making. Matching refines its premises' variables, so that every pattern ends up in a premise. */

import type { Span } from "../../engine/core/diagnostics.ts";
import { tick } from "../../engine/support/budget.ts";
import type { Declaration, PropositionTree, TermTree } from "../../engine/syntax/tree.ts";
import type { Global, SkelVariable } from "./core.ts";
import { capitalised, Namespace } from "./names.ts";

/** A variable of the rule. */
export interface Placeholder {
  readonly kind: "unknown";
  /** What to call it if no Skel variable names it. */
  readonly hint: string;
  /** It keeps its name even when it is used once, so that a `skolem` can mention it. */
  readonly isNamed?: boolean;
  /** The `def` that it equals. */
  readonly definition?: string;
}

export type Value =
  | Placeholder
  | {
      readonly kind: "node";
      readonly name: string;
      readonly args: readonly Value[];
      readonly size: number;
      readonly at?: Span;
    }
  | { readonly kind: "leaf"; readonly tree: TermTree };

export interface DraftAtom {
  readonly predicate: string;
  readonly args: readonly Value[];
  readonly persistent?: boolean;
}

/** Where the function that a rule belongs to sends its result. */
export const OWN: Placeholder = { kind: "unknown", hint: "D", isNamed: true };
/** Where the result that a rule resumes with has arrived. */
export const AWAITED: Placeholder = { kind: "unknown", hint: "D0" };
/** Where the call that a rule makes will send its result: the only existential that a rule can have. */
export const FRESH: Placeholder = { kind: "unknown", hint: "D1" };

const DESTINATIONS = [OWN, AWAITED, FRESH];

/** How many constructors it takes to write the values out. */
export function sizeOf(values: readonly Value[]): number {
  return values.reduce((sum, value) => sum + (value.kind === "node" ? value.size : 0), 0);
}

export function node(name: string, args: readonly Value[] = [], at?: Span): Value {
  return { kind: "node", name, args, size: 1 + sizeOf(args), at };
}

export class Draft {
  premises: DraftAtom[] = [];
  /** Each Skel variable in scope, as one value for each column of its type. */
  private variables = new Map<SkelVariable, readonly Value[]>();
  constants = new Map<Global, readonly Value[]>();
  private refinements = new Map<Placeholder, Value>();
  private names = new Map<Placeholder, string>();

  /** The rule is called `stem`, or `stem_N` if it resumes after the Nth call since. */
  constructor(
    readonly stem: string,
    readonly calls = 0,
  ) {}

  get name(): string {
    return this.calls === 0 ? this.stem : `${this.stem}_${this.calls}`;
  }

  /** A copy in which `unknown` is `value`. A `suffix` goes on its name. */
  refined(unknown: Placeholder, value: Value, suffix?: string): Draft {
    const copy = suffix ? new Draft(`${this.name}_${suffix}`) : new Draft(this.stem, this.calls);
    copy.premises = [...this.premises];
    copy.variables = new Map(this.variables);
    copy.constants = new Map(this.constants);
    copy.names = new Map(this.names);
    copy.refinements = new Map(this.refinements).set(unknown, value);
    return copy;
  }

  /** What is known of the value's outermost constructor. */
  resolve(value: Value): Value {
    tick();
    return (value.kind === "unknown" && this.refinements.get(value)) || value;
  }

  bind(variable: SkelVariable, values: readonly Value[]): void {
    this.variables.set(variable, values);
    values.forEach((value, index) => {
      if (value.kind !== "unknown" || this.names.has(value)) return;
      this.names.set(value, values.length > 1 ? `${variable.name}${index + 1}` : variable.name);
    });
  }

  valuesOf(variables: readonly SkelVariable[]): Value[] {
    return variables.flatMap((variable) => this.variables.get(variable) ?? []);
  }

  /** The tree of a value with no variable in it. */
  closed(value: Value, at: Span): TermTree {
    return this.writer([], at)(value);
  }

  rule(text: string, conclusions: readonly DraftAtom[], at: Span): Declaration {
    const matched = [...this.refinements].filter(([{ definition }]) => definition);
    const facts = [...this.premises, ...conclusions];
    const values = [...facts.flatMap(({ args }) => args), ...matched.map(([, value]) => value)];
    const write = this.writer(values, at);
    const atom = ({ predicate, args, persistent = false }: DraftAtom): PropositionTree => {
      return { kind: "atom", predicate: { text: predicate, at }, args: args.map(write), persistent, at };
    };
    const guards = matched.map(([{ definition = "" }, value]): PropositionTree => {
      return { kind: "relation", relation: "=", left: write(value), right: write(node(definition)), at };
    });
    return {
      kind: "rule",
      name: { text, at },
      premises: [...this.premises.map(atom), ...guards],
      existentials: values.includes(FRESH) ? [{ text: FRESH.hint, at }] : [],
      conclusions: conclusions.map(atom),
      at,
    };
  }

  private writer(values: readonly Value[], at: Span): (value: Value) => TermTree {
    const uses = new Map<Placeholder, number>();
    const count = (part: Value): void => {
      const value = this.resolve(part);
      if (value.kind === "node") value.args.forEach(count);
      else if (value.kind === "unknown") uses.set(value, (uses.get(value) ?? 0) + 1);
    };
    values.forEach(count);
    const namespace = new Namespace([...DESTINATIONS.map(({ hint }) => hint), "Inf"]);
    const nameOf = (unknown: Placeholder): string => {
      const given = this.names.get(unknown);
      const mark = uses.get(unknown) === 1 ? "_" : "";
      if (DESTINATIONS.includes(unknown)) return mark + unknown.hint;
      return mark && !given && !unknown.isNamed
        ? mark
        : mark + namespace.of(unknown, capitalised(given ?? unknown.hint));
    };
    const write = (part: Value): TermTree => {
      const value = this.resolve(part);
      if (value.kind === "leaf") return value.tree;
      if (value.kind === "unknown") {
        if (value.definition) return write(node(value.definition));
        return { kind: "variable", name: { text: nameOf(value), at }, args: [], at };
      }
      const place = value.at ?? at;
      return { kind: "symbol", name: { text: value.name, at: place }, args: value.args.map(write), at: place };
    };
    return write;
  }
}
