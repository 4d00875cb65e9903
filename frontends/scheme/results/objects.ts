/** The pairs, vectors and strings that a run left behind. */

import type { State } from "../../../engine/evaluation/run.ts";
import { once, remembered } from "../../../engine/support/memo.ts";
import type { TermId, Terms } from "../../../engine/terms/terms.ts";
import { nameOf, valueParts } from "./anatomy.ts";

export class ObjectHeap {
  readonly terms: Terms;
  /** Each is read on first use, since most programs end with a value that is not in the heap. */
  private readonly pairs = once(() => this.table("field", (side) => (nameOf(this.terms, side) === "car" ? 0 : 1)));
  private readonly vectors = once(() => this.table("slot", (index) => Number(this.terms.numeric(index))));

  constructor(readonly state: State) {
    this.terms = state.terms;
  }

  kindOf(value: TermId): string {
    return valueParts(this.terms, value)[0];
  }

  /** A pair's car and cdr. */
  fields(place: TermId): readonly TermId[] {
    return this.pairs().get(place) ?? [];
  }

  slots(place: TermId): readonly TermId[] {
    return this.vectors().get(place) ?? [];
  }

  /** The characters of a string or a symbol. */
  text(place: TermId): string {
    const code = (character: TermId): number => Number(this.terms.numeric(valueParts(this.terms, character)[1]));
    return this.slots(place)
      .map((character) => String.fromCodePoint(code(character)))
      .join("");
  }

  /** What a pair or a vector holds. */
  children(value: TermId): readonly TermId[] {
    const [kind, place] = valueParts(this.terms, value);
    if (kind === "pair") return this.fields(place);
    return kind === "vector" ? this.slots(place) : [];
  }

  /** The items of a proper list, or multiple values, which are stored alike. */
  items(list: TermId): TermId[] {
    const items: TermId[] = [];
    for (let rest = list; nameOf(this.terms, rest) === "object"; ) {
      const [car, cdr] = this.fields(valueParts(this.terms, rest)[1]);
      items.push(car);
      rest = cdr;
    }
    return items;
  }

  private table(predicate: string, positionOf: (key: TermId) => number): Map<TermId, TermId[]> {
    const table = new Map<TermId, TermId[]>();
    const rows = this.state.rows(predicate);
    for (const [place, key, value] of rows) remembered(table, place, () => [])[positionOf(key)] = value;
    return table;
  }
}
