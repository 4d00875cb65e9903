/** From S-expressions to core terms: variables, calls, lambdas and bodies. The other forms are in forms.ts. */
import { refuse, type Span } from "../../engine/diagnostics.ts";
import type { TermId } from "../../engine/terms/terms.ts";
import type { Core, Exp } from "./core.ts";
import type { Datum, Identifier, List } from "./datum.ts";
import type { Literals } from "./literals.ts";
import type { Primitive } from "./primitives.ts";
import { Scopes, type Variable } from "./scopes.ts";
import { type Definition, definitionOf, type Formals, headOf, itemsOf, partsOf, requireDistinct } from "./shapes.ts";

/** Expansion recurses on the nesting of forms, though never on their length. Quoted data may nest without limit. */
export const NESTING_LIMIT = 1000;

export type Form = (expander: Expander, form: List) => Exp;
export type Statement = Definition | Datum;

/** What the program and the prelude share. */
export interface Output {
  readonly core: Core;
  readonly literals: Literals;
  /** The labels of the lambdas that someone wrote. */
  readonly functions: TermId[];
}

/** What a name means where no variable has it. */
export interface Surroundings {
  readonly forms: ReadonlyMap<string, Form>;
  /** Each name that some `set!` has as its target, whichever variable that is. */
  readonly assigned: ReadonlySet<string>;
  primitive(name: string): Primitive | undefined;
  /** The prelude's variable, which is then linked in. */
  standard(name: string): Variable | undefined;
  /** The same, for desugaring's own use, so it may be one of the prelude's private names. */
  support(name: string): Variable;
}

export class Expander {
  readonly core: Core;
  readonly literals: Literals;
  readonly scopes: Scopes;
  /** The targets of `set!` that are the prelude's variables. */
  readonly reassigned = new Map<string, Identifier>();
  /** Top-level variables whose definitions are still to come. */
  private readonly upcoming = new Set<Variable>();
  private nesting = 0;

  constructor(
    private readonly output: Output,
    readonly surroundings: Surroundings,
  ) {
    this.core = output.core;
    this.literals = output.literals;
    this.scopes = new Scopes(output.core);
  }

  /** Until its definition has run, a top-level name is still the prelude's: `(define + (traced +))`. */
  variable(name: string): Variable | undefined {
    const variable = this.scopes.find(name);
    const early = variable && this.scopes.depth === 0 && this.upcoming.has(variable);
    return early && this.surroundings.standard(name) ? undefined : variable;
  }

  /** The name at the head of a form, unless a variable has taken it. */
  keywordOf(datum: Datum | undefined): string | undefined {
    const name = headOf(datum);
    return name === undefined || this.variable(name) ? undefined : name;
  }

  descend(at: Span): void {
    if (++this.nesting > NESTING_LIMIT) refuse(`forms are nested more than ${NESTING_LIMIT} deep here`, at);
  }

  ascend<T>(built: T): T {
    this.nesting--;
    return built;
  }

  expression(datum: Datum): Exp {
    if (datum.kind === "symbol") return this.reference(datum);
    if (datum.kind !== "list") return this.literals.quote(datum);
    this.descend(datum.at);
    const form = this.surroundings.forms.get(this.keywordOf(datum) ?? "");
    return this.ascend(form ? form(this, datum) : this.application(datum));
  }

  expressions(data: readonly Datum[]): Exp[] {
    const exps: Exp[] = [];
    for (const datum of data) exps.push(this.expression(datum));
    return exps;
  }

  sequence(at: Span, data: readonly Datum[]): Exp {
    return data.length > 0 ? this.core.chain(at, "then", this.expressions(data)) : this.core.literal(at, "void");
  }

  private reference({ name, at }: Identifier): Exp {
    const variable = this.variable(name) ?? this.surroundings.standard(name);
    if (variable) return this.scopes.read(at, variable);
    if (this.surroundings.forms.has(name)) refuse(`${name} is a keyword, not a variable`, at);
    return this.core.term("unbound", this.core.label(at));
  }

  private application(form: List): Exp {
    const [operator, ...others] = itemsOf(form, "call", "(OPERATOR OPERAND …), or '() for the empty list", 1);
    const operands = this.expressions(others);
    const primitive = this.surroundings.primitive(this.keywordOf(form) ?? "");
    return primitive?.(this.core, form.at, operands) ?? this.core.call(form.at, this.expression(operator), operands);
  }

  callSupport(at: Span, name: string, operands: readonly Exp[]): Exp {
    return this.core.call(at, this.scopes.read(at, this.surroundings.support(name)), operands);
  }

  /** Left out, the scope is one of its own, which has its label. */
  named({ name, at }: Identifier, scope?: TermId, changes = this.surroundings.assigned.has(name)): Variable {
    const label = this.core.label(at);
    return { name, term: this.core.term("named", label), scope: scope ?? label, changes, depth: this.scopes.depth };
  }

  hidden(at: Span): Variable {
    const scope = this.core.label(at);
    return { term: this.core.term("hidden", scope), scope, changes: false, depth: this.scopes.depth };
  }

  /** Wraps `body` in a `box` or a `declare` for each variable that changes. */
  withCells(maker: "box" | "declare", variables: readonly Variable[], body: Exp): Exp {
    const cells = variables.filter(({ changes }) => changes);
    return cells.reduceRight((rest, { scope, term }) => this.core.term(maker, scope, term, rest), body);
  }

  let(at: Span, variable: Variable, value: Exp, body: Exp): Exp {
    return this.core.after(at, value, "let", variable.scope, variable.term, this.withCells("box", [variable], body));
  }

  /** `body` is the forms of one that someone wrote, or makes that of one that desugaring needs. */
  lambda(at: Span, { required, rest }: Formals, body: readonly Datum[] | (() => Exp)): Exp {
    const names = rest ? [...required, rest] : required;
    requireDistinct(names);
    const label = this.core.label(at);
    if (typeof body !== "function") this.output.functions.push(label);
    this.scopes.openLambda();
    const parameters = names.map((name) => this.named(name, label));
    for (const parameter of parameters) this.scopes.show(parameter);
    const exp = this.withCells("box", parameters, typeof body === "function" ? body() : this.body(at, body));
    for (const parameter of parameters) this.scopes.hide(parameter);
    const arity = this.core.arity(required.length, rest !== undefined);
    const terms = parameters.map(({ term }) => term);
    return this.core.lambda(label, arity, terms, exp, this.scopes.closeLambda());
  }

  /** The definitions and expressions of a body, with each `begin` spliced in. */
  statements(data: readonly Datum[]): Statement[] {
    const statements: Statement[] = [];
    const waiting = [...data].reverse();
    for (let datum = waiting.pop(); datum; datum = waiting.pop()) {
      const keyword = this.keywordOf(datum);
      if (datum.kind === "list" && keyword === "begin" && datum.items.length > 1) {
        for (const part of [...partsOf(datum, "FORM …")].reverse()) waiting.push(part);
      } else statements.push(datum.kind === "list" && keyword === "define" ? definitionOf(datum) : datum);
    }
    return statements;
  }

  body(at: Span, data: readonly Datum[]): Exp {
    const statements = this.statements(data);
    if (statements.every((statement) => statement.kind !== "definition")) return this.sequence(at, statements);
    const scope = this.core.label(at);
    const variables = this.variablesOf(statements, scope);
    const exp = this.scopes.with(variables, () => this.block(at, statements));
    return this.core.term("scope", scope, this.withCells("declare", variables, exp));
  }

  /** The caller opens `scope`, which the prelude shares. */
  topLevel(at: Span, statements: readonly Statement[], scope: TermId): Exp {
    const variables = this.variablesOf(statements, scope);
    for (const variable of variables) this.upcoming.add(variable);
    const exp = this.scopes.with(variables, () => this.block(at, statements));
    return this.withCells("declare", variables, exp);
  }

  /** A continuation may run a definition again, so only a procedure that is defined once can do without a cell. */
  variablesOf(statements: readonly Statement[], scope: TermId): Variable[] {
    const definitions = statements.filter((statement) => statement.kind === "definition");
    const variables = new Map<string, Variable>();
    for (const definition of definitions) {
      const { name } = definition.name;
      const earlier = variables.get(name);
      const changes = this.surroundings.assigned.has(name) || !this.definesProcedure(definition);
      variables.set(name, earlier ? { ...earlier, changes: true } : this.named(definition.name, scope, changes));
    }
    return [...variables.values()];
  }

  definesProcedure(definition: Definition): boolean {
    return "formals" in definition || this.keywordOf(definition.value) === "lambda";
  }

  /** The variables that the statements define are in scope. */
  block(at: Span, statements: readonly Statement[]): Exp {
    const exps: Exp[] = [];
    for (const statement of statements) {
      const variable = statement.kind === "definition" ? this.scopes.find(statement.name.name) : undefined;
      if (statement.kind !== "definition") exps.push(this.expression(statement));
      else if (variable) exps.push(this.define(statement, variable));
    }
    return exps.length > 0 ? this.core.chain(at, "then", exps) : this.core.literal(at, "void");
  }

  define(definition: Definition, variable: Variable): Exp {
    const { at } = definition;
    this.descend(at);
    const value =
      "formals" in definition
        ? this.lambda(at, definition.formals, definition.body)
        : this.sequence(at, definition.value ? [definition.value] : []);
    this.upcoming.delete(variable);
    return this.ascend(this.scopes.write(at, variable, value));
  }
}
