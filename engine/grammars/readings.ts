/** Follows the sorts that clauses want down through the grammar, checking each case that they reach. */

import { type Diagnostic, InputError, orRefusal, refuse, type Span } from "../core/diagnostics.ts";
import { type Clause, isText, type Reading } from "../core/grammar.ts";
import { diagnosticOf, isEven, type PegRule } from "../core/peg.ts";
import type { Sort } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { tick } from "../support/budget.ts";
import { append } from "../support/groups.ts";
import { remembered } from "../support/memo.ts";
import type { Name, TermClauseTree } from "../syntax/tree.ts";
import { type CasePart, detached, rulesIn, type Shape, type Shapes } from "./parts.ts";

type CheckClause = (clause: TermClauseTree, rule: PegRule, reading: Reading) => Clause;

/** A shape that must stand for a reading's sort, because of the clause at that place. */
interface Demand {
  readonly shape: Shape;
  readonly index: number;
  readonly at: Span;
  readonly owner?: PegRule;
}

export class Readings {
  readonly list: Reading[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** Rules whose parts are looked at, and rules that `all` collects. */
  readonly opened = new Set<string>();
  readonly collected = new Set<string>();
  readonly reached = new Set<TermClauseTree>();
  private readonly indexes = new Map<string, number>();
  private readonly visited: Set<PegRule>[] = [];
  /** Visits wait their turn, as a chain of rules may be longer than the call stack. */
  private readonly pending: Demand[] = [];
  /** The visits of the readings that are being followed at once. */
  private readonly urgent = new Map<number, Demand[]>();
  /** The rules that have a clause, or can stand for one that has. */
  private readonly meaningful: ReadonlySet<PegRule>;
  /** For each declared sort, the parts that name its variables where they are bound. */
  private readonly binders = new Map<string, CasePart[]>();
  private readonly uses: { rule: PegRule; sort: string; at: Span }[] = [];

  constructor(
    readonly shapes: Shapes,
    private readonly ohm: Span,
    /** The `=` clauses, by the name of their rule. */
    private readonly clauses: ReadonlyMap<string, TermClauseTree>,
    private readonly checkClause: CheckClause,
  ) {
    this.meaningful = shapes.before(shapes.peg.rules.filter(({ name }) => clauses.has(name)));
  }

  /** Tells how to read the part as the sort, given arguments of those sorts. `settle` checks that it can be. */
  demand(part: CasePart, sort: Sort, args: readonly Sort[], at: Span): number {
    const index = this.indexOf(sort, args);
    const visits = part.map((shape) => ({ shape, index, at }));
    if (sort.kind !== "arrow" || this.urgent.has(index)) {
      for (const visit of visits) this.schedule(visit);
      return index;
    }
    const before = this.diagnostics.length;
    this.urgent.set(index, visits);
    for (const visit of visits) this.visit(visit);
    this.urgent.delete(index);
    const found = this.diagnostics.slice(before);
    // When the cases give no function, the fault is not theirs: a binder is missing here.
    if (found.length > 0 && found.every(({ message }) => message.includes(sortText(sort)))) {
      this.diagnostics.length = before;
      const advice = "Say which identifier it binds: `\\X. Body`, where X is that identifier's part.";
      refuse(`this part is used where a function, of sort ${sortText(sort)}, is wanted`, at, advice);
    }
    return index;
  }

  settle(): void {
    for (const visit of this.pending) this.visit(visit);
    this.pending.length = 0;
  }

  /** The items of a part that the clause treats as repeated. */
  items(part: CasePart, name: Name): CasePart {
    const items = part.flatMap((shape) => (shape.kind === "repeat" ? [shape.item] : []));
    const expectRepeated = (inner?: CasePart): CasePart =>
      inner?.every(({ kind }) => kind !== "terminal")
        ? inner
        : refuse(`${name.text} is not a repeated part`, name.at, "Those come from `*`, `+`, `?` and `ListOf`.");
    const rules = new Set(rulesIn(expectRepeated(part)));
    for (const rule of rules) {
      this.opened.add(rule.name);
      if (rule.list) items.push(this.itemsOfList(rule));
      for (const shape of rule.list ? [] : expectRepeated(this.shapes.onlyPart(rule))) {
        if (shape.kind === "rule") rules.add(shape.rule);
        else if (shape.kind === "repeat") items.push(detached(shape.item));
      }
    }
    return items.flat();
  }

  noteBinder(part: CasePart, sort: string): void {
    append(this.binders, sort, part);
  }

  /** Reports an error in one clause, and goes on to the others. */
  attempt(check: () => unknown): void {
    const refusal = orRefusal(check);
    if (refusal instanceof InputError) this.diagnostics.push(...refusal.diagnostics);
  }

  /** A token read at a declared sort is a variable. If nothing like it is ever bound, its clause was forgotten. */
  checkIdentifiers(): void {
    if (this.diagnostics.length > 0) return;
    const { shapes } = this;
    const likeBinders = new Map(
      Array.from(this.binders, ([sort, parts]) => [sort, shapes.before(shapes.behind(parts.flatMap(rulesIn)))]),
    );
    for (const { rule, sort, at } of this.uses) {
      if (likeBinders.get(sort)?.has(rule)) continue;
      this.diagnostics.push({
        severity: likeBinders.has(sort) ? "warning" : "error",
        message: `${rule.name} is read as a variable of sort ${sort}, but no clause binds one like it`,
        at,
        suggestion: "Bind it with `\\X. …`, where X names its part, or put it in a constructor that takes a string.",
      });
    }
  }

  private itemsOfList(rule: PegRule): CasePart {
    for (const { name, list, body, at } of this.shapes.listsIn(rule)) {
      this.opened.add(name);
      if (list !== "irregular" && isEven(body)) continue;
      const message = `in the grammar: the items of this ${name} cannot be told from its other parts`;
      const suggestion = "Keep each `elem` a part of its own, and give each alternative a case name.";
      throw new InputError([diagnosticOf({ severity: "error", message, at, suggestion }, this.ohm)]);
    }
    return this.shapes.itemOf(rule);
  }

  private indexOf(sort: Sort, args: readonly Sort[]): number {
    return remembered(this.indexes, [sort, ...args].map(sortText).join(";"), () => {
      const element = sort.kind === "list" && args.length === 0 ? this.indexOf(sort.element, []) : undefined;
      this.visited.push(new Set());
      return this.list.push({ sort, args, element, clauses: new Map(), transparent: new Set() }) - 1;
    });
  }

  private schedule(visit: Demand): void {
    (this.urgent.get(visit.index) ?? this.pending).push(visit);
  }

  private visit({ shape, index, at, owner }: Demand): void {
    tick();
    const reading = this.list[index];
    const rule = shape.kind === "rule" ? shape.rule : undefined;
    if (rule) {
      if (this.visited[index].has(rule)) return;
      this.visited[index].add(rule);
    }
    this.attempt(() => {
      const clause = rule && this.clauses.get(rule.name);
      if (clause) {
        this.reached.add(clause);
        reading.clauses.set(rule, this.checkClause(clause, rule, reading));
      } else if (reading.element !== undefined && (shape.kind === "repeat" || rule?.list)) {
        const item = shape.kind === "repeat" ? shape.item : this.itemsOfList(rule as PegRule);
        for (const one of item) this.schedule({ shape: one, index: reading.element, at });
      } else if (rule && this.isTransparent(rule, reading)) {
        reading.transparent.add(rule);
        this.opened.add(rule.name);
        for (const inner of this.shapes.onlyPart(rule) ?? []) this.schedule({ shape: inner, index, at, owner: rule });
      } else {
        this.visitToken(shape, reading, at, owner);
      }
    });
  }

  private isTransparent(rule: PegRule, { element, sort }: Reading): boolean {
    if (!this.shapes.onlyPart(rule)) return false;
    if (rule.list) return this.meaningful.has(rule) && !(rule.lexical && isText(sort));
    return !rule.lexical || element !== undefined || this.meaningful.has(rule);
  }

  private visitToken(shape: Shape, { sort, args }: Reading, at: Span, owner?: PegRule): void {
    const isLexical = (part: CasePart): boolean =>
      part.every((one) => one.kind === "terminal" || (one.kind === "rule" ? one.rule.lexical : isLexical(one.item)));
    if (args.length === 0 && isText(sort) && isLexical([shape])) return;
    const token = shape.kind === "rule" && shape.rule.lexical ? shape.rule : undefined;
    if (token && args.length === 0 && sort.kind === "declared" && !this.isCase(token, owner)) {
      this.uses.push({ rule: token, sort: sort.name, at });
      return;
    }
    if (token && sort.kind === "label") {
      const advice = "Write span(X) for the place of part X, or here for the whole case.";
      refuse("this part stands where a label is wanted", at, advice);
    }
    const wanted = `a term of sort ${sortText(sort)} is wanted here`;
    const culprit = shape.kind === "rule" && !shape.rule.list ? shape.rule : owner;
    if (culprit) {
      const blanks = this.shapes.partsOf(culprit).map(() => "_");
      const suggestion = `Add \`parse ${culprit.name}(${blanks.join(", ")}) = … .\``;
      refuse(`${culprit.name} has no parse clause, and ${wanted}`, at, suggestion);
    }
    if (shape.kind === "terminal") refuse(`this part is only a piece of text, but ${wanted}`, at);
    const advice = "Use it as a list, or in `foldl`, `foldr` or `optional`.";
    refuse(`this part is repeated or optional, but ${wanted}`, at, advice);
  }

  /** Whether the rule is one of the owner's cases and is spelt out in full, as `"+" -- plus` is. */
  private isCase(rule: PegRule, owner?: PegRule): boolean {
    const isSpelt = this.shapes.partsOf(rule).every((part) => part.every(({ kind }) => kind === "terminal"));
    return owner !== undefined && rule.name.startsWith(`${owner.name}_`) && isSpelt;
  }
}
