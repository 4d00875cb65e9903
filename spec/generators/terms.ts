/** Well-sorted terms over one small signature, as text. It is small so that premises often match. */
import type { Tape } from "./tape.ts";

export const SORTS = `sort key = k1 | k2 | k3.
sort exp = a | b | c | f(exp) | g(exp, exp) | lam(exp -> exp) | wide(key, exp, int, exp).
sort dest = top | of(exp) | at(key) | under(dest).
sort tree = bare | leaf(int) | node(int, tree) | boxed(box).
sort box = empty | keyed(key) | box(tree).
def twice = lam(\\x. g(x, x)).`;

/** For numeric programs. It has a zero to divide by, and lacks a key. */
export const WEIGHT = "def weight = {k1: 0, k2: 2}.";

export type SortName =
  | ("exp" | "key" | "int" | "dest" | "tree" | "box" | "exp -> exp")
  | ("list(key)" | "list(exp)" | "list(int)" | "map(key, exp)" | "map(key, int)");

const ITEMS = { "list(key)": "key", "list(exp)": "exp", "list(int)": "int" } as const;

export const isMap = (sort: SortName): boolean => sort.startsWith("map");

/** In a pattern new variables may appear. In a `rigid` one, nothing is computed. */
export type Mode = "value" | "pattern" | "rigid";

export class TermWriter {
  readonly variables: { readonly name: string; readonly sort: SortName }[] = [];
  private readonly tape: Tape;

  private readonly isNumeric: boolean;

  constructor(tape: Tape, { numeric = false }: { readonly numeric?: boolean } = {}) {
    this.isNumeric = numeric;
    this.tape = tape;
  }

  declare(sort: SortName): string {
    const name = `X${this.variables.length}`;
    this.variables.push({ name, sort });
    return name;
  }

  known(sort: SortName): string[] {
    return this.variables.filter((variable) => variable.sort === sort).map(({ name }) => name);
  }

  /** `binders` are the lambda parameters in scope. */
  term(sort: SortName, mode: Mode, depth = 2, binders: readonly string[] = []): string {
    const { tape } = this;
    const known = this.known(sort);
    if (mode === "value" || tape.oneIn(3)) {
      if (known.length > 0 && !tape.oneIn(3) && !(binders.length > 0 && tape.oneIn(2))) return tape.pick(known);
    }
    if (mode !== "value" && (isMap(sort) || depth <= 0 || !tape.oneIn(3))) {
      const isOpen = sort === "exp" && binders.length > 0 && !tape.oneIn(3);
      return isOpen ? `${this.declare("exp -> exp")}(${tape.pick(binders)})` : this.declare(sort);
    }
    const isComputed = mode !== "rigid" && depth > 0 && tape.oneIn(this.isNumeric && sort === "int" ? 2 : 3);
    return (isComputed && this.computed(sort, binders)) || this.constructed(sort, mode, depth, binders);
  }

  private constructed(sort: SortName, mode: Mode, depth: number, binders: readonly string[]): string {
    const { tape } = this;
    const part = (of: SortName): string => this.term(of, mode, depth - 1, binders);
    const closed = (of: SortName): string => this.term(of, mode, depth - 1);
    const choose = (leaves: readonly string[], ...nodes: (() => string)[]): string =>
      nodes.length > 0 && depth > 0 && (mode === "value" ? tape.oneIn(2) : !tape.oneIn(4))
        ? tape.pick(nodes)()
        : tape.pick(leaves);
    const lambda = (): string => {
      const name = `x${binders.length}`;
      return `\\${name}. ${this.term("exp", mode, depth - 1, [...binders, name])}`;
    };
    switch (sort) {
      case "key":
        return choose(["k1", "k2", "k3"]);
      case "int":
        return choose(["0", "1", "2", "3", "-1"]);
      case "dest":
        return choose(
          ["top"],
          () => `of(${part("exp")})`,
          () => `under(${part("dest")})`,
        );
      case "list(key)":
      case "list(exp)":
      case "list(int)": {
        const item = ITEMS[sort];
        return choose(
          ["[]"],
          () => `(${part(item)} :: ${part(sort)})`,
          () => `[${tape.several(1, 3, () => part(item)).join(", ")}]`,
        );
      }
      case "map(key, exp)":
        return choose(
          ["{}", "{k1: a}"],
          () => `{${closed("key")}: ${closed("exp")}}`,
          () => `{k1: ${closed("exp")}, k2: ${closed("exp")}}`,
        );
      case "map(key, int)":
        return choose(["weight", "{k1: 1, k2: -1}"], () => `{k1: ${closed("int")}, k2: ${closed("int")}}`);
      case "tree": {
        const node = (): string => `node(${part("int")}, ${part("tree")})`;
        const leaves = ["leaf(0)", "leaf(2)", "bare", "node(1, leaf(3))", "node(1, bare)", "boxed(box(leaf(1)))"];
        return choose(
          leaves,
          node,
          () => `leaf(${part("int")})`,
          node,
          () => `boxed(${part("box")})`,
        );
      }
      case "box":
        return choose(
          ["empty", "box(bare)", "box(leaf(2))"],
          () => `box(${part("tree")})`,
          () => `keyed(${part("key")})`,
        );
      case "exp -> exp":
        return lambda();
      case "exp":
        return choose(
          ["a", "b", "c", ...binders, ...binders],
          () => `f(${part("exp")})`,
          () => `g(${part("exp")}, ${part("exp")})`,
          () => `lam(${part("exp -> exp")})`,
          () => `f(${part("exp")})`,
          () => (tape.oneIn(2) ? `wide(${part("key")}, ${part("exp")}, ${part("int")}, ${part("exp")})` : `f(a)`),
        );
    }
  }

  /** Any operation, on integers, entries of maps and divisors that may be zero. */
  private arithmetic(): string {
    const { tape } = this;
    const entry = (): string =>
      `${tape.pick(["weight", ...this.known("map(key, int)")])}[${this.term("key", "value", 0)}]`;
    const operand = (): string =>
      this.known("int").length === 0 || tape.oneIn(4) ? entry() : this.term("int", "value", 0);
    if (this.known("int").length + this.known("key").length + this.known("map(key, int)").length === 0) return "1";
    const [x, y, step] = [operand(), operand(), tape.pick(["1", "2", "-1"])];
    const total = [`${x} + ${step}`, `${x} - ${y}`, `${x} * ${step}`, `-${x}`, `abs(${x})`, `max(${x}, ${y})`, x];
    return `(${tape.pick([...total, `6 / ${x}`, `${x} mod ${y}`, `quot(${x}, ${y})`, `rem(7, ${x})`])})`;
  }

  /** No function is applied to another's result, and no unknowns are multiplied, lest terms square at each step. */
  private computed(sort: SortName, binders: readonly string[]): string | undefined {
    const { tape } = this;
    const simple = (of: SortName): string => this.term(of, "value", 0);
    const using = (of: SortName, ...uses: ((name: string) => string)[]): string | undefined =>
      this.known(of).length > 0 ? tape.pick(uses)(tape.pick(this.known(of))) : undefined;
    if (sort === "int" && this.isNumeric) return this.arithmetic();
    if (sort === "int") {
      return using(
        "int",
        (number) => `(${number} + ${simple("int")}) mod 4`,
        (number) => `${number} - 1`,
        (number) => `${simple("int")} / ${number}`,
        (number) => `min(${number} * 2, 5)`,
      );
    }
    if (isMap(sort)) {
      return using(
        sort,
        (map) => `${map}[${simple("key")} := ${simple(sort === "map(key, int)" ? "int" : "exp")}]`,
        (map) => `restrict(${map}, [${simple("key")}])`,
      );
    }
    if (sort !== "exp") return undefined;
    return (
      using("exp -> exp", (fn) => `${fn}(${this.term("exp", "value", 0, binders)})`) ??
      using("map(key, exp)", (map) => `${map}[${simple("key")}]`) ??
      (tape.oneIn(4) ? "twice" : undefined)
    );
  }
}
