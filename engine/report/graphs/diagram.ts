/** A directed graph as plain data, for DOT and for the pages. */

export interface DiagramNode {
  readonly text: string;
  /** The index of the place in the source that it stands for. */
  readonly place?: number;
}

/** Its ends are indexes of nodes. */
export interface DiagramEdge {
  readonly from: number;
  readonly to: number;
  readonly text?: string;
  /** A fact that was read and not consumed. */
  readonly dashed?: boolean;
}

export interface Diagram {
  readonly title: string;
  readonly nodes: readonly DiagramNode[];
  readonly edges: readonly DiagramEdge[];
}

/** Numbers things in the order in which they are first met. */
export class Numbering<Key, Item> {
  readonly items: Item[] = [];
  private readonly numbers = new Map<Key, number>();

  number(key: Key, make: () => Item): number {
    const number = this.numbers.get(key) ?? this.items.push(make()) - 1;
    this.numbers.set(key, number);
    return number;
  }
}
