import fc from "fast-check";

/** A generator's source of choices. Shrinking moves each choice towards its first option, so put the simplest first. */
export class Tape {
  private readonly numbers: readonly number[];
  private next = 0;

  constructor(numbers: readonly number[]) {
    this.numbers = numbers;
  }

  rewound(): Tape {
    return new Tape(this.numbers);
  }

  below(bound: number): number {
    return (this.numbers[this.next++] ?? 0) % bound;
  }

  /** True about one time in `odds`. */
  oneIn(odds: number): boolean {
    return this.below(odds) === odds - 1;
  }

  pick<Option>(options: readonly Option[]): Option {
    return options[this.below(options.length)];
  }

  several<Item>(least: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}

/** What `make` writes from a tape of this many choices. */
export function written<Value>(length: number, make: (tape: Tape) => Value): fc.Arbitrary<Value> {
  const choices = fc.array(fc.noBias(fc.nat(5039)), { minLength: length, maxLength: length });
  return choices.map((numbers) => make(new Tape(numbers)));
}
