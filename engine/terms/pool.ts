import type { Meter } from "./meter.ts";

const ENTRY_BYTES = 96;

/** Numbers the values that do not fit in a node: strings, labels and large integers. */
export class Pool<Value> {
  private readonly entries: ({ readonly key: string; readonly value: Value } | undefined)[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly released: number[] = [];

  constructor(private readonly meter: Meter) {}

  intern(key: string, value: Value): number {
    let number = this.numbers.get(key);
    if (number === undefined) {
      this.meter.charge(ENTRY_BYTES + 2 * key.length);
      number = this.released.pop() ?? this.entries.length;
      this.entries[number] = { key, value };
      this.numbers.set(key, number);
    }
    return number;
  }

  value(number: number): Value {
    const entry = this.entries[number];
    if (!entry) throw new Error("a reclaimed term is still in use");
    return entry.value;
  }

  release(number: number): void {
    const key = this.entries[number]?.key ?? "";
    this.meter.charge(-ENTRY_BYTES - 2 * key.length);
    this.numbers.delete(key);
    this.entries[number] = undefined;
    this.released.push(number);
  }
}
