/** Sets by key that only grow, for analyses written as "repeat until nothing changes". */
export class Tables {
  private changed = false;

  /** A new table. Values with the same `identity` are one. */
  table<Value>(identity: (value: Value) => unknown = (value) => value): Table<Value> {
    const sets = new Map<string, Map<unknown, Value>>();
    return {
      get: (key) => [...(sets.get(key)?.values() ?? [])],
      entries: () => [...sets].flatMap(([key, set]) => [...set.values()].map((value): [string, Value] => [key, value])),
      add: (key, values) => {
        const set = sets.get(key) ?? new Map<unknown, Value>();
        const before = set.size;
        for (const value of values) set.set(identity(value), value);
        sets.set(key, set);
        if (set.size > before) this.changed = true;
      },
    };
  }

  saturate(round: () => void): void {
    do {
      this.changed = false;
      round();
    } while (this.changed);
  }
}

export interface Table<Value> {
  get(key: string): Value[];
  entries(): [string, Value][];
  add(key: string, values: readonly Value[]): void;
}

/** Rows as the tests compare them: columns joined by spaces, sorted, each once. */
export function rowSet(rows: Iterable<readonly unknown[]>): string[] {
  return [...new Set(Array.from(rows, (row) => row.join(" ")))].sort();
}
