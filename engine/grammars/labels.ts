/** The labels of one object program. Those that share a span are numbered. */
import { labelOf, type Source } from "../core/diagnostics.ts";
import type { Stretch } from "../core/peg.ts";
import type { Node } from "../peg/node.ts";
import { remembered } from "../support/memo.ts";
import type { TermId, Terms } from "../terms/terms.ts";

export class Labels {
  private readonly counts = new Map<number, number>();
  private readonly ofParts = new Map<Node, TermId>();

  constructor(
    private readonly source: Source,
    private readonly terms: Terms,
  ) {}

  fresh({ start, end }: Stretch): TermId {
    // A case that ends in an empty list has taken in the spaces before that list.
    let trimmed = Math.max(start, end);
    while (trimmed > start && this.source.text.charCodeAt(trimmed - 1) <= 32) trimmed--;
    const key = (trimmed - start) * (this.source.text.length + 1) + start;
    const ordinal = this.counts.get(key) ?? 0;
    this.counts.set(key, ordinal + 1);
    return this.terms.label(labelOf({ source: this.source, start, end: trimmed }, "", ordinal));
  }

  of(part: Node): TermId {
    return remembered(this.ofParts, part, () => this.fresh(part));
  }
}
