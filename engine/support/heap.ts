/** A binary heap. An item's place in the order must not change while it is inside. */
export class Heap<Item> {
  private readonly items: Item[] = [];

  constructor(private readonly compare: (left: Item, right: Item) => number) {}

  private isBefore(one: number, other: number): boolean {
    return this.compare(this.items[one], this.items[other]) < 0;
  }

  private swap(one: number, other: number): void {
    const item = this.items[one];
    this.items[one] = this.items[other];
    this.items[other] = item;
  }

  push(item: Item): void {
    for (let at = this.items.push(item) - 1; at > 0 && this.isBefore(at, (at - 1) >> 1); at = (at - 1) >> 1) {
      this.swap(at, (at - 1) >> 1);
    }
  }

  /** The least. */
  pop(): Item | undefined {
    const { items } = this;
    if (items.length > 1) this.swap(0, items.length - 1);
    const least = items.pop();
    for (let at = 0, child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && this.isBefore(child + 1, child)) child++;
      if (!this.isBefore(child, at)) break;
      this.swap(at, child);
    }
    return least;
  }
}
