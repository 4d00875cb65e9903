/** The terms and propositions of one statement as text that reads back to them. */

import { BUILTINS, builtin } from "../core/builtins.ts";
import type { Names, Proposition, Term } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { type Literal, occurrencesIn, subterms, termsOf, variablesIn } from "../core/traversals.ts";
import { tick } from "../support/budget.ts";
import { reachable } from "../support/graphs.ts";
import { groupedByEach, tally } from "../support/groups.ts";
import { labelLiteral } from "../terms/print.ts";
import { oneLine, phrase, type Text, TOUCHING, wrap } from "./filling.ts";

/** How tightly a term binds. One in a place that needs more gets parentheses. */
const [LAMBDA, CONS, SUM, PRODUCT, PREFIX, PRIMARY] = [0, 1, 2, 3, 4, 5];

const TIGHTNESS = { sum: SUM, product: PRODUCT, prefix: PREFIX, call: PRIMARY, index: PRIMARY };

export function call(name: string, args: readonly Text[]): Text {
  return args.length === 0 ? name : phrase(`${name}(`, args, ",", ")");
}

function tightness(term: Term): number {
  if (term.kind === "lambda") return LAMBDA;
  if (term.kind === "list") return term.tail ? CONS : PRIMARY;
  if (term.kind === "builtin") return TIGHTNESS[builtin(term.name).written];
  term.kind satisfies "variable" | "bound" | "construct" | "defined" | "map" | Literal["kind"];
  return PRIMARY;
}

/** Whether the term's sort can be inferred from it, given the variables whose sorts are known. */
export function tellsSort(term: Term, known: ReadonlySet<string> = new Set()): boolean {
  const tells = (part: Term): boolean => tellsSort(part, known);
  switch (term.kind) {
    case "variable":
      return known.has(term.name);
    case "list":
      return subterms(term).some(tells);
    case "map":
      return term.entries.some((entry) => entry.every(tells));
    case "builtin": {
      const { args, result } = builtin(term.name);
      return result === "int" || term.args.some((arg, position) => args[position] === "map" && tells(arg));
    }
    case "lambda":
    case "bound":
    case "name":
      return false;
    default:
      term.kind satisfies "construct" | "defined" | Literal["kind"];
      return true;
  }
}

/** The comparisons that need their sort written out, such as `X = []` where nothing else tells X's. */
function ambiguous(propositions: readonly Proposition[]): Set<Proposition> {
  const known = new Set<string>();
  const settled = new Set<Proposition>();
  const isSettled = (part: Proposition): boolean => {
    if (part.kind === "atom" || part.kind === "not" || part.kind === "choice") return true;
    if (part.kind === "guard" && /^[<>]/.test(part.relation)) return true;
    const isMembership = part.kind === "guard" && part.relation.endsWith("in");
    return tellsSort(part.right, known) || (!isMembership && tellsSort(part.left, known));
  };
  const users = groupedByEach(propositions, (part) => [...variablesIn(termsOf(part))]);
  const settle = (first: Proposition): void =>
    void reachable([first], (part) => {
      settled.add(part);
      const learnt = [...variablesIn(termsOf(part))].filter((name) => !known.has(name));
      for (const name of learnt) known.add(name);
      const woken = new Set(learnt.flatMap((name) => users.get(name) ?? []));
      return [...woken].filter((other) => !settled.has(other) && isSettled(other));
    });
  for (const part of propositions) if (!settled.has(part) && isSettled(part)) settle(part);
  const ascribed = new Set<Proposition>();
  for (const part of propositions) {
    if (settled.has(part)) continue;
    ascribed.add(part);
    settle(part);
  }
  return ascribed;
}

export class Phrases {
  private readonly uses: ReadonlyMap<string, number>;
  private readonly ambiguous: ReadonlySet<Proposition>;
  /** The names of the enclosing lambdas' parameters, outermost first. */
  private readonly binders: string[] = [];

  /** `statement` is everything that shares variables with what will be printed, and `declared` its existentials. */
  constructor(
    private readonly names: Names,
    statement: readonly Proposition[],
    declared: readonly string[] = [],
  ) {
    this.uses = tally([...declared, ...occurrencesIn(statement.flatMap(termsOf))]);
    this.ambiguous = ambiguous(statement);
  }

  propositions(parts: readonly Proposition[]): Text {
    const texts = parts.map((part) => this.proposition(part));
    return texts.length === 0 ? "()" : phrase("", texts, ",");
  }

  proposition(part: Proposition): Text {
    switch (part.kind) {
      case "atom": {
        const bang = this.names.predicates.get(part.predicate)?.persistent ? "!" : "";
        return call(bang + part.predicate, this.terms(part.args));
      }
      case "not":
        return wrap("not ", this.proposition(part.atom));
      case "choice": {
        const choose = `choose ${this.variable(part.variable)}`;
        return part.range ? phrase(`${choose} in `, this.terms(part.range), " ..") : choose;
      }
      default: {
        const [left, right] = this.terms([part.left, part.right]);
        const sorted = this.ambiguous.has(part) ? wrap("(", left, ` : ${sortText(part.sort)})`) : left;
        return phrase("", [sorted, right], ` ${part.kind === "guard" ? part.relation : "="}`);
      }
    }
  }

  terms(terms: readonly Term[], least = LAMBDA): Text[] {
    return terms.map((term) => this.term(term, least));
  }

  term(term: Term, least = LAMBDA): Text {
    tick();
    const text = this.bare(term);
    return tightness(term) < least ? wrap("(", text, ")") : text;
  }

  /** The checker gives each `_` a name of its own, which need be shown only if it has come to be used again. */
  variable(name: string): string {
    return /^_\P{L}*$/u.test(name) && (this.uses.get(name) ?? 0) <= 1 ? "_" : name;
  }

  private bare(term: Term): Text {
    switch (term.kind) {
      case "variable":
        return call(this.variable(term.name), this.terms(term.args));
      case "bound":
        return call(this.binders.at(-1 - term.index) ?? `x${term.index}`, this.terms(term.args));
      case "construct":
      case "defined":
        return call(term.name, this.terms(term.args));
      case "lambda":
        return this.lambda(term.hint, term.body);
      case "list":
        if (!term.tail) return phrase("[", this.terms(term.items), ",", "]");
        return phrase("", [...this.terms(term.items, SUM), this.term(term.tail, CONS)], " ::");
      case "map": {
        const entries = term.entries.map((entry) => phrase("", this.terms(entry), ":"));
        return phrase("{", entries, ",", "}");
      }
      case "builtin":
        return this.builtin(term.name, term.args);
      case "name":
        return `#${term.serial}`;
      case "int":
        return String(term.value);
      case "abstract":
        return `~${JSON.stringify(term.text)}`;
      case "infinity":
        return term.negative ? "-Inf" : "Inf";
      case "string":
        return JSON.stringify(term.value);
      case "label":
        return labelLiteral(term.label);
    }
  }

  private lambda(hint: string, body: Term): Text {
    const { constructors, definitions } = this.names;
    const isTaken = (name: string): boolean =>
      this.binders.includes(name) || [this.uses, constructors, definitions, BUILTINS].some((names) => names.has(name));
    const stem = /^\p{L}/u.test(hint) ? hint : "x";
    let name = stem;
    for (let suffix = this.binders.length || 1; isTaken(name); suffix++) name = stem + suffix;
    this.binders.push(name);
    const text = phrase(`\\${name}. `, [this.term(body)], "");
    this.binders.pop();
    return text;
  }

  private builtin(name: string, args: readonly Term[]): Text {
    const [first, ...rest] = args;
    const { written } = builtin(name);
    if (written === "call") return call(name, this.terms(args));
    if (written === "index") {
      return phrase("", [this.term(first, PRIMARY), phrase("[", this.terms(rest), " :=", "]")], TOUCHING);
    }
    if (written === "prefix") {
      const operand = this.term(first, PRIMARY);
      // Bare, these would read as a literal or as the arrow of a rule.
      const isMistakable = first.kind === "int" || /^o(?:[([]|$)/.test(oneLine(operand));
      return isMistakable ? wrap("-(", operand, ")") : wrap("-", operand);
    }
    const level = TIGHTNESS[written satisfies "sum" | "product"];
    return phrase("", [this.term(first, level), this.term(rest[0], level + 1)], ` ${name}`);
  }
}
