import type { Store } from "../core/builtins.ts";
import type { Label, Sort } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { NONE, type TermId } from "../core/term.ts";
import { tick } from "../support/budget.ts";
import { LimitReached } from "../support/limits.ts";
import { extend, lookUp, mapEntries, restrict } from "./maps.ts";
import { Nodes } from "./nodes.ts";
import { Pool } from "./pool.ts";
import { sizes } from "./sizes.ts";
import * as node from "./symbols.ts";

export { NONE, type TermId };

/** A name's number must fit in a cell. */
const MOST_NAMES = 2 ** 32 - 1;
const TOO_MANY_NAMES = "the fresh names passed the limit on their number, 2^32";

/** A declared constructor, or `[]` or `::` at one list sort. */
export interface ConstructorSymbol {
  readonly name: string;
  readonly arity: number;
  readonly listSort?: Sort;
}

/** One layer of a stored term, for code that need not be fast. */
export type TermView =
  | { readonly kind: "int"; readonly value: bigint }
  | { readonly kind: "abstract"; readonly text: string }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "label"; readonly label: Label }
  | { readonly kind: "name"; readonly serial: number; readonly sort: Sort }
  | { readonly kind: "bound"; readonly index: number; readonly args: readonly TermId[] }
  | { readonly kind: "lambda"; readonly body: TermId }
  | { readonly kind: "construct"; readonly name: string; readonly args: readonly TermId[] }
  | { readonly kind: "nil"; readonly sort: Sort }
  | { readonly kind: "cons"; readonly sort: Sort; readonly head: TermId; readonly tail: TermId }
  /** Entries are in no particular order. */
  | { readonly kind: "map"; readonly entries: readonly (readonly [TermId, TermId])[] };

/** The term store. It knows nothing of equalities, so several runs can share it. */
export class Terms extends Nodes implements Store {
  private readonly largeInts = new Pool<bigint>(this.meter);
  private readonly strings = new Pool<string>(this.meter);
  private readonly labels = new Pool<Label>(this.meter);
  private readonly sorts = new Pool<Sort>(this.meter);
  private readonly symbols = new Pool<ConstructorSymbol>(this.meter);
  private readonly constructorNames = new Set<string>();
  private directInts = this.meter.allocate(sizes.terms >> 2);
  private lastSerial = 0;
  /** For names that are written out. It is made on demand, and a run leaves it stale. */
  private names: Map<string, TermId> | undefined = undefined;
  /** Recent substitutions, as function, argument, result. */
  applications = this.meter.allocate(3 * sizes.terms);

  constructorSymbol(name: string, arity: number, listSort?: Sort): number {
    this.constructorNames.add(name);
    const key = `${name}/${listSort ? sortText(listSort) : arity}`;
    return node.FIRST_CONSTRUCTOR + this.symbols.intern(key, { name, arity, listSort });
  }

  describe(symbol: number): ConstructorSymbol {
    return this.symbols.value(symbol - node.FIRST_CONSTRUCTOR);
  }

  isConstructorName(name: string): boolean {
    return this.constructorNames.has(name);
  }

  construct(name: string, args: readonly TermId[]): TermId {
    return this.build(this.constructorSymbol(name, args.length), args);
  }

  /** `construct`, with the symbol already looked up. */
  build(symbol: number, args: readonly TermId[]): TermId {
    tick();
    const third = args.length > 3 ? this.build(node.REST, args.slice(2)) : (args[2] ?? NONE);
    return this.make(symbol, args[0] ?? NONE, args[1] ?? NONE, third);
  }

  /** `sort` is the list's own. */
  list(sort: Sort, items: readonly TermId[], tail?: TermId): TermId {
    const cons = this.constructorSymbol("::", 2, sort);
    const end = tail ?? this.build(this.constructorSymbol("[]", 0, sort), []);
    return items.reduceRight((rest, item) => this.make(cons, item, rest, NONE), end);
  }

  lambda(body: TermId): TermId {
    return this.make(node.LAMBDA, body, NONE, NONE);
  }

  bound(index: number, args: readonly TermId[] = []): TermId {
    return args.reduce((head, arg) => this.make(node.APPLY, head, arg, NONE), this.make(node.BOUND, index, 0, 0));
  }

  /** A number must be a safe integer. */
  int(value: number | bigint): TermId {
    if (value >= 0 && value < node.DIRECT_INTS) return this.directInt(Number(value) | 0);
    if (value >= -0x80000000 && value <= 0x7fffffff) return this.make(node.SMALL_INT, Number(value) | 0, 0, 0);
    const large = BigInt(value);
    return this.make(node.LARGE_INT, this.largeInts.intern(large.toString(32), large), 0, 0);
  }

  private directInt(value: number): TermId {
    if (value >= this.directInts.length) this.directInts = this.meter.grow(this.directInts, value + 1);
    this.directInts[value] ||= this.allocate(node.SMALL_INT, value, 0, 0);
    return this.directInts[value];
  }

  intValue(term: TermId): bigint {
    return BigInt(this.numeric(term));
  }

  /** An integer's value, as a number when it is small. */
  numeric(term: TermId): number | bigint {
    const payload = this.field(term, 0);
    return this.symbol(term) === node.SMALL_INT ? payload : this.largeInts.value(payload);
  }

  string(value: string): TermId {
    return this.make(node.STRING, this.strings.intern(value, value), 0, 0);
  }

  /** A value of an abstract domain, as that domain prints it. */
  abstract(text: string): TermId {
    return this.make(node.ABSTRACT, this.strings.intern(text, text), 0, 0);
  }

  label(label: Label): TermId {
    const key = `${label.line}:${label.column}-${label.endLine}:${label.endColumn}'${label.ordinal} ${label.file}`;
    return this.make(node.LABEL, this.labels.intern(key, label), 0, 0);
  }

  sortNumber(sort: Sort): number {
    return this.sorts.intern(sortText(sort), sort);
  }

  name(sort: Sort, serial: number): TermId {
    const keyOf = (number: number, sortNumber: number): string => `${number} ${sortNumber}`;
    if (!this.names) {
      this.names = new Map();
      for (let term = 1; term < this.size; term++) {
        if (this.symbol(term) === node.NAME)
          this.names.set(keyOf(this.field(term, 0) >>> 0, this.field(term, 1)), term);
      }
    }
    const key = keyOf(serial, this.sortNumber(sort));
    const term = this.names.get(key) ?? this.allocate(node.NAME, serial, this.sortNumber(sort), 0);
    this.names.set(key, term);
    this.lastSerial = Math.max(this.lastSerial, serial);
    return term;
  }

  freshName(sortNumber: number): TermId {
    if (this.lastSerial >= MOST_NAMES) throw new LimitReached("size", TOO_MANY_NAMES);
    this.names = undefined;
    return this.allocate(node.NAME, ++this.lastSerial | 0, sortNumber, 0);
  }

  /** A constructor's arguments. */
  args(term: TermId): TermId[] {
    const args: TermId[] = [];
    for (let at = term; ; at = this.field(at, 2)) {
      const hasRest = this.symbol(this.field(at, 2)) === node.REST;
      for (let position = 0; position < (hasRest ? 2 : 3) && this.field(at, position); position++) {
        args.push(this.field(at, position));
      }
      if (!hasRest) return args;
    }
  }

  view(term: TermId): TermView {
    tick();
    const symbol = this.symbol(term);
    const first = this.field(term, 0);
    switch (symbol) {
      case node.SMALL_INT:
      case node.LARGE_INT:
        return { kind: "int", value: this.intValue(term) };
      case node.ABSTRACT:
        return { kind: "abstract", text: this.strings.value(first) };
      case node.STRING:
        return { kind: "string", value: this.strings.value(first) };
      case node.LABEL:
        return { kind: "label", label: this.labels.value(first) };
      case node.NAME:
        return { kind: "name", serial: first >>> 0, sort: this.sorts.value(this.field(term, 1)) };
      case node.LAMBDA:
        return { kind: "lambda", body: first };
      case node.BOUND:
      case node.APPLY: {
        const args: TermId[] = [];
        let head = term;
        for (; this.symbol(head) === node.APPLY; head = this.field(head, 0)) args.unshift(this.field(head, 1));
        return { kind: "bound", index: this.field(head, 0), args };
      }
      case node.EMPTY_MAP:
      case node.MAP:
        return { kind: "map", entries: mapEntries(this, term) };
    }
    const { name, arity, listSort } = this.describe(symbol);
    if (!listSort) return { kind: "construct", name, args: this.args(term) };
    if (arity === 0) return { kind: "nil", sort: listSort };
    return { kind: "cons", sort: listSort, head: first, tail: this.field(term, 1) };
  }

  /** A list's items. A tail that is a bound variable is left out. */
  items(list: TermId): TermId[] {
    const items: TermId[] = [];
    for (let view = this.view(list); view.kind === "cons"; view = this.view(view.tail)) items.push(view.head);
    return items;
  }

  lookUp(map: TermId, key: TermId): TermId {
    return lookUp(this, map, key);
  }

  extend(map: TermId, key: TermId, value: TermId): TermId {
    return extend(this, map, key, value);
  }

  restrict(map: TermId, keys: TermId): TermId {
    return restrict(this, map, this.items(keys));
  }

  override reclaim(): number {
    this.applications.fill(NONE);
    this.names = undefined;
    return super.reclaim();
  }

  protected override release(term: TermId): void {
    super.release(term);
    if (this.symbol(term) === node.SMALL_INT && !this.isHashed(term)) this.directInts[this.field(term, 0)] = NONE;
    if (this.symbol(term) === node.LARGE_INT) this.largeInts.release(this.field(term, 0));
  }
}
