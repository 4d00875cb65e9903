/** From S-expressions to core terms: variables, calls, lambdas and bodies. The other forms are in forms.ts. */

import { refuse, type Span } from "../../engine/core/diagnostics.ts";
import type { Task, Work } from "../../engine/support/tasks.ts";
import type { TermId } from "../../engine/terms/terms.ts";
import { absentKind } from "./absent.ts";
import type { Core, Exp } from "./core.ts";
import type { Datum, Identifier, List } from "./datum.ts";
import { type Define, definitionOf, type Formals, headOf, itemsOf, partsOf, requireDistinct } from "./form-parts.ts";
import type { Literals } from "./literals.ts";
import { PRIMITIVES } from "./primitives.ts";
import { Scopes, type Variable } from "./scopes.ts";
import { TopLevel } from "./top-level.ts";

export type Form = (expander: Expander, form: List) => Work;
export type Statement = Define | Datum;

/** What the program and the prelude share. */
export interface Expansion {
  readonly core: Core;
  readonly literals: Literals;
  /** The labels of the lambdas that someone wrote. */
  readonly functions: TermId[];
  /** The labels at which the program waits for a top-level form, to go on with the next. */
  readonly forms: TermId[];
}

/** What a name means where no variable has it. */
export interface Outside {
  readonly forms: ReadonlyMap<string, Form>;
  /** Each name that some `set!` has as its target, whichever variable that is. */
  readonly assigned: ReadonlySet<string>;
  /** What the prelude and its primitives call the name. */
  inPrelude(name: string): string;
  /** The prelude's variable of that name, which is then linked in. */
  link(name: string): Variable | undefined;
}

export class Expander {
  readonly core: Core;
  readonly literals: Literals;
  readonly scopes: Scopes;
  /** The standard procedures that the program assigns, or defines again after it may have used them. */
  readonly reassigned = new Map<string, Identifier>();
  private order = new TopLevel([]);

  constructor(
    private readonly output: Expansion,
    readonly surroundings: Outside,
  ) {
    this.core = output.core;
    this.literals = output.literals;
    this.scopes = new Scopes(output.core);
  }

  /** Until its definition has run, a top-level name is still the prelude's: `(define + (traced +))`. */
  variable(name: string): Variable | undefined {
    const variable = this.scopes.find(name);
    const early = variable && this.scopes.depth === 0 && this.order.upcoming.has(variable);
    return early && (this.isStandard(name) || absentKind(name)) ? undefined : variable;
  }

  standard(name: string): Variable | undefined {
    return this.surroundings.link(this.surroundings.inPrelude(name));
  }

  /** Whether the name has a value before the program gives it one. */
  isStandard(name: string): boolean {
    return this.standard(name) !== undefined || absentKind(name) === "procedure";
  }

  /** The name at the head of a form, unless a variable has taken it. */
  keywordOf(datum: Datum | undefined): string | undefined {
    const name = headOf(datum);
    return name === undefined || this.variable(name) ? undefined : name;
  }

  *expression(datum: Datum): Task {
    if (datum.kind === "symbol") return this.reference(datum);
    if (datum.kind !== "list") return this.literals.quote(datum);
    const form = this.surroundings.forms.get(this.keywordOf(datum) ?? "");
    return yield form ? form(this, datum) : this.application(datum);
  }

  *expressions(statements: readonly Statement[]): Task<Exp[]> {
    const exps: Exp[] = [];
    for (const statement of statements) exps.push(yield this.statement(statement));
    return exps;
  }

  /** The variables that the statements define are in scope. */
  *sequence(at: Span, statements: readonly Statement[]): Task {
    return this.core.sequence(at, yield* this.expressions(statements));
  }

  /** A procedure that this Scheme lacks may be stored and passed on: only a call of it is refused. */
  private reference(identifier: Identifier, isOperator = false): Exp {
    const { name, at } = identifier;
    const variable = this.variable(name) ?? this.standard(name);
    if (variable) {
      this.order.mention(variable);
      return this.scopes.read(at, variable);
    }
    if (this.surroundings.forms.has(name)) refuse(`${name} is a keyword, not a variable`, at);
    if (!isOperator && absentKind(name) === "procedure") return this.literals.absentProcedure(identifier);
    return this.core.term("unbound", this.core.label(at));
  }

  assign(at: Span, variable: Variable, value: Exp): Exp {
    this.order.mention(variable);
    return this.scopes.write(at, variable, value);
  }

  private *application(form: List): Task {
    const keyword = this.keywordOf(form) ?? "";
    // What follows another Scheme's keyword may be no expressions at all.
    if (absentKind(keyword) === "keyword") return yield this.expression(form.items[0]);
    const [operator, ...others] = itemsOf(form, "call", "(OPERATOR OPERAND …), or '() for the empty list", 1);
    const operands = yield* this.expressions(others);
    const operation = PRIMITIVES.get(this.surroundings.inPrelude(keyword))?.(this.core, form.at, operands);
    if (operation !== undefined) return operation;
    const callee = operator.kind === "symbol" ? this.reference(operator, true) : yield this.expression(operator);
    return this.core.call(form.at, callee, operands);
  }

  /** For desugaring's own use, so it may be one of the prelude's private names. */
  callSupport(at: Span, name: string, operands: readonly Exp[]): Exp {
    const variable = this.surroundings.link(name);
    if (!variable) throw new Error(`the prelude does not define ${name}`);
    return this.core.call(at, this.scopes.read(at, variable), operands);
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

  /** A lambda that someone wrote, unlike those that desugaring makes. */
  function(at: Span, formals: Formals, body: readonly Datum[]): Task {
    const label = this.core.label(at);
    this.output.functions.push(label);
    return this.lambda(label, formals, this.body(at, body));
  }

  *lambda(label: TermId, { required, rest }: Formals, body: Task): Task {
    const names = rest ? [...required, rest] : required;
    requireDistinct(names);
    this.scopes.openLambda();
    const parameters = names.map((name) => this.named(name, label));
    const exp = this.withCells("box", parameters, yield this.scopes.with(parameters, body));
    const arity = this.core.arity(required.length, rest !== undefined);
    const terms = parameters.map(({ term }) => term);
    return this.core.lambda(this.core.code(label, arity, terms, exp), this.scopes.closeLambda());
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

  *body(at: Span, data: readonly Datum[]): Task {
    const statements = this.statements(data);
    const block = this.sequence(at, statements);
    if (statements.every(({ kind }) => kind !== "definition")) return yield block;
    const scope = this.core.label(at);
    return yield this.recursive(scope, this.variablesOf(statements, scope), block);
  }

  *recursive(scope: TermId, variables: readonly Variable[], body: Task): Task {
    const exp = yield this.scopes.with(variables, body);
    return this.core.term("scope", scope, this.withCells("declare", variables, exp));
  }

  /** The caller opens `scope`, which the prelude shares. */
  *topLevel(at: Span, statements: readonly Statement[], scope: TermId): Task {
    const variables = this.variablesOf(statements, scope);
    this.order = new TopLevel(variables);
    this.scopes.show(variables);
    const exps: Exp[] = [];
    for (const statement of statements) {
      exps.push(yield this.statement(statement));
      if (statement.kind === "definition") this.passDefinition(statement);
      else this.order.passCode();
    }
    return this.withCells("declare", variables, this.core.sequence(at, exps, this.output.forms));
  }

  private passDefinition(definition: Define): void {
    const { name } = definition.name;
    const variable = this.variableOf(definition);
    if (this.definesProcedure(definition)) this.order.passProcedure(variable);
    else this.order.passCode(variable);
    if (this.order.usedEarly.delete(variable) && this.isStandard(name)) this.reassigned.set(name, definition.name);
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

  private definesProcedure(definition: Define): boolean {
    const { forms } = this.surroundings;
    return "formals" in definition || forms.get(this.keywordOf(definition.value) ?? "") === forms.get("lambda");
  }

  private statement(statement: Statement): Task {
    if (statement.kind !== "definition") return this.expression(statement);
    return this.define(statement, this.variableOf(statement));
  }

  private variableOf({ name: { name } }: Define): Variable {
    const variable = this.scopes.find(name);
    if (!variable) throw new Error(`${name} is not in scope at its own definition`);
    return variable;
  }

  *define(definition: Define, variable: Variable): Task {
    const { at } = definition;
    const value = yield "formals" in definition
      ? this.function(at, definition.formals, definition.body)
      : this.sequence(at, definition.value ? [definition.value] : []);
    return this.scopes.write(at, variable, value);
  }
}
