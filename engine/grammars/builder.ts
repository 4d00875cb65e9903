/** Builds the terms that a grammar's clauses give to a match. */

import { builtin } from "../core/builtins.ts";
import { type Diagnostic, InputError, type Source } from "../core/diagnostics.ts";
import {
  type Compound,
  type Fold,
  type Grammar,
  type Group,
  isText,
  type Reading,
  type Template,
} from "../core/grammar.ts";
import type { Stretch } from "../core/peg.ts";
import type { Sort } from "../core/program.ts";
import type { Instantiator } from "../evaluation/instantiate.ts";
import { consumedIn, itemsOf, type Node, stretchOver, textOf } from "../peg/node.ts";
import { tick } from "../support/budget.ts";
import { pairsOf } from "../support/groups.ts";
import { remembered } from "../support/memo.ts";
import { complete, gather, type Task, type Work } from "../support/tasks.ts";
import { mapOf } from "../terms/maps.ts";
import { apply } from "../terms/substitution.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import { Binders } from "./binders.ts";
import { Labels } from "./labels.ts";

/** A term that is built where it is used, since the identifiers in it are bound there. */
type Delayed = () => Work;

export interface CaseMatch {
  readonly parts: readonly Node[];
  readonly here: Stretch;
  readonly locals: ReadonlyMap<string, Delayed>;
}

const MOST_ERRORS = 20;
const NO_LOCALS: CaseMatch["locals"] = new Map();

export function contextOf(node: Node, locals = NO_LOCALS): CaseMatch {
  return { parts: node.parts, here: node, locals };
}

/** One context for each item, in which the group's parts stand for that item and `here` is the item. */
export function roundsOf(group: Group, context: CaseMatch): CaseMatch[] {
  const columns = group.map((position) => itemsBehind(context.parts[position]));
  return columns[0].map((_, round) => {
    tick();
    const row = columns.map((column) => column[round]);
    const parts = context.parts.slice();
    for (const [column, position] of group.entries()) parts[position] = row[column];
    const consumed = row.length > 1 ? row.flatMap(consumedIn).sort((a, b) => a.start - b.start) : row;
    const here = stretchOver(consumed.length > 0 ? consumed : row);
    return { parts, here, locals: context.locals };
  });
}

/** A rule with a single part stands for that part. */
function itemsBehind(match: Node): readonly Node[] {
  for (let node = match; ; [node] = node.parts) {
    const items = itemsOf(node);
    if (items) return items;
  }
}

export class TermMaker {
  readonly errors: Diagnostic[] = [];
  private readonly terms: Terms;
  private readonly labels: Labels;
  private readonly binders = new Binders();
  /** So that a part used twice is one term, with one set of labels, and costs no more. */
  private readonly built = new Map<Node | Delayed, { reading?: Reading; binders: number; term: TermId }>();
  /** What each `all` found, and the term that it made for each value. Its clause may be used once for every line. */
  private readonly collections = new Map<Template, { binders: number; items: TermId[]; terms: Map<TermId, TermId> }>();

  constructor(
    private readonly grammar: Grammar,
    private readonly source: Source,
    private readonly instantiator: Instantiator,
    private readonly matchesOf: (rule: string) => readonly Node[],
  ) {
    this.terms = instantiator.terms;
    this.labels = new Labels(source, this.terms);
  }

  build(template: Template, context: CaseMatch): TermId {
    return complete(this.term(template, context));
  }

  private term(template: Template, context: CaseMatch): Work {
    const { terms, binders } = this;
    const { parts } = context;
    tick();
    switch (template.kind) {
      case "literal":
        return this.instantiator.term(template.term);
      case "here":
        return this.labels.fresh(context.here);
      case "span":
        if (template.last === undefined) return this.labels.of(parts[template.part]);
        return this.labels.fresh({ start: parts[template.part].start, end: parts[template.last].end });
      case "text":
        return terms.string(this.text(parts[template.part]));
      case "part": {
        const args = template.args.map((arg) => () => this.term(arg, context));
        return this.read(parts[template.part], this.grammar.readings[template.reading], args);
      }
      case "local": {
        const delayed = context.locals.get(template.name) as Delayed;
        return this.once(delayed, undefined, delayed);
      }
      case "lambda": {
        const inside = binders.depth + 1;
        const locals = new Map(context.locals).set(template.local, () => terms.bound(binders.depth - inside));
        return this.under("", "", template.body, { ...context, locals });
      }
      case "binder":
        return this.under(template.sort, this.text(parts[template.part]), template.body, context);
      case "bound": {
        const index = binders.indexOf(template.sort, this.text(parts[template.part]));
        return index === undefined ? this.term(template.otherwise, context) : terms.bound(index);
      }
      case "optional": {
        const [round] = roundsOf(template.group, context);
        return round
          ? this.term(template.body, { ...round, here: context.here })
          : this.term(template.otherwise, context);
      }
      case "each":
        return gather(
          roundsOf(template.group, context),
          (round) => this.term(template.body, round),
          (items) => terms.list(template.sort, items),
        );
      case "foldl":
      case "foldr":
        return this.fold(template, context);
      case "all":
        return this.all(template, context);
      default:
        return gather(
          template.args,
          (arg) => this.term(arg, context),
          (args) => this.combine(template, args, context.here),
        );
    }
  }

  private *all(template: Template & { kind: "all" }, context: CaseMatch): Task {
    const { terms } = this;
    const reading = this.grammar.readings[template.reading];
    const binders = isText(reading.sort) ? 0 : this.binders.identity;
    let collection = this.collections.get(template);
    if (collection?.binders !== binders) {
      const found = new Set<TermId>();
      for (const node of this.matchesOf(template.rule)) found.add(yield this.read(node, reading, []));
      collection = { binders, items: [...found], terms: new Map() };
      this.collections.set(template, collection);
    }
    const { items } = collection;
    const value = template.value ? yield this.term(template.value, context) : NONE;
    const entries = (): TermId[] => items.flatMap((key) => [key, value]);
    return remembered(collection.terms, value, () =>
      template.value
        ? this.combine({ kind: "map", args: [] }, entries(), context.here)
        : terms.list(template.sort, items),
    );
  }

  private combine(template: Compound, args: TermId[], here: Stretch): TermId {
    const { terms } = this;
    if (template.kind === "construct") return terms.construct(template.name, args);
    if (template.kind === "cons") return terms.list(template.sort, args.slice(0, -1), args.at(-1));
    if (template.kind === "defined") {
      const head = this.instantiator.term({ kind: "defined", name: template.name, args: [] });
      return args.reduce((fn, arg) => apply(terms, fn, arg), head);
    }
    if (args.some((arg) => terms.loose[arg] > 0))
      return this.fault(here, { message: "a map cannot hold a bound variable" });
    if (template.kind === "map") return mapOf(terms, pairsOf(args));
    const value = builtin(template.name).compute(terms, args[0], args[1], args[2]);
    return value === NONE ? this.fault(here, { message: "the parse clause for this divides by zero" }) : value;
  }

  private *under(sort: string, name: string, body: Template, context: CaseMatch): Task {
    this.binders.enter(sort, name);
    const term = yield this.term(body, context);
    this.binders.leave();
    return this.terms.lambda(term);
  }

  private fold({ kind, group, base, local, body }: Fold, context: CaseMatch): Work {
    const rounds = roundsOf(group, context);
    let inner: Delayed = () => this.term(base, context);
    for (const round of kind === "foldl" ? rounds : rounds.reverse()) {
      const [first, last] = kind === "foldl" ? [context, round] : [round, context];
      const here = { start: first.here.start, end: last.here.end };
      const locals = new Map(context.locals).set(local, inner);
      inner = () => this.term(body, { parts: round.parts, here, locals });
    }
    return inner();
  }

  private read(match: Node, reading: Reading, args: readonly Delayed[]): Work {
    let node = match;
    while (node.rule && reading.transparent.has(node.rule)) node = node.parts[0];
    const clause = node.rule && reading.clauses.get(node.rule);
    if (clause) {
      const locals = args.length === 0 ? NO_LOCALS : new Map(clause.parameters.map((name, at) => [name, args[at]]));
      return this.once(args.length === 0 ? node : undefined, reading, () =>
        this.term(clause.body, contextOf(node, locals)),
      );
    }
    if (reading.element === undefined) return this.token(node, reading.sort);
    const element = this.grammar.readings[reading.element];
    return gather(
      itemsOf(node) ?? [],
      (item) => this.read(item, element, []),
      (items) => this.terms.list(reading.sort, items),
    );
  }

  /** Reuses the term last built for the key, if that was for the same reading and under the same binders. */
  private *once(key: Node | Delayed | undefined, reading: Reading | undefined, work: Delayed): Task {
    const known = key && this.built.get(key);
    if (known?.binders === this.binders.identity && known.reading === reading) return known.term;
    const term = yield work();
    if (key) this.built.set(key, { reading, binders: this.binders.identity, term });
    return term;
  }

  private token(node: Node, sort: Sort): TermId {
    const text = this.text(node);
    if (sort.kind === "declared") {
      const index = this.binders.indexOf(sort.name, text);
      return index === undefined
        ? this.fault(node, this.binders.describeUnbound(sort.name, text))
        : this.terms.bound(index);
    }
    if (sort.kind === "string") return this.terms.string(text);
    const [, sign, digits] = /^([-+]?)\s*(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(text.replaceAll("_", "")) ?? [];
    if (digits === undefined) return this.fault(node, { message: `${JSON.stringify(text)} is not an integer` });
    return this.terms.int(sign === "-" ? -BigInt(digits) : BigInt(digits));
  }

  private text(node: Node): string {
    return textOf(node, this.source.text);
  }

  /** Gives a stand-in, so that reading goes on to find the other errors. */
  private fault({ start, end }: Stretch, fault: Pick<Diagnostic, "message" | "suggestion">): TermId {
    const isNew = this.errors.every(({ at }) => at?.start !== start);
    if (isNew) this.errors.push({ severity: "error", at: { source: this.source, start, end }, ...fault });
    if (this.errors.length >= MOST_ERRORS) throw new InputError(this.errors);
    return this.terms.int(1);
  }
}
