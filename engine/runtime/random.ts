/** A small repeatable generator (SplitMix32), the same on every platform. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = (Math.imul(seed | 0, 0x85ebca6b) ^ Math.floor(seed / 2 ** 32)) | 0;
  }

  private next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  }

  /** From 0 up to, but not including, `bound`. */
  below(bound: number): number {
    return Math.floor((this.next() / 2 ** 32) * bound);
  }

  belowLarge(bound: bigint): bigint {
    let drawn = BigInt(this.next());
    for (let rest = bound; rest > 0n; rest >>= 32n) drawn = (drawn << 32n) | BigInt(this.next());
    return drawn % bound;
  }
}
