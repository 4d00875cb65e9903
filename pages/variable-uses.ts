/** Results speak of a variable by its binder. This finds its uses, so that selecting one selects the variable. */
import type { Fact } from "../engine/evaluation/run.ts";
import { type Finished, spanAt } from "../engine/report/finished.ts";
import type { Sheet } from "../engine/report/graphs/sheet.ts";
import { childrenOf } from "../engine/terms/fold.ts";
import { isNameable } from "../engine/terms/print.ts";
import type { TermId } from "../engine/terms/terms.ts";

/** A stretch of the program's text, and the place of its binder. */
export type Use = readonly [start: number, end: number, place: number];

/** The labels beside each enclosing lambda, innermost first. */
interface Scope {
  readonly labels: readonly TermId[];
  readonly outer?: Scope;
}

function binderOf(index: number, scope: Scope | undefined): readonly TermId[] {
  let found = scope;
  for (let left = index; left > 0; left--) found = found?.outer;
  return found?.labels ?? [];
}

/** A use is a labelled term that has its binder's text, and holds either the bound variable or the binder's label. */
export function usesOf(initial: readonly Fact[], finished: Finished, { places }: Sheet): Use[] {
  const { terms } = finished.outcome.state;
  const source = finished.sources.get("");
  const placeAt = new Map(places.flatMap((at, place) => (at.source === 0 ? [[`${at.start} ${at.end}`, place]] : [])));
  const argumentsOf = (term: TermId): readonly TermId[] => {
    const view = isNameable(terms, term) ? terms.view(term) : undefined;
    return view?.kind === "construct" ? view.args : [];
  };
  const isLabel = (term: TermId): boolean => terms.isLeaf(term) && terms.view(term).kind === "label";
  const read = (term: TermId): { start: number; end: number; text: string; place?: number } | undefined => {
    const span = spanAt(finished, term);
    if (!span || span.source !== source) return undefined;
    const { start, end } = span;
    return { start, end, text: source.text.slice(start, end), place: placeAt.get(`${start} ${end}`) };
  };

  function useIn([label]: readonly TermId[], args: readonly TermId[], scope: Scope | undefined): Use[] {
    const own = read(label);
    if (!own || own.place !== undefined) return [];
    const binder = [...args, ...args.flatMap(argumentsOf)]
      .flatMap((part) => {
        const view = terms.view(part);
        return view.kind === "bound" ? binderOf(view.index, scope) : part;
      })
      .map(read)
      .find((other) => other?.place !== undefined && other.text === own.text);
    return binder?.place === undefined ? [] : [[own.start, own.end, binder.place]];
  }

  const uses: Use[] = [];
  const seen = new Set<TermId>();
  const pending = (placeAt.size > 0 ? initial : []).flatMap(({ args }) =>
    args.map((term): [term: TermId, beside: readonly TermId[], scope?: Scope] => [term, []]),
  );
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [term, beside, scope] = next;
    if (terms.isLeaf(term) || seen.has(term)) continue;
    seen.add(term);
    const args = argumentsOf(term);
    const labels = args.filter(isLabel);
    if (labels.length > 0) uses.push(...useIn(labels, args, scope));
    const inner =
      isNameable(terms, term) && terms.view(term).kind === "lambda" ? { labels: beside, outer: scope } : scope;
    for (const child of args.length > 0 ? args : childrenOf(terms, term)) {
      pending.push([child, args.length > 0 ? labels : beside, inner]);
    }
  }
  return uses;
}
