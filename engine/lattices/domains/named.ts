/** From `abstract int by DOMAIN` to the domain that it names. */

import { type Diagnostic, InputError, refuse } from "../../core/diagnostics.ts";
import type { Abstraction, Program, Term } from "../../core/program.ts";
import { allSubterms, termsOf } from "../../core/traversals.ts";
import { integerValue } from "../../evaluation/instantiate.ts";
import { didYouMean } from "../../support/spelling.ts";
import type { Terms } from "../../terms/terms.ts";
import type { Bound, Domain, DomainFamily } from "../domain.ts";
import { holdsIntegers } from "../erase.ts";
import { Lattice } from "../lattice.ts";
import { any } from "./any.ts";
import { intervals } from "./intervals.ts";
import { parity } from "./parity.ts";
import { INF } from "./ranges.ts";
import { signs } from "./signs.ts";

/** A user's own domains, by name. */
export type Domains = ReadonlyMap<string, DomainFamily>;

const SHIPPED: Domains = new Map<string, DomainFamily>([
  ["signs", { parameters: [], create: () => signs }],
  ["intervals", { parameters: ["m", "n"], create: ([m, n]) => intervals(m, n) }],
  ["parity", { parameters: [], create: () => parity }],
  ["any", { parameters: [], create: () => any }],
]);

/** `Inf` has no value in the term store, so a `def` that may hold it is unfolded here. */
function unfolded(term: Term, program: Program): Term {
  const definition = term.kind === "defined" && term.args.length === 0 && program.definitions.get(term.name);
  return definition ? unfolded(definition.value, program) : term;
}

function boundOf(written: Term, program: Program): Bound | undefined {
  const term = unfolded(written, program);
  if (term.kind === "infinity") return term.negative ? -INF : INF;
  if (term.kind === "builtin" && term.name === "negate") {
    const negated = boundOf(term.args[0], program);
    return negated && -negated;
  }
  return integerValue(term, program);
}

export function domainOf({ domain: name, args, at }: Abstraction, program: Program, own: Domains = new Map()): Domain {
  const families = new Map([...SHIPPED, ...own]);
  const names = [...families.keys()];
  const family = families.get(name);
  if (!family) refuse(`no domain is called ${name}`, at, didYouMean(name, names) ?? `There are ${names.join(", ")}.`);
  const { parameters } = family;
  if (args.length > 0 && args.length !== parameters.length) {
    const wanted = parameters.length === 0 ? "no arguments" : `the arguments ${parameters.join(", ")}, or none`;
    refuse(`the domain ${name} takes ${wanted}`, at);
  }
  const bounds = args.map(
    (arg, position) =>
      boundOf(arg, program) ?? refuse(`${parameters[position]} of ${name} must be an integer, Inf or -Inf`, at),
  );
  return family.create(bounds);
}

function foreignValues(program: Program, domain: Domain): Diagnostic[] {
  const parts = [
    ...[...program.rules, ...program.expectations].flatMap(({ premises }) => premises),
    ...program.rules.flatMap(({ conclusions }) => conclusions),
    ...program.facts,
  ];
  return parts.flatMap((part) =>
    allSubterms(termsOf(part)).flatMap((term): Diagnostic[] => {
      if (term.kind !== "abstract" || domain.parse(term.text) !== undefined) return [];
      const suggestion = `Its values are written like ~${JSON.stringify(domain.print(domain.of(1n)))}.`;
      const message = `~${JSON.stringify(term.text)} is no value of the domain ${program.abstraction?.domain}`;
      return [{ severity: "error", message, at: part.at, suggestion }];
    }),
  );
}

/** A joined fact stands for more integers than were ever concluded, so its `not` holds for fewer. */
function blurredNegations(program: Program): Diagnostic[] {
  const holdsInt = holdsIntegers(program);
  return program.rules.flatMap(({ premises }) =>
    premises.flatMap((premise): Diagnostic[] => {
      if (premise.kind !== "not") return [];
      const { predicate, args } = premise.atom;
      const sorts = program.predicates.get(predicate)?.args ?? [];
      const isAnything = (arg: Term): boolean => arg.kind === "variable" && arg.name.startsWith("_");
      if (args.every((arg, at) => isAnything(arg) || !holdsInt(sorts[at]))) return [];
      const message = `not !${predicate} fails wherever abstract integers may be equal, so this rule can miss facts`;
      return [{ severity: "warning", message, at: premise.at, suggestion: "Its results are no over-approximation." }];
    }),
  );
}

export function checkAbstraction(program: Program, domains?: Domains): Diagnostic[] {
  const { abstraction } = program;
  if (!abstraction) return [];
  const linear = [...program.predicates.values()].find(({ persistent }) => !persistent);
  try {
    if (linear) {
      const suggestion = "Put `abstract` in an approximation file, where every predicate is persistent.";
      refuse(`abstract integers are joined, but ${linear.name} is linear`, abstraction.at, suggestion);
    }
    return [...foreignValues(program, domainOf(abstraction, program, domains)), ...blurredNegations(program)];
  } catch (error) {
    if (error instanceof InputError) return [...error.diagnostics];
    throw error;
  }
}

/** The order on the program's abstract terms, if it has any. */
export function latticeOf(program: Program, terms: Terms, domains?: Domains): Lattice | undefined {
  return program.abstraction && new Lattice(domainOf(program.abstraction, program, domains), terms);
}
