/**
 * Programs over a signature of their own, so that some sorts cannot hold others. Each premise is also an initial fact,
 * with closed terms for its variables, and so every rule fires.
 */
import type fc from "fast-check";
import { bodySort } from "../../approximations/termination/program-flows.ts";
import type { Sort } from "../../engine/core/program.ts";
import { declared, INT, sameSort, sortText } from "../../engine/core/sorts.ts";
import { type Tape, written } from "../generators/tape.ts";
import { DOMAINS } from "./edges.ts";

const NAMES = ["t", "u", "v"];
const OPERATIONS = ["$ + 1", "$ - 2", "$ * 2", "$ + $", "($ + 1) mod 3", "$ / 2", "-$", "min($, 2)", "rem(3, $)"];

interface Named {
  readonly name: string;
  readonly sort: Sort;
}

interface Constructor extends Named {
  readonly args: readonly Sort[];
}

/** A pattern, and one closed term that it matches. */
type Matched = readonly [pattern: string, instance: string];

const arrow = (from: Sort, to: Sort): Sort => ({ kind: "arrow", from, to });
const applied = (name: string, args: readonly string[]): string =>
  args.length > 0 ? `${name}(${args.join(", ")})` : name;

function someSort(tape: Tape): Sort {
  const plain = (): Sort => declared(tape.pick(NAMES));
  return tape.pick<() => Sort>([
    ...[plain, plain, plain, plain, plain],
    ...[() => arrow(plain(), plain()), () => arrow(plain(), plain())],
    () => INT,
    () => ({ kind: "list", element: plain() }),
    () => ({ kind: "map", key: INT, value: plain() }),
    () => arrow(arrow(plain(), plain()), plain()),
  ])();
}

/** Writes the terms of one rule or equation. */
class Scope {
  readonly variables: Named[] = [];
  private readonly tape: Tape;
  private readonly constructors: readonly Constructor[];

  constructor(tape: Tape, constructors: readonly Constructor[]) {
    this.tape = tape;
    this.constructors = constructors;
  }

  private compounds(sort: Sort): Constructor[] {
    return this.constructors.filter((each) => sameSort(each.sort, sort));
  }

  /** A term over the variables and binders in `scope`. */
  value(sort: Sort, depth: number, scope: readonly Named[]): string {
    const { tape } = this;
    const part = (of: Sort): string => this.value(of, depth - 1, scope);
    // A computation may mention no binder.
    const free = scope.filter(({ name }) => name.startsWith("X"));
    const known = scope.filter((each) => sameSort(each.sort, sort)).map(({ name }) => name);
    if (known.length > 0 && (depth <= 0 || sort.kind === "arrow" || tape.oneIn(3))) return tape.pick(known);
    if (sort.kind === "arrow") {
      const name = `x${scope.length}`;
      return `(\\${name}. ${this.value(sort.to, depth, [...scope, { name, sort: sort.from }])})`;
    }
    const calls = scope.flatMap(({ name, sort: own }) => {
      if (own.kind === "map" && sameSort(own.value, sort)) return () => `${name}[${this.value(INT, 0, free)}]`;
      return own.kind === "arrow" && sameSort(own.to, sort) ? () => `${name}(${part(own.from)})` : [];
    });
    if (depth >= 0 && calls.length > 0 && !tape.oneIn(3)) return tape.pick(calls)();
    const own = free.filter((each) => sameSort(each.sort, sort)).map(({ name }) => name);
    if (sort.kind === "int") return own.length > 0 ? `(${tape.pick(OPERATIONS).replaceAll("$", tape.pick(own))})` : "1";
    if (sort.kind === "list") return depth > 0 ? `(${part(sort.element)} :: ${part(sort)})` : "[]";
    if (sort.kind === "map") {
      const [key, value] = [sort.key, sort.value].map((of) => this.value(of, depth - 1, free));
      return depth < 0 ? "{}" : own.length > 0 ? `${tape.pick(own)}[${key} := ${value}]` : `{${key}: ${value}}`;
    }
    // Terms grow only by holding variables, so a constructor that can take one gets an extra layer.
    const isAtHand = (arg: Sort): boolean => scope.some((each) => sameSort(bodySort(each.sort), bodySort(arg)));
    const options = this.compounds(sort).filter(({ args }) => depth > 0 || (depth === 0 && args.some(isAtHand)));
    if (options.length === 0) return `${sortText(sort)}0`;
    const { name, args } = tape.pick(options);
    return applied(name, args.map(part));
  }

  pattern(sort: Sort, depth: number, binders: readonly Named[] = []): Matched {
    const { tape } = this;
    const join = (parts: readonly Matched[], write: (texts: string[]) => string): Matched => [
      write(parts.map(([pattern]) => pattern)),
      write(parts.map(([, instance]) => instance)),
    ];
    const parts = (sorts: readonly Sort[]): Matched[] => sorts.map((of) => this.pattern(of, depth - 1, binders));
    if (depth > 0 && sort.kind === "declared" && tape.oneIn(2)) {
      const { name, args } = tape.pick(this.compounds(sort));
      return join(parts(args), (texts) => applied(name, texts));
    }
    if (depth > 0 && sort.kind === "list" && tape.oneIn(2)) {
      return join(parts([sort.element, sort]), (texts) => `(${texts.join(" :: ")})`);
    }
    if (sort.kind === "arrow" && sort.from.kind !== "arrow" && tape.oneIn(3)) {
      const binder = { name: `y${binders.length}`, sort: sort.from };
      return join(
        [this.pattern(sort.to, Math.max(depth, 2 - binders.length), [...binders, binder])],
        ([body]) => `(\\${binder.name}. ${body})`,
      );
    }
    const name = `X${this.variables.length}`;
    const used = sort.kind === "declared" && !tape.oneIn(4) ? binders.slice(-1) : [];
    this.variables.push({ name, sort: used.length > 0 ? arrow(used[0].sort, sort) : sort });
    return [
      applied(
        name,
        used.map((binder) => binder.name),
      ),
      this.value(sort, 3, tape.oneIn(2) ? used : []),
    ];
  }

  guard(): string[] {
    const { tape, variables } = this;
    const { name, sort } = tape.pick(variables);
    const declare = (of: Sort): string => this.pattern(of, 0)[0];
    if (sort.kind === "map") return [`${declare(INT)} in ${name}`];
    if (sort.kind === "arrow") return [];
    const value = `(${this.value(sort, 2, [...variables])} : ${sortText(sort)})`;
    if (sort.kind !== "int" || tape.oneIn(4)) return [`${this.pattern(sort, 1)[0]} = ${value}`];
    if (tape.oneIn(3)) return [`choose ${declare(INT)}${tape.oneIn(4) ? "" : ` in 0 .. ${value}`}`];
    return [`${name} ${tape.pick(["<", ">="])} ${tape.pick(["4", "-3", value])}`];
  }
}

function rule(tape: Tape, constructors: readonly Constructor[], columns: readonly Sort[]): string {
  const scope = new Scope(tape, constructors);
  const read = tape.several(1, 2, () => tape.below(columns.length));
  const matched = read.map((at) => scope.pattern(columns[at], 2).map((text) => `!p${at}(${text})`));
  const premises = [...matched.map(([pattern]) => pattern), ...(tape.oneIn(3) ? scope.guard() : [])];
  const value = (sort: Sort): string => scope.value(sort, 1 + tape.below(2), scope.variables);
  const conclusions = tape.several(1, 2, () => {
    const at = tape.oneIn(2) ? read[0] : tape.below(columns.length);
    return `!p${at}(${value(columns[at])})`;
  });
  const merged = declared(tape.pick(NAMES));
  if (tape.oneIn(8)) conclusions.push(`${value(merged)} = ${value(merged)}`);
  return `${premises.join(", ")} -o ${conclusions.join(", ")}.\n${matched.map(([, fact]) => fact).join(", ")}.`;
}

function constraint(tape: Tape, constructors: readonly Constructor[]): string {
  const { name, args, sort } = tape.pick(constructors);
  const scope = new Scope(tape, constructors);
  const forgetting = (): string => {
    const sides = [args.map((_, at) => `A${at}`), args.map((_, at) => `${tape.pick(["A", "B"])}${at}`)];
    return `equation ${sides.map((side) => applied(name, side)).join(" = ")}.`;
  };
  return tape.pick([
    forgetting,
    () => `${forgetting()} ${forgetting()}`,
    () => `truncate ${sortText(sort)} to ${tape.below(3)}.`,
    () => `truncate list(${sortText(sort)}) to ${tape.below(2)}.`,
    () => `equation ${scope.pattern(sort, 2)[0]} = ${scope.value(sort, 2, scope.variables)}.`,
    () => `equation ${scope.value(sort, 1, [])} = ${scope.value(sort, 2, [])}.`,
  ])();
}

function program(tape: Tape): string {
  const constructors = NAMES.flatMap((sort) =>
    tape
      .several(1, 2, () => tape.several(1, 2, () => someSort(tape)))
      .map((args, at) => ({ name: `${sort}${at + 1}`, args, sort: declared(sort) })),
  );
  const columns = [...NAMES.map(declared), someSort(tape)];
  const hasMaps = [...columns, ...constructors.flatMap(({ args }) => args)].some(({ kind }) => kind === "map");
  return [
    ...NAMES.map((name) => `sort ${name} = ${name}0.`),
    ...constructors.map(({ name, args, sort }) => `sort ${sortText(sort)} += ${applied(name, args.map(sortText))}.`),
    ...columns.map((sort, at) => `pred !p${at}(${sortText(sort)}).`),
    ...tape.several(0, 2, () => constraint(tape, constructors)),
    ...(!hasMaps && tape.oneIn(3) ? [`abstract int by ${tape.pick(DOMAINS)}.`] : []),
    ...tape.several(1, 4, () => rule(tape, constructors, columns)).map((text, at) => `rule r${at}: ${text}`),
  ].join("\n");
}

export const signaturePrograms: fc.Arbitrary<string> = written(600, program);
