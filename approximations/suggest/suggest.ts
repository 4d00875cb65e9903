/** A first approximation of any program: Skolem terms for its names, and then a bound for whatever still grows. */
import { isArithmetic } from "../../engine/core/builtins.ts";
import { InputError, orRefusal } from "../../engine/core/diagnostics.ts";
import type { Program, Proposition, Sort } from "../../engine/core/program.ts";
import { declared, sortText } from "../../engine/core/sorts.ts";
import { allSubterms, termsOf } from "../../engine/core/traversals.ts";
import { type Termination, termination } from "../termination/termination.ts";
import { freshNames } from "./candidates.ts";
import { type Line, skolemLines } from "./skolems.ts";

/** Loads the text of an approximation file. Throws InputError if it is refused. */
export type Derive = (text: string) => Program;

const WIDTH = 120;
const WIDEST_ALIGNED = 56;
const DEPTHS = [2, 0];

const ABSTRACT: Line = { text: "abstract int by signs.", comment: "or parity, intervals, intervals(-10, 10), any" };

function layOut(paragraphs: readonly (readonly Line[])[]): string {
  const written = paragraphs.map((lines) => {
    const column = Math.max(0, ...lines.map(({ text }) => text.length).filter((length) => length <= WIDEST_ALIGNED));
    return lines.map(({ text, comment }) => {
      const line = `${text.padEnd(column)}  % ${comment}\n`;
      return line.length <= WIDTH ? line : `% ${comment}\n${text}\n`;
    });
  });
  return written.flatMap((lines) => (lines.length > 0 ? lines.join("") : [])).join("\n");
}

function givesIntegers({ kind }: Proposition): boolean {
  kind satisfies "choice" | "atom" | "not" | "guard" | "equality";
  return kind === "choice";
}

function makesIntegers({ rules }: Program): boolean {
  const parts = rules.flatMap(({ premises, conclusions }) => [...premises, ...conclusions]);
  const computes = allSubterms(parts.flatMap(termsOf)).some(isArithmetic);
  return computes || parts.some(givesIntegers);
}

function growingSort({ constructors, rules }: Program, { rule, through = "" }: Termination): Sort | undefined {
  const builder = constructors.get(through);
  if (builder) return declared(builder.sort);
  const conclusions = rules.find(({ name }) => name === rule)?.conclusions ?? [];
  const lists = allSubterms(conclusions.flatMap(termsOf)).filter((term) => term.kind === "list");
  return lists.find(({ tail }) => tail)?.sort;
}

/** What comes of an approximation file, or why it is refused. */
type Tryout = { readonly derived: Program; readonly ending: Termination } | InputError;

/** Truncates each sort that grows, no harder than it takes, but never one of `syntax`: that would blur the program. */
function truncations(tryWith: (lines: readonly Line[]) => Tryout, syntax: ReadonlySet<string>): Line[] {
  const depths = new Map<string, number>();
  const lines = (): Line[] =>
    Array.from(depths, ([sort, depth]) => ({
      text: `truncate ${sort} to ${depth}.`,
      comment: "or deeper, to tell more apart; or an equation between its terms",
    }));
  for (let accepted = lines(); ; ) {
    const tried = tryWith(lines());
    if (tried instanceof InputError) return accepted;
    accepted = lines();
    const growing = growingSort(tried.derived, tried.ending);
    const sort = growing && sortText(growing);
    const depth = sort && DEPTHS.find((one) => one < (depths.get(sort) ?? Number.POSITIVE_INFINITY));
    if (!sort || typeof depth !== "number" || syntax.has(sort)) return accepted;
    depths.set(sort, depth);
  }
}

function verdictOn(tried: Tryout): string {
  if (tried instanceof InputError) return `% As it stands, this is refused: ${tried.diagnostics[0].message}.`;
  const { message, suggestion } = tried.ending.diagnostic;
  return [`% As it stands: ${message}.`, ...(suggestion ? [`% ${suggestion}`] : [])].join("\n");
}

/** The text of an approximation file for `program`, which that file will know as `base`. */
export function suggestApproximation(program: Program, base: string, derive: Derive): string {
  const names = freshNames(program);
  const { sorts, skolems } = skolemLines(program, names);
  const head = { text: `approximate ${JSON.stringify(base)}.`, comment: "or its path from where you save this file" };
  const textWith = (bounds: readonly Line[]): string => layOut([[head], sorts, skolems, bounds]);
  const tryWith = (bounds: readonly Line[]): Tryout => {
    const derived = orRefusal(() => derive(textWith(bounds)));
    return derived instanceof InputError ? derived : { derived, ending: termination(derived) };
  };

  const abstracts = !program.abstraction && makesIntegers(program) && "derived" in tryWith([ABSTRACT]);
  const integers = abstracts ? [ABSTRACT] : [];
  const syntax = new Set(names.flatMap(({ candidates: [best] }) => (best?.isGiven ? sortText(best.sort) : [])));
  const bounds = [...integers, ...truncations((lines) => tryWith([...integers, ...lines]), syntax)];
  return `% A first approximation, to edit.\n${textWith(bounds)}\n${verdictOn(tryWith(bounds))}\n`;
}
