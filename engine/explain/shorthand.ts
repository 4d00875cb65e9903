/** Terms, facts and premises, cut down to fit a line of an explanation. */

import type { Label, Premise, Term } from "../core/program.ts";
import { isKnown, type Literal, variable } from "../core/traversals.ts";
import { Instantiator } from "../evaluation/instantiate.ts";
import type { Fact, Substitution } from "../evaluation/run.ts";
import { excerptOf, type Finished, placeOf, spanOf } from "../report/finished.ts";
import { shownText } from "../report/values.ts";
import { printProposition, printTerm } from "../syntax/print.ts";
import { childrenOf, treeSizer } from "../terms/fold.ts";
import { isNameable, printTree } from "../terms/print.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import { ASKED } from "./absence.ts";

const TERM_LENGTH = 100;
const EXCERPT_LENGTH = 24;
/** Beside a label, an argument with more nodes than this is left out: the label's text says what it is. */
const SMALL = 4;

/** As the user wrote it, in a rule or in the question. */
function variableText(name: string): string {
  const written = name.startsWith(ASKED) ? name.slice(ASKED.length) : name;
  return written.startsWith("_") ? "_" : written;
}

export class Shorthand {
  private readonly terms: Terms;
  private readonly instantiator: Instantiator;
  private readonly sizeOf: (term: TermId) => number;

  constructor(private readonly finished: Finished) {
    this.terms = finished.outcome.state.terms;
    this.instantiator = new Instantiator(finished.program, this.terms);
    this.sizeOf = treeSizer(this.terms);
  }

  /** `` `\x. x`@2:10 ``, whose end can be given back to `--fact`. */
  readonly label = (label: Label): string => {
    const span = spanOf(label, this.finished.sources);
    const text = span && excerptOf(span, EXCERPT_LENGTH);
    return `${text ? `\`${text}\`` : ""}@${placeOf(label)}`;
  };

  term(root: TermId): string {
    const abbreviations = new Map<TermId, string>();
    const nodes = [root];
    for (let at = 0; at < nodes.length && at < TERM_LENGTH; at++) {
      const short = this.labelled(nodes[at]);
      if (short) abbreviations.set(nodes[at], short);
      else nodes.push(...childrenOf(this.terms, nodes[at]));
    }
    const options = { abbreviations, maxLength: TERM_LENGTH, showLabel: this.label };
    return abbreviations.get(root) ?? printTree(this.terms, root, options);
  }

  fact(fact: Fact): string {
    return shownText(this.finished.program, fact, (arg) => this.term(arg));
  }

  /** With the values that its variables have so far. */
  premise(premise: Premise, values: Substitution): string {
    const show = (term: Term): string => this.pattern(term, values);
    switch (premise.kind) {
      case "atom":
        return shownText(this.finished.program, premise, show);
      case "not":
        return `not ${this.premise(premise.atom, values)}`;
      case "guard":
        return `${show(premise.left)} ${premise.relation} ${show(premise.right)}`;
      case "choice": {
        const range = premise.range ? ` in ${premise.range.map(show).join(" .. ")}` : "";
        return `choose ${show(variable(premise.variable))}${range}`;
      }
    }
  }

  written(premise: Premise): string {
    return printProposition(premise, this.finished.program);
  }

  private pattern(term: Term, values: Substitution): string {
    const value = isKnown(term, values) ? this.instantiator.term(term, values) : NONE;
    if (value !== NONE) return this.term(value);
    const parts = (terms: readonly Term[]): string[] => terms.map((part) => this.pattern(part, values));
    if (term.kind === "variable" && term.args.length === 0) return variableText(term.name);
    if (term.kind === "construct") return `${term.name}(${parts(term.args).join(", ")})`;
    if (term.kind === "list") {
      return term.tail ? parts([...term.items, term.tail]).join(" :: ") : `[${parts(term.items).join(", ")}]`;
    }
    term.kind satisfies "variable" | "bound" | "lambda" | "map" | "builtin" | "defined" | Literal["kind"];
    return printTerm(term, this.finished.program) + (isKnown(term, values) ? " (undefined)" : "");
  }

  /** A piece of an object program, which starts with a label that has a source. */
  private labelled(term: TermId): string | undefined {
    const { terms } = this;
    if (!isNameable(terms, term) || terms.loose[term] > 0) return undefined;
    const view = terms.view(term);
    const first = view.kind === "construct" && view.args.length > 0 ? terms.view(view.args[0]) : undefined;
    if (view.kind !== "construct" || first?.kind !== "label" || !spanOf(first.label, this.finished.sources))
      return undefined;
    const isShown = (arg: TermId): boolean => this.sizeOf(arg) <= SMALL || terms.view(arg).kind === "cons";
    if (view.args.every(isShown)) return undefined;
    const options = { maxLength: TERM_LENGTH / 2, showLabel: this.label };
    const args = view.args.map((arg) => (isShown(arg) ? printTree(terms, arg, options) : "…"));
    return `${view.name}(${args.join(", ")})`;
  }
}
