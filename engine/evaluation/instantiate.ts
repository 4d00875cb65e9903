import { builtin } from "../core/builtins.ts";
import type { Atom, Program, Query, Term } from "../core/program.ts";
import { allSubterms, hasVariables, termsOf } from "../core/traversals.ts";
import { rationed, tick } from "../support/budget.ts";
import { pairsOf } from "../support/groups.ts";
import { mapOf } from "../terms/maps.ts";
import { apply } from "../terms/substitution.ts";
import { ABSTRACT } from "../terms/symbols.ts";
import { NONE, type TermId, Terms } from "../terms/terms.ts";
import type { Fact, Substitution } from "./run.ts";

const NO_VARIABLES: Substitution = new Map();

/** Functions of functions can take any time, and a `def` may be needed where no option sets a limit. */
const MOST_STEPS = 2 ** 25;
const TOO_COSTLY = "it passed the limit on one use of a def, 2^25 steps of substitution";

function limited(phase: string, work: () => TermId): TermId {
  return rationed(phase, MOST_STEPS, TOO_COSTLY, work);
}

/** Turns a program's terms into stored ones. A `def` is worked out when it is first needed. */
export class Instantiator {
  private readonly definitions: Program["definitions"];
  private readonly values = new Map<string, TermId>();

  constructor(
    { definitions }: Pick<Program, "definitions">,
    readonly terms: Terms,
  ) {
    this.definitions = definitions;
    // No fresh name may take the number of one that is written.
    for (const term of allSubterms(Array.from(definitions.values(), ({ value }) => value))) {
      if (term.kind === "name") terms.name(term.sort, term.serial);
    }
  }

  /** Those that it mentions come first, without recursion, since a chain of them can be long. */
  private valueOf(wanted: string): TermId {
    const { values, definitions } = this;
    const pending = [wanted];
    for (let name = pending.at(-1); name !== undefined; name = pending.at(-1)) {
      const definition = values.has(name) ? undefined : definitions.get(name);
      const { length } = pending;
      for (const term of allSubterms(definition ? [definition.value] : [])) {
        if (term.kind === "defined" && definitions.has(term.name) && !values.has(term.name)) pending.push(term.name);
      }
      if (pending.length > length) continue;
      pending.pop();
      if (!definition) continue;
      const phase = `working out the ${definition.param ? "param" : "def"} ${name}`;
      values.set(
        name,
        limited(phase, () => this.term(definition.value)),
      );
    }
    return values.get(wanted) ?? NONE;
  }

  private applied(head: TermId, args: readonly TermId[]): TermId {
    return args.reduce((fn, arg) => apply(this.terms, fn, arg), head);
  }

  /** NONE if some part is undefined, or some variable has no value. There is no arithmetic on abstract integers here. */
  term(term: Term, substitution: Substitution = NO_VARIABLES): TermId {
    const { terms } = this;
    const using = (parts: readonly Term[], combine: (ids: TermId[]) => TermId): TermId => {
      const ids = parts.map((part) => this.term(part, substitution));
      return ids.includes(NONE) ? NONE : combine(ids);
    };
    tick();
    switch (term.kind) {
      case "variable": {
        const head = substitution.get(term.name) ?? NONE;
        return head && using(term.args, (args) => this.applied(head, args));
      }
      case "defined": {
        const head = this.values.get(term.name) ?? this.valueOf(term.name);
        if (head === NONE || term.args.length === 0) return head;
        return using(term.args, (args) => limited(`applying the def ${term.name}`, () => this.applied(head, args)));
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
        return using(term.entries.flat(), (ids) => mapOf(terms, pairsOf(ids)));
      case "builtin":
        return using(term.args, (args) => {
          const { result, compute } = builtin(term.name);
          const isAbstract = result === "int" && args.some((arg) => terms.symbol(arg) === ABSTRACT);
          return isAbstract ? NONE : compute(terms, args[0], args[1], args[2]);
        });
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

  /** The closed terms within the queries. They count as built, so that equations apply to them. */
  closedTerms(queries: readonly Query[]): TermId[] {
    const parts = allSubterms(queries.flatMap(({ premises }) => premises.flatMap(termsOf)));
    return parts.map((term) => (hasVariables(term) ? NONE : this.term(term))).filter((term) => term !== NONE);
  }

  fact({ predicate, args }: Atom, substitution: Substitution = NO_VARIABLES): Fact | undefined {
    const ids = args.map((arg) => this.term(arg, substitution));
    return ids.includes(NONE) ? undefined : { predicate, args: ids };
  }
}

/** Undefined if the closed term is infinite or has no value. */
export function integerValue(term: Term, program: Program): bigint | undefined {
  const instantiator = new Instantiator(program, new Terms());
  const stored = instantiator.term(term);
  const view = stored === NONE ? undefined : instantiator.terms.view(stored);
  return view?.kind === "int" ? view.value : undefined;
}
