/** What kept growing in a run that was cut off. Only nesting, arithmetic and fresh names can grow without bound. */

import { isArithmetic } from "../../core/builtins.ts";
import type { Program, Proposition, Rule, Term } from "../../core/program.ts";
import { buildsTerms, effectsOf } from "../../core/rules.ts";
import { canHold, declared, sameSort } from "../../core/sorts.ts";
import { allSubterms, type Literal, termsOf } from "../../core/traversals.ts";
import type { RuleProfile } from "../../evaluation/run.ts";
import { counted } from "../../support/wording.ts";
import { FIRST_CONSTRUCTOR, LARGE_INT, SMALL_INT } from "../../terms/symbols.ts";
import type { Terms } from "../../terms/terms.ts";

const CONS = "::";
const INTEGER = "an integer";
/** Fewer terms than this show no trend. */
const A_FEW = 3;
const MANY = 100;

/** How many stored terms each constructor heads. One pass and no table of terms, since memory may have run out. */
function census(terms: Terms): Map<string, number> {
  const bySymbol: number[] = [];
  for (let term = 1; term < terms.size; term++) bySymbol[terms.symbol(term)] = (bySymbol[terms.symbol(term)] ?? 0) + 1;
  const counts = new Map([[INTEGER, (bySymbol[SMALL_INT] ?? 0) + (bySymbol[LARGE_INT] ?? 0)]]);
  for (let symbol = FIRST_CONSTRUCTOR; symbol < bySymbol.length; symbol++) {
    const { name } = terms.describe(symbol);
    counts.set(name, (counts.get(name) ?? 0) + (bySymbol[symbol] ?? 0));
  }
  return counts;
}

function heads(term: Term): string[] {
  if (term.kind === "list") return term.items.map(() => CONS);
  if (term.kind === "builtin") return isArithmetic(term) ? [INTEGER] : [];
  if (term.kind === "construct") return [term.name];
  term.kind satisfies "variable" | "bound" | "lambda" | "map" | "defined" | Literal["kind"];
  return [];
}

function occurrences(parts: readonly Proposition[], name: string): number {
  const all = allSubterms(parts.flatMap(termsOf)).flatMap(heads);
  return all.filter((head) => head === name).length;
}

/** How many a firing can make, in a guard such as `Y = s(X)` too. Among few, those it merely passes on don't count. */
function madeBy({ premises, conclusions }: Rule, name: string, stored: number): number {
  const guards = premises.filter(buildsTerms);
  const concluded = occurrences(conclusions, name);
  return stored >= MANY ? concluded + occurrences(guards, name) : concluded - occurrences(premises, name);
}

function nests(program: Program, name: string): boolean {
  const declaration = program.constructors.get(name);
  if (!declaration) return true;
  return declaration.args.some(canHold(program, (sort) => sameSort(sort, declared(declaration.sort))));
}

function byRules(profiles: readonly RuleProfile[]): string {
  const busiest = profiles.toSorted((left, right) => right.firings - left.firings).slice(0, A_FEW);
  return `by ${busiest.length === 1 ? "rule" : "rules"} ${busiest.map(({ rule }) => rule.name).join(", ")}`;
}

/** `fired` are the rules that fired at all. */
export function growthOf(program: Program, terms: Terms, fired: readonly RuleProfile[]): string[] {
  if (fired.length === 0) return [];
  const growths = [...census(terms)].flatMap(([name, stored]) => {
    const builders = fired.filter(({ rule }) => madeBy(rule, name, stored) > 0);
    // The rest came from the input, or from substitution.
    const most = builders.reduce((sum, { rule, firings }) => sum + firings * madeBy(rule, name, stored), 0);
    const count = Math.min(stored, most);
    if (count < A_FEW || !nests(program, name)) return [];
    const what = name === INTEGER ? counted(count, "integer") : `the constructor ${name}, in ${counted(count, "term")}`;
    return [{ count, text: `${what}, made ${byRules(builders)}` }];
  });
  const namers = fired.filter(({ rule }) => effectsOf(rule).fresh.length > 0);
  const names = namers.reduce((sum, { rule, firings }) => sum + firings * effectsOf(rule).fresh.length, 0);
  if (names >= A_FEW) growths.push({ count: names, text: `${counted(names, "fresh name")}, made ${byRules(namers)}` });
  const largest = growths.sort((left, right) => right.count - left.count).slice(0, A_FEW);
  const notable = largest.filter(({ count }) => count * MANY >= largest[0].count);
  return notable.length === 0 ? [] : ["What kept growing:", ...notable.map(({ text }) => `  ${text}`)];
}
