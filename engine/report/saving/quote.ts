/** Stored terms as a program's terms again, however deep or shared they are. */
import { refuse } from "../../core/diagnostics.ts";
import type { Definition, Program, Sort, Term } from "../../core/program.ts";
import { INT, sortText } from "../../core/sorts.ts";
import { NESTING_LIMIT } from "../../syntax/tree.ts";
import { childrenOf, folder } from "../../terms/fold.ts";
import { sortedEntries } from "../../terms/order.ts";
import { isNameable, sharedSubterms } from "../../terms/print.ts";
import { BOUND, LAMBDA } from "../../terms/symbols.ts";
import type { TermId, Terms } from "../../terms/terms.ts";

/** Deeper parts of a term become definitions, well short of what the parser refuses. */
const DEEPEST = 48;
const MOST_PARAMETERS = NESTING_LIMIT - 4 * DEEPEST;

/** The sorts of the variables in scope, and their indices in the text, by their indices in the store. */
type Scope = (index: number) => { readonly sort: Sort; readonly index: number };

const NO_SCOPE: Scope = (index) => ({ sort: INT, index });

function under(scope: Scope, sort: Sort): Scope {
  return (index) => {
    const outer = index === 0 ? { sort, index: -1 } : scope(index - 1);
    return { sort: outer.sort, index: outer.index + 1 };
  };
}

function argumentSorts(sort: Sort): Sort[] {
  return sort.kind === "arrow" ? [sort.from, ...argumentSorts(sort.to)] : [];
}

/** A part of a term that gets a `def`. An open part is a function of the variables that it mentions. */
interface Part {
  readonly name: string;
  readonly term: TermId;
  readonly sort: Sort;
  readonly parameters: ReadonlyMap<number, Sort>;
}

/** Makes a definition of each part that is shared among the roots, or that lies deep. */
export class Quoter {
  private readonly shared: ReadonlySet<TermId>;
  private readonly parts = new Map<string, Part>();
  private readonly looseIndices: (term: TermId) => readonly number[];
  private readonly prefix: string;

  constructor(
    private readonly program: Program,
    private readonly terms: Terms,
    roots: Iterable<TermId>,
  ) {
    this.shared = new Set(sharedSubterms(terms, roots));
    this.looseIndices = folder<readonly number[]>(
      terms,
      (term, indicesOf) => {
        if (terms.symbol(term) === BOUND) return [terms.field(term, 0)];
        const inner = [...new Set(childrenOf(terms, term).flatMap(indicesOf))];
        const outer = terms.symbol(term) === LAMBDA ? inner.filter((index) => index > 0).map((at) => at - 1) : inner;
        if (outer.length > MOST_PARAMETERS) {
          refuse(`the state cannot be saved: a term has over ${MOST_PARAMETERS} variables in use at one place`);
        }
        return outer;
      },
      (term) => (terms.loose[term] === 0 ? [] : undefined),
    );
    const taken = [...program.constructors.keys()];
    let prefix = "t";
    while (taken.some((name) => new RegExp(`^${prefix}\\d+$`).test(name))) prefix += "t";
    this.prefix = prefix;
  }

  quote(term: TermId, sort: Sort, scope = NO_SCOPE, depth = 0): Term {
    const isCut = this.shared.has(term) || (depth >= DEEPEST && isNameable(this.terms, term));
    if (!isCut) return this.spell(term, sort, scope, depth);
    const indices = this.looseIndices(term).toSorted((left, right) => right - left);
    const parameters = new Map(indices.map((index) => [index, scope(index).sort]));
    const key = [term, ...[sort, ...parameters.values()].map(sortText)].join(";");
    const part = this.parts.get(key) ?? { name: `${this.prefix}${this.parts.size + 1}`, term, sort, parameters };
    this.parts.set(key, part);
    const args = indices.map((index): Term => ({ kind: "bound", index: scope(index).index, args: [] }));
    return { kind: "defined", name: part.name, args };
  }

  /** For all that has been quoted. Each comes after those that it mentions. */
  definitions(): Definition[] {
    const written: (readonly [TermId, Definition])[] = [];
    for (const { name, term, sort, parameters } of this.parts.values()) {
      const positions = new Map([...parameters.keys()].reverse().map((index, position) => [index, position]));
      const scope: Scope = (index) => ({ sort: parameters.get(index) ?? INT, index: positions.get(index) ?? 0 });
      let definition: Definition = { name, sort, value: this.spell(term, sort, scope, 0), param: false };
      for (const from of [...parameters.values()].reverse()) {
        const value: Term = { kind: "lambda", hint: "x", sort: from, body: definition.value };
        definition = { ...definition, sort: { kind: "arrow", from, to: definition.sort }, value };
      }
      written.push([term, definition]);
    }
    const heightOf = folder<number>(this.terms, (term, of) => 1 + Math.max(0, ...childrenOf(this.terms, term).map(of)));
    return written.sort(([left], [right]) => heightOf(left) - heightOf(right)).map(([, definition]) => definition);
  }

  private spell(term: TermId, sort: Sort, scope: Scope, depth: number): Term {
    const { terms } = this;
    const part = (child: TermId, of: Sort): Term => this.quote(child, of, scope, depth + 1);
    const view = terms.view(term);
    if (view.kind === "construct") {
      const sorts = this.program.constructors.get(view.name)?.args ?? [];
      return { ...view, args: view.args.map((arg, at) => part(arg, sorts[at])) };
    }
    if (view.kind === "bound") {
      const head = scope(view.index);
      return { ...view, index: head.index, args: view.args.map((arg, at) => part(arg, argumentSorts(head.sort)[at])) };
    }
    if (view.kind === "lambda" && sort.kind === "arrow") {
      const body = this.quote(view.body, sort.to, under(scope, sort.from), depth + 1);
      return { kind: "lambda", hint: "x", sort: sort.from, body };
    }
    if (view.kind === "map" && sort.kind === "map") {
      const quoted = ([key, value]: readonly TermId[]): [Term, Term] => [part(key, sort.key), part(value, sort.value)];
      return { kind: "map", sort, entries: sortedEntries(terms, view.entries).map(quoted) };
    }
    if ((view.kind === "cons" || view.kind === "nil") && sort.kind === "list") {
      const items: Term[] = [];
      let rest = term;
      for (let cell = terms.view(rest); cell.kind === "cons"; cell = terms.view(rest)) {
        items.push(part(cell.head, sort.element));
        rest = cell.tail;
        if (this.shared.has(rest)) break;
      }
      return { kind: "list", sort, items, tail: terms.view(rest).kind === "nil" ? undefined : part(rest, sort) };
    }
    // A new kind of sort, if its terms have parts, needs a case above.
    sort.kind satisfies "arrow" | "map" | "list" | "declared" | "int" | "string" | "label";
    if (view.kind === "lambda" || view.kind === "map" || view.kind === "cons" || view.kind === "nil") {
      throw new Error(`a ${view.kind} is no term of sort ${sortText(sort)}`);
    }
    return view;
  }
}
