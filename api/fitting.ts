/**
 * A front end knows its language's predicates and constructors by name. An extension does not say that a spec has
 * them: it may have a grammar of its own, import only a part of the language, or mean something else by a name.
 */

import { refuse } from "../engine/core/diagnostics.ts";
import type { Grammar } from "../engine/core/grammar.ts";
import type { Predicate, Program } from "../engine/core/program.ts";
import type { Fact, State } from "../engine/evaluation/run.ts";
import type { Finished } from "../engine/report/finished.ts";
import { listing } from "../engine/report/listing.ts";
import type { Budget } from "../engine/support/budget.ts";
import { remembered } from "../engine/support/memo.ts";
import { unless } from "../engine/support/unless.ts";
import { folder } from "../engine/terms/fold.ts";
import { FIRST_CONSTRUCTOR } from "../engine/terms/symbols.ts";
import type { Terms } from "../engine/terms/terms.ts";
import type { Frontend, Presentation } from "../frontends/frontend.ts";
import { languages } from "./catalogue.ts";
import { extensionOf, SHIPPED, shippedSpec, withShipped } from "./files.ts";
import { FRONTENDS } from "./frontends.ts";
import { loadSpec } from "./load.ts";
import { type Discrepancy, discrepancies } from "./saved.ts";

const loaded = new Map<string, Program>();

/** Loading is slow, so only a spec with declarations of its own is compared with one of these. */
function shipped(name: string): Program {
  return remembered(loaded, name, () => loadSpec(shippedSpec(name) ?? name, withShipped()).program);
}

function isOf(language: string, { at }: Pick<Predicate, "at">): boolean {
  return ["ssos", "analyses"].some((folder) => at?.source.file.startsWith(`${SHIPPED}${folder}/${language}/`));
}

export function grammarFor({ grammars }: Program, path: string): Grammar | undefined {
  return grammars.find(({ extensions }) => extensions.some((end) => path.toLowerCase().endsWith(end.toLowerCase())));
}

/** How many of the language's predicates the program has by name, from 0 to 1. A copy has them all. */
export function shareOf(language: string, program: Program): number {
  const names = [...shipped(language).predicates.keys()];
  return names.filter((name) => program.predicates.has(name)).length / names.length;
}

/** The front end asked for a predicate that the program lacks, or has with other sorts. */
class Misfit extends Error {}

function constructorsIn(terms: Terms, facts: readonly Fact[]): Set<string> {
  const names = new Set<string>();
  const visit = folder<true>(terms, (term) => {
    if (terms.symbol(term) >= FIRST_CONSTRUCTOR) names.add(terms.describe(terms.symbol(term)).name);
    return true;
  });
  for (const { args } of facts) args.forEach(visit);
  return names;
}

class Fitting {
  /** What the program declares otherwise than the interpreter does. */
  private readonly clashes: readonly Discrepancy[];

  constructor(
    readonly language: string,
    private readonly program: Program,
  ) {
    const interpreter = shippedSpec(language);
    const isWhole = [...program.predicates.values()].some(({ at }) => at?.source.file === interpreter);
    this.clashes = isWhole ? [] : discrepancies(program, shipped(language)).filter(({ rival }) => rival);
  }

  private fits(name: string): boolean {
    const { language, program } = this;
    const predicate = program.predicates.get(name);
    if (!predicate || isOf(language, predicate)) return predicate !== undefined;
    const analyses = languages().find((one) => one.name === language)?.analyses ?? [];
    const owner = [language, ...analyses.map((one) => one.name)].find((spec) => shipped(spec).predicates.has(name));
    return !owner || !discrepancies(program, shipped(owner)).some(({ declared }) => declared === predicate);
  }

  /** The reader's facts that the program has a predicate for. It must mean the same by each name in them. */
  facts(all: Iterable<Fact>, terms: Terms): Fact[] {
    const facts = [...all].filter(({ predicate }) => this.program.predicates.has(predicate));
    const predicates = new Set(facts.map(({ predicate }) => predicate));
    const constructors = this.clashes.length > 0 ? constructorsIn(terms, facts) : new Set();
    for (const { declared, rival } of this.clashes) {
      if (!("sort" in declared ? constructors : predicates).has(declared.name)) continue;
      const advice = "Declare it so, or give the spec a grammar of its own for this extension.";
      refuse(`the reader of ${this.language} makes ${rival}, which is not what this declares`, declared.at, advice);
    }
    return facts;
  }

  /** Throws Misfit, now or when the state is asked. */
  guarded(finished: Finished): Finished {
    if (this.clashes.some(({ declared }) => "sort" in declared)) throw new Misfit();
    const { state } = finished.outcome;
    const fitting = new Set<string>();
    const checked = (name: string): string => {
      if (!fitting.has(name) && !this.fits(name)) throw new Misfit();
      fitting.add(name);
      return name;
    };
    const view: State = {
      terms: state.terms,
      count: (name) => state.count(checked(name)),
      rows: (name) => state.rows(checked(name)),
      spellings: () => state.spellings(),
      matches: (query, limit) => state.matches(query, limit),
    };
    return { ...finished, outcome: { ...finished.outcome, state: view } };
  }
}

/** Lines are made only when they are read, so a misfit may show as late as that. */
function withFallback({ lines, ...rest }: Presentation, finished: Finished): Presentation {
  if (!lines) return rest;
  const all = (): Iterable<string> => unless(Misfit, () => [...lines]) ?? listing(finished);
  return { ...rest, lines: { [Symbol.iterator]: () => all()[Symbol.iterator]() } };
}

/** A front end that leaves alone what the spec does not declare as its language does. */
export type FittedFrontend = Frontend & { readonly language: string };

function fitted(frontend: Frontend, fitting: Fitting): FittedFrontend {
  const { read, present, companions } = frontend;
  return {
    ...frontend,
    language: fitting.language,
    read: read && ((source, program, terms, library) => fitting.facts(read(source, program, terms, library), terms)),
    present: (finished, flags) =>
      (present && unless(Misfit, () => withFallback(present(fitting.guarded(finished), flags), finished))) ?? {},
    companions: companions?.map(({ text, ...rest }) => ({
      ...rest,
      text: (finished, initial) =>
        unless(Misfit, () => text(fitting.guarded(finished), initial)) ??
        refuse(`--${rest.flag.name} needs an analysis with the predicates of the shipped ones`),
    })),
  };
}

/** The front end for a program's extension, as far as it suits the spec. */
export async function frontendFor(path: string, program: Program, budget: Budget): Promise<FittedFrontend | undefined> {
  const extension = extensionOf(path).toLowerCase();
  const entry = FRONTENDS.find(({ extensions }) => extensions.includes(extension));
  if (!entry) return undefined;
  const { language } = entry;
  const { frontend } = await entry.load();
  const grammar = grammarFor(program, path);
  return budget.spend(`reading ${path}`, () => {
    const isOwn = grammar && (frontend.read || !(isOf(language, grammar) || shareOf(language, program) === 1));
    return isOwn ? undefined : fitted(frontend, new Fitting(language, program));
  });
}
