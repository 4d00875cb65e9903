/** Follows the sorts that clauses want down through the grammar, checking each case that they reach. */
import { type Diagnostic, InputError, refuse, type Span } from "../diagnostics.ts";
import type { Sort } from "../program.ts";
import { sortText } from "../sorts.ts";
import type { Peg, PegRule } from "../syntax/ohm/peg.ts";
import type { Name, TermClauseTree } from "../syntax/tree.ts";
import type { Clause, Reading } from "./grammar.ts";
import { itemOf, onlyPart, type Part, partsOf, rulesBehind, type Shape } from "./shapes.ts";

type CheckClause = (clause: TermClauseTree, rule: PegRule, reading: Reading) => Clause;

export class Readings {
  readonly list: Reading[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** Rules whose parts are looked at, and rules that `all` collects. */
  readonly opened = new Set<string>();
  readonly collected = new Set<string>();
  readonly reached = new Set<TermClauseTree>();
  private readonly indexes = new Map<string, number>();
  private readonly visited: Set<PegRule>[] = [];
  /** For each declared sort, the rules that name its variables where they are bound. */
  private readonly binders = new Map<string, Set<PegRule>>();
  private readonly uses: { shape: Shape; owner?: PegRule; sort: string; at: Span }[] = [];

  constructor(
    readonly peg: Peg,
    /** The `=` clauses, by the name of their rule. */
    private readonly clauses: ReadonlyMap<string, TermClauseTree>,
    private readonly checkClause: CheckClause,
  ) {}

  /** Checks that the part can stand for the sort, given arguments of those sorts, and tells how to read it. */
  demand(part: Part, sort: Sort, args: readonly Sort[], at: Span): number {
    const index = this.indexOf(sort, args);
    const before = this.diagnostics.length;
    for (const shape of part) this.visit(shape, index, at);
    const found = this.diagnostics.slice(before);
    // When the cases give no function, the fault is not theirs: a binder is missing here.
    if (sort.kind === "arrow" && found.length > 0 && found.every(({ message }) => message.includes(sortText(sort)))) {
      this.diagnostics.length = before;
      const advice = "Say which identifier it binds: `\\X. Body`, where X is that identifier's part.";
      refuse(`this part is used where a function, of sort ${sortText(sort)}, is wanted`, at, advice);
    }
    return index;
  }

  /** The items of a part that the clause treats as repeated. */
  items(part: Part, name: Name, seen = new Set<PegRule>()): Part {
    return part.flatMap((shape) => {
      const item = itemOf(this.peg, shape);
      if (shape.kind === "rule") this.open(shape.rule);
      if (item) return item;
      const inner = shape.kind === "rule" && !seen.has(shape.rule) && onlyPart(this.peg, shape.rule);
      if (!inner) refuse(`${name.text} is not a repeated part`, name.at, "Those come from `*`, `+`, `?` and `ListOf`.");
      return this.items(inner, name, new Set([...seen, shape.rule]));
    });
  }

  noteBinder(part: Part, sort: string): void {
    this.binders.set(sort, new Set([...(this.binders.get(sort) ?? []), ...rulesBehind(this.peg, part)]));
  }

  /** Reports an error in one clause, and goes on to the others. */
  attempt(check: () => void): void {
    try {
      check();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.diagnostics.push(...error.diagnostics);
    }
  }

  /** A token read at a declared sort is a variable. If nothing like it is ever bound, its clause was forgotten. */
  checkIdentifiers(): void {
    if (this.diagnostics.length > 0) return;
    for (const { shape, owner, sort, at } of this.uses) {
      const binders = this.binders.get(sort);
      if (binders && (shape.kind !== "rule" || [...rulesBehind(this.peg, [shape])].some((rule) => binders.has(rule)))) {
        continue;
      }
      const token = shape.kind === "rule" ? shape.rule : owner;
      this.diagnostics.push({
        severity: binders ? "warning" : "error",
        message: `${token?.name ?? "this part"} is read as a variable of sort ${sort}, but no clause binds one like it`,
        at,
        suggestion: "Bind it with `\\X. …`, where X names its part, or put it in a constructor that takes a string.",
      });
    }
  }

  private open(rule: PegRule): void {
    this.opened.add(rule.name);
    if (/^listOf$/i.test(rule.name)) this.opened.add("nonemptyListOf").add("emptyListOf");
  }

  private indexOf(sort: Sort, args: readonly Sort[]): number {
    const key = [sort, ...args].map(sortText).join(";");
    const known = this.indexes.get(key);
    if (known !== undefined) return known;
    const element = sort.kind === "list" && args.length === 0 ? this.indexOf(sort.element, []) : undefined;
    this.visited.push(new Set());
    this.indexes.set(key, this.list.length);
    return this.list.push({ sort, args, element, clauses: new Map(), transparent: new Set() }) - 1;
  }

  private visit(shape: Shape, index: number, at: Span, owner?: PegRule): void {
    const reading = this.list[index];
    if (shape.kind === "rule") {
      if (this.visited[index].has(shape.rule)) return;
      this.visited[index].add(shape.rule);
    }
    this.attempt(() => {
      const clause = shape.kind === "rule" && this.clauses.get(shape.rule.name);
      const item = itemOf(this.peg, shape);
      if (clause) {
        this.reached.add(clause);
        reading.clauses.set(shape.rule, this.checkClause(clause, shape.rule, reading));
      } else if (item && reading.element !== undefined) {
        if (shape.kind === "rule") this.open(shape.rule);
        for (const one of item) this.visit(one, reading.element, at);
      } else if (shape.kind === "rule" && !item && this.isTransparent(shape.rule, reading)) {
        reading.transparent.add(shape.rule);
        this.open(shape.rule);
        for (const inner of onlyPart(this.peg, shape.rule) ?? []) this.visit(inner, index, at, shape.rule);
      } else {
        this.visitToken(shape, reading, at, owner);
      }
    });
  }

  private isTransparent(rule: PegRule, reading: Reading): boolean {
    const part = onlyPart(this.peg, rule);
    if (!part) return false;
    if (!rule.lexical || reading.element !== undefined) return true;
    return [...rulesBehind(this.peg, part)].some(({ name }) => this.clauses.has(name));
  }

  private visitToken(shape: Shape, { sort, args }: Reading, at: Span, owner?: PegRule): void {
    const isText = args.length === 0 && (sort.kind === "string" || sort.kind === "int");
    const isLexical = (part: Part): boolean =>
      part.every((one) => one.kind === "terminal" || (one.kind === "rule" ? one.rule.lexical : isLexical(one.item)));
    if (isText && isLexical([shape])) return;
    if (shape.kind === "rule" && shape.rule.lexical && args.length === 0 && sort.kind === "declared") {
      if (!this.isCase(shape.rule, owner)) {
        this.uses.push({ shape, owner, sort: sort.name, at });
        return;
      }
    }
    if (sort.kind === "label" && shape.kind === "rule" && shape.rule.lexical) {
      const advice = "Write span(X) for the place of part X, or here for the whole case.";
      refuse("this part stands where a label is wanted", at, advice);
    }
    const wanted = `a term of sort ${sortText(sort)} is wanted here`;
    const culprit = shape.kind === "rule" && !itemOf(this.peg, shape) ? shape.rule : owner;
    if (culprit) {
      const blanks = partsOf(this.peg, culprit.body).map(() => "_");
      const suggestion = `Add \`parse ${culprit.name}(${blanks.join(", ")}) = … .\``;
      refuse(`${culprit.name} has no parse clause, and ${wanted}`, at, suggestion);
    }
    if (shape.kind === "terminal") refuse(`this part is only a piece of text, but ${wanted}`, at);
    refuse(
      `this part is repeated or optional, but ${wanted}`,
      at,
      "Use it as a list, or in `foldl`, `foldr` or `optional`.",
    );
  }

  /** Whether the rule is one of the owner's cases and is spelt out in full, as `"+" -- plus` is. */
  private isCase(rule: PegRule, owner?: PegRule): boolean {
    const isSpelt = partsOf(this.peg, rule.body).every((part) => part.every(({ kind }) => kind === "terminal"));
    return owner !== undefined && rule.name.startsWith(`${owner.name}_`) && isSpelt;
  }
}
