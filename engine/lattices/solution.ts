/** Reads a state, and the firings that account for it, off a solved graph. */

import type { Atom, Rule, Sort } from "../core/program.ts";
import { variable } from "../core/traversals.ts";
import type { Fact, Firing, State } from "../evaluation/run.ts";
import type { Merge } from "../reference/equations.ts";
import { remembered } from "../support/memo.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import type { AbstractContext } from "./context.ts";
import type { Cell, Graph, Instance } from "./graph.ts";
import { AbstractQueries } from "./queries.ts";

export interface Solution {
  readonly cells: ReadonlySet<Cell>;
  /** The instances that first reached some cell, each after those that reached its premises. */
  readonly derivations: readonly Instance[];
}

/** Leaves out any cycle that widening set going and that holds only itself up after narrowing. */
export function solutionOf({ cells, instances }: Graph): Solution {
  const reached = new Set(cells.filter(({ given }) => given !== NONE));
  const derivations: Instance[] = [];
  const consider = (instance: Instance): void => {
    const { schema, premises, conclusions, results } = instance;
    if (!results || schema.findsVetoes || conclusions.every((cell) => reached.has(cell))) return;
    if (!premises.every((cell) => reached.has(cell))) return;
    derivations.push(instance);
    for (const cell of conclusions) reached.add(cell);
  };
  for (const instance of instances) if (instance.premises.length === 0) consider(instance);
  for (const { consumers } of reached) consumers.forEach(consider);
  return { cells: reached, derivations };
}

export function factsOf({ terms }: AbstractContext, cells: Iterable<Cell>): Fact[] {
  return Array.from(cells)
    .map(({ predicate, given, value }) => ({ predicate, row: value || given }))
    .filter(({ row }) => row !== NONE)
    .map(({ predicate, row }) => ({ predicate, args: terms.args(row) }));
}

export function stateOf(context: AbstractContext, facts: readonly Fact[], shapes?: State): State {
  const { terms, lattice } = context;
  const tables = new Map([...context.program.predicates.keys()].map((name) => [name, [] as Fact[]]));
  for (const fact of facts) tables.get(fact.predicate)?.push(fact);
  const spellings = (): Merge[] =>
    Array.from(shapes?.spellings() ?? [], ([one, other]) => [lattice.top(one), lattice.top(other)]);
  const queries = new AbstractQueries(context, tables, spellings);
  return {
    terms,
    count: (predicate) => tables.get(predicate)?.length ?? 0,
    rows: (predicate) => tables.get(predicate)?.map(({ args }) => args) ?? [],
    spellings,
    matches: (query, limit) => queries.matches(query, limit),
    firstMatches: (all, about) => queries.firstMatches(all, about),
  };
}

/**
 * Gives a function that presents an instance as a firing between the final facts. Its rule has variables for
 * arguments, since a guard's narrowed values, put into the real premises, would not give back those facts.
 */
export function firingPresenter({ program, terms }: AbstractContext): (instance: Instance) => Firing {
  const outlines = new Map<Rule, Rule>();
  const outline = ({ schema }: Instance): Rule => {
    const variables = new Map<string, Sort>();
    const blank = (atom: Atom): Atom => {
      const args = (program.predicates.get(atom.predicate)?.args ?? []).map((sort) => {
        const name = `_${variables.size}`;
        variables.set(name, sort);
        return variable(name);
      });
      return { ...atom, args };
    };
    const premises = schema.premises.map(blank);
    return { ...schema.rule, variables, existentials: [], premises, conclusions: schema.conclusions.map(blank) };
  };
  return (instance) => {
    const rule = remembered(outlines, instance.schema.rule, () => outline(instance));
    const args = [...instance.premises, ...instance.conclusions].flatMap(({ value }) => terms.args(value));
    return { rule, substitution: new Map<string, TermId>(args.map((arg, at) => [`_${at}`, arg])) };
  };
}
