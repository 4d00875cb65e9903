/** Well-sorted terms over one small signature, as text. It is small so that premises often match. */
import type { Tape } from "./tape.ts";

export const SORTS = `sort key = k1 | k2 | k3.
sort exp = a | b | c | f(exp) | g(exp, exp) | lam(exp -> exp) | wide(key, exp, int, exp).
sort dest = top | of(exp) | at(key) | under(dest).
def twice = lam(\\x. g(x, x)).`;

export type SortName = "exp" | "key" | "int" | "dest" | "list(key)" | "list(exp)" | "map(key, exp)" | "exp -> exp";

/** In a pattern new variables may appear. In a `rigid` one, nothing is computed. */
export type Mode = "value" | "pattern" | "rigid";

export class TermWriter {
  readonly variables: { readonly name: string; readonly sort: SortName }[] = [];
  private readonly tape: Tape;

  constructor(tape: Tape) {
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
    if (mode !== "value" && (sort === "map(key, exp)" || depth <= 0 || !tape.oneIn(3))) {
      const isOpen = sort === "exp" && binders.length > 0 && !tape.oneIn(3);
      return isOpen ? `${this.declare("exp -> exp")}(${tape.pick(binders)})` : this.declare(sort);
    }
    const isComputed = mode !== "rigid" && depth > 0 && tape.oneIn(3);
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
      case "list(exp)": {
        const item = sort === "list(key)" ? "key" : "exp";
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

  /** No function is applied to another's result, and no unknowns are multiplied, lest terms square at each step. */
  private computed(sort: SortName, binders: readonly string[]): string | undefined {
    const { tape } = this;
    const simple = (of: SortName): string => this.term(of, "value", 0);
    const using = (of: SortName, ...uses: ((name: string) => string)[]): string | undefined =>
      this.known(of).length > 0 ? tape.pick(uses)(tape.pick(this.known(of))) : undefined;
    if (sort === "int") {
      return using(
        "int",
        (number) => `(${number} + ${simple("int")}) mod 4`,
        (number) => `${number} - 1`,
        (number) => `${simple("int")} / ${number}`,
        (number) => `min(${number} * 2, 5)`,
      );
    }
    if (sort === "map(key, exp)") {
      return using(
        sort,
        (map) => `${map}[${simple("key")} := ${simple("exp")}]`,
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
