import type { Span } from "../core/diagnostics.ts";
import type { Sort, Variables } from "../core/program.ts";
import type { Report } from "../core/report.ts";
import { sortText } from "../core/sorts.ts";
import type { SymbolTable } from "../core/symbol-table.ts";
import type { Name } from "../syntax/tree.ts";
import { FAULTY, hole, type Inferred, isTooLarge, knownSoFar, SORT_SIZE_LIMIT, solution } from "./inference.ts";
import type { Signature } from "./signature.ts";

/** What all the declarations being checked together share. */
export interface Context {
  readonly signature: Signature;
  readonly report: Report;
  /** The sort of each fresh name, by serial. */
  readonly names: Map<number, Inferred>;
  /** Whether the declarations are those of an approximation file. */
  readonly approximating?: boolean;
  /** Whether a persistent atom may be written without its `!`, as it is in results and in an approximation's base. */
  readonly optionalMarks?: boolean;
}

/** The second half of checking, which waits until every use has had its say about sorts. */
export type Deferred<Result> = () => Result;

export interface ScopeEntry {
  name: string;
  sort: Inferred;
  readonly at?: Span;
  uses: number;
}

/** What may stand for a variable in a declaration. */
export type Policy =
  /** `name` is that of the rule, if the declaration is one. */
  | { readonly kind: "any"; readonly name?: string }
  /** `what` names the declaration: "an initial fact". */
  | { readonly kind: "closed"; readonly what: string }
  /** Only the variables of an existing rule, and `_`. */
  | { readonly kind: "rule"; readonly name: string; readonly variables: Variables };

/** The variables of one declaration, and whether anything in it has gone wrong. */
export class Scope {
  private named?: Map<string, ScopeEntry>;
  private reported?: Set<string>;
  private readonly all: ScopeEntry[] = [];
  /** A failed declaration is left out of the program, so that later passes add no errors of its making. */
  failed = false;

  constructor(
    readonly context: Context,
    private readonly policy: Policy,
  ) {}

  get symbols(): SymbolTable | undefined {
    return this.context.report.symbols;
  }

  error(message: string, at?: Span, suggestion?: string): void {
    this.failed = true;
    this.context.report.error(message, at, suggestion);
  }

  /** Once a declaration, however often it repeats the name. */
  unknown(message: string, name: Name, known: () => Iterable<string>, advice: string): void {
    this.failed = true;
    this.reported ??= new Set();
    if (!this.reported.has(message)) this.context.report.unknown(message, name, known, advice);
    this.reported.add(message);
  }

  variable(name: Name): ScopeEntry {
    const { text, at } = name;
    this.named ??= new Map();
    let variable = this.named.get(text);
    if (!variable) {
      variable = { name: text, sort: this.introduce(name), at, uses: 0 };
      this.all.push(variable);
      if (text !== "_") this.named.set(text, variable);
    }
    if (this.symbols) this.record(name, variable, this.symbols);
    variable.uses++;
    return variable;
  }

  /** A variable is declared where it first stands, and a directive uses those of the rule that it names. */
  private record(name: Name, { sort, uses }: ScopeEntry, symbols: SymbolTable): void {
    const { policy } = this;
    const space = policy.kind !== "closed" && policy.name ? (`rule ${policy.name}` as const) : this;
    if (name.text !== "_" && (uses > 0 || policy.kind !== "any")) symbols.use(space, name);
    else symbols.declare(space, name, { kind: "variable", sort: () => knownSoFar(sort) });
  }

  private introduce(name: Name): Inferred {
    const { policy } = this;
    if (policy.kind === "any" || (policy.kind === "rule" && name.text === "_")) return hole();
    if (policy.kind === "closed") {
      const advice = "A name that starts with a capital or _ is a variable; constructors start with a small letter.";
      this.error(`${name.text} is a variable, but ${policy.what} cannot have variables`, name.at, advice);
      return FAULTY;
    }
    const sort = policy.variables.get(name.text);
    if (sort) return sort;
    const known = [...policy.variables.keys()].filter((other) => !/^_\d+$/.test(other));
    const advice = known.length > 0 ? `Its variables are ${known.join(", ")}.` : "It has no variables.";
    this.unknown(`the rule ${policy.name} has no variable ${name.text}`, name, () => known, advice);
    return FAULTY;
  }

  /** After inference. `what` names the sort's owner, should it be left open. */
  sortOf(inferred: Inferred, what: string, at?: Span): Sort {
    const known = knownSoFar(inferred);
    const sort = solution(inferred);
    if (sort === FAULTY) this.failed = true;
    if (sort || this.failed) return sort ?? FAULTY;
    if (isTooLarge(inferred)) {
      this.error(`the sort of ${what} has more than ${SORT_SIZE_LIMIT} parts`, at, "Declare a sort for it.");
    } else {
      const partly = known.kind === "declared" ? "" : `, beyond ${sortText(known)}`;
      const advice = "Use it as an argument of a predicate or constructor, or give its sort, as in ([] : list(int)).";
      this.error(`nothing tells the sort of ${what}${partly}`, at, advice);
    }
    return FAULTY;
  }

  /** After inference, and before terms are built: gives each `_` a name of its own. */
  close(): Variables {
    let serial = 0;
    const variables = new Map<string, Sort>();
    for (const variable of this.all) {
      const sort = this.sortOf(variable.sort, variable.name, variable.at);
      if (variable.name === "_") {
        do variable.name = `_${++serial}`;
        while (this.isTaken(variable.name));
      }
      variables.set(variable.name, sort);
    }
    return variables;
  }

  private isTaken(name: string): boolean {
    return this.named?.has(name) || (this.policy.kind === "rule" && this.policy.variables.has(name));
  }

  /** The variables written once, other than those that say so by starting with `_`. */
  usedOnce(): ScopeEntry[] {
    return this.all.filter(({ name, uses }) => uses === 1 && !name.startsWith("_"));
  }

  hasWildcard(): boolean {
    return this.all.some(({ name }) => name === "_");
  }

  variableNames(): string[] {
    return [...(this.named?.keys() ?? [])];
  }
}
