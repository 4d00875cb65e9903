/** Queries that differ only in their constants, as most `expect`s do, can share one plan and its indexes. */

import type { Query, Term } from "../core/program.ts";
import { INT, sortText } from "../core/sorts.ts";
import { isClosed, mapSubterms, mapTerms, variable } from "../core/traversals.ts";
import { tick } from "../support/budget.ts";
import { remembered } from "../support/memo.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import type { Instantiator } from "./instantiate.ts";

export interface Template {
  /** With a parameter in place of each constant. No premise binds those, and their sorts are arbitrary. */
  readonly query: Query;
  readonly parameters: readonly string[];
  readonly instances: TemplateUse[];
}

export interface TemplateUse {
  /** Among the queries given. */
  readonly position: number;
  /** One for each parameter. */
  readonly constants: readonly TermId[];
  /** The template's name for each of the query's own variables. */
  readonly renaming: ReadonlyMap<string, string>;
}

function keyOf({ premises, variables }: Query): string {
  const essential = (key: string, value: unknown): unknown =>
    key === "at" ? undefined : typeof value === "bigint" ? String(value) : value;
  return JSON.stringify([premises, Array.from(variables.values(), sortText)], essential);
}

function generalised(query: Query, instantiator: Instantiator): Omit<Template & TemplateUse, "instances" | "position"> {
  const renaming = new Map(Array.from(query.variables.keys(), (name, at) => [name, `V${at}`]));
  const rename = (name: string): string => renaming.get(name) ?? name;
  const variables = new Map(Array.from(query.variables, ([name, sort]) => [rename(name), sort]));
  const [parameters, constants]: [string[], TermId[]] = [[], []];
  const replace = (term: Term): Term => {
    const constant = isClosed(term) ? instantiator.term(term) : NONE;
    if (constant === NONE)
      return mapSubterms(term.kind === "variable" ? { ...term, name: rename(term.name) } : term, replace);
    const name = `C${constants.push(constant)}`;
    parameters.push(name);
    variables.set(name, INT);
    return variable(name);
  };
  const premises = query.premises.map((premise) => mapTerms(premise, replace));
  return { query: { variables, premises }, parameters, constants, renaming };
}

/** With fewer instances, a plan for each is better: it files only the facts that have its constants. */
const WORTH_SHARING = 8;
const BATCH_SIZE = 200;

export function templatesOf(queries: readonly Query[], instantiator: Instantiator): Template[] {
  const templates = new Map<string, Template>();
  for (const [position, original] of queries.entries()) {
    tick();
    const { query, parameters, constants, renaming } = generalised(original, instantiator);
    const template = remembered(templates, keyOf(query), () => ({ query, parameters, instances: [] }));
    template.instances.push({ position, constants, renaming });
  }
  const byItself = ({ position }: TemplateUse): Template => {
    const query = queries[position];
    const renaming = new Map(Array.from(query.variables.keys(), (name) => [name, name]));
    return { query, parameters: [], instances: [{ position, constants: [], renaming }] };
  };
  return [...templates.values()].flatMap((one) =>
    one.instances.length < WORTH_SHARING ? one.instances.map(byItself) : one,
  );
}

/** In groups that are planned together, which spreads the cost of a pass over the facts. */
export function* inBatches<Item>(items: readonly Item[]): Iterable<Item[]> {
  for (let start = 0; start < items.length; start += BATCH_SIZE) yield items.slice(start, start + BATCH_SIZE);
}

/** A match of the template, in the words of one of its instances. */
export function matchOf({ renaming }: TemplateUse, valueIn: (name: string) => TermId | undefined): Map<string, TermId> {
  const match = new Map<string, TermId>();
  for (const [own, shared] of renaming) {
    const value = valueIn(shared);
    if (value !== undefined) match.set(own, value);
  }
  return match;
}
