/** Skel capitalises its constructors and not its variables. Rules do the opposite. */
import { remembered } from "../../engine/support/memo.ts";

export function lowercased(name: string): string {
  const [first] = name;
  const lower = name === name.toUpperCase() ? name.toLowerCase() : first.toLowerCase() + name.slice(first.length);
  return /^[\p{Lu}_]/u.test(lower) ? `x${lower}` : lower;
}

export function capitalised(name: string): string {
  const [first] = name;
  const upper = first.toUpperCase() + name.slice(first.length);
  return /^\p{Lu}/u.test(upper) ? upper : `X${name}`;
}

/** Hands out distinct names. A name that is taken gets `_2`, then `_3`. */
export class Namespace {
  private readonly taken: Map<string, number>;
  private readonly given = new Map<unknown, string>();

  constructor(reserved: readonly string[]) {
    this.taken = new Map(reserved.map((name) => [name, 1]));
  }

  fresh(wish: string): string {
    let name = wish;
    while (this.taken.has(name)) {
      const count = (this.taken.get(wish) ?? 1) + 1;
      this.taken.set(wish, count);
      name = `${wish}_${count}`;
    }
    this.taken.set(name, 1);
    return name;
  }

  /** The same name each time for one owner. */
  of(owner: unknown, wish: string): string {
    return remembered(this.given, owner, () => this.fresh(wish));
  }
}
