import type { Fact, Substitution } from "../evaluation.ts";
import type { Atom, Program, Term } from "../program.ts";
import { builtin } from "./builtins.ts";
import { mapOf } from "./maps.ts";
import { apply } from "./substitution.ts";
import { NONE, type TermId, type Terms } from "./terms.ts";

const NO_VARIABLES: Substitution = new Map();

/** Turns a program's terms into stored ones. */
export class Instantiator {
  readonly terms: Terms;
  private readonly definitions = new Map<string, TermId>();

  constructor(program: Pick<Program, "definitions">, terms: Terms) {
    this.terms = terms;
    for (const { name, value } of program.definitions.values()) this.definitions.set(name, this.term(value));
  }

  /** NONE if some part is undefined, or some variable has no value. */
  term(term: Term, substitution: Substitution = NO_VARIABLES): TermId {
    const { terms } = this;
    const using = (parts: readonly Term[], combine: (ids: TermId[]) => TermId): TermId => {
      const ids = parts.map((part) => this.term(part, substitution));
      return ids.includes(NONE) ? NONE : combine(ids);
    };
    switch (term.kind) {
      case "variable":
      case "defined": {
        const head = (term.kind === "variable" ? substitution : this.definitions).get(term.name) ?? NONE;
        return head && using(term.args, (args) => args.reduce((fn, arg) => apply(terms, fn, arg), head));
      }
      case "bound":
        return using(term.args, (args) => terms.bound(term.index, args));
      case "lambda":
        return using([term.body], ([body]) => terms.lambda(body));
      case "construct":
        return using(term.args, (args) => terms.construct(term.name, args));
      case "list": {
        const tail = term.tail && this.term(term.tail, substitution);
        return tail === NONE ? NONE : using(term.items, (items) => terms.list(term.sort, items, tail));
      }
      case "map":
        return using(term.entries.flat(), (ids) =>
          mapOf(
            terms,
            term.entries.map((_, at) => [ids[2 * at], ids[2 * at + 1]]),
          ),
        );
      case "builtin":
        return using(term.args, ([first, second, third]) => builtin(term.name).compute(terms, first, second, third));
      case "name":
        return terms.name(term.sort, term.serial);
      case "int":
        return terms.int(term.value);
      case "abstract":
        return terms.abstract(term.text);
      case "string":
        return terms.string(term.value);
      case "label":
        return terms.label(term.label);
      case "infinity":
        return NONE;
    }
  }

  fact({ predicate, args }: Atom, substitution: Substitution = NO_VARIABLES): Fact | undefined {
    const ids = args.map((arg) => this.term(arg, substitution));
    return ids.includes(NONE) ? undefined : { predicate, args: ids };
  }
}
