/** Every pass from a core program to JavaScript, in order. Each is a function, and `report/plan` prints the plan. */

import type { Program } from "../core/program.ts";
import { stratify } from "../core/strata.ts";
import { once } from "../support/memo.ts";
import type { Terms } from "../terms/terms.ts";
import { Catalog, type Relation } from "./catalog.ts";
import type { Clause } from "./clause.ts";
import { type Generated, generate, type Linked } from "./generate.ts";
import type { Estimate } from "./join-order.ts";
import { lowerEquation, lowerRule } from "./lower.ts";
import type { CompileOptions } from "./options.ts";
import { estimateByShape, estimateBySourceOrder, type Plan, planStratum } from "./plan.ts";
import { choosePackings } from "./riders.ts";

/** It holds no fact, so any number of runs can share it. Its constants are ids in the catalog's term store. */
export interface Compiled {
  readonly catalog: Catalog;
  readonly options: CompileOptions;
  readonly estimate: Estimate;
  /** The tables that the initial state goes into. */
  readonly relations: readonly Relation[];
  readonly equations: readonly Clause[];
  /** Each is compiled when it is first asked for, so that a limit reached on the way leaves a state to show. */
  readonly strata: readonly (() => CompiledStratum)[];
}

export interface CompiledStratum extends Generated {
  readonly clauses: readonly Clause[];
  readonly plan: Plan;
  link(machine: object, indexes: readonly object[], searches: readonly object[], helpers: object): Linked;
}

export function compile(program: Program, terms: Terms, options: CompileOptions): Compiled {
  const packings = options.sets ? choosePackings(program) : new Map();
  const catalog = new Catalog(program, terms, packings);
  const equations = program.equations.flatMap((each) => (each.variables.size > 0 ? lowerEquation(catalog, each) : []));
  const estimate = options.planner ? estimateByShape : estimateBySourceOrder;
  const accounts = new Map(program.rules.map((rule, account) => [rule, account]));
  // The initial state's equalities are settled, in a stratum with no rules, before any rule asks what is absent.
  const strata = [...(catalog.rewritesRows ? [[]] : []), ...stratify(program)].map((rules) =>
    once(() => {
      const clauses = rules.map((rule) => lowerRule(catalog, rule, accounts.get(rule) as number));
      return compileClauses([...equations, ...clauses], { catalog, options, estimate });
    }),
  );
  return { catalog, options, estimate, relations: [...catalog.relations], equations, strata };
}

/** The passes after lowering. A query goes through them too. */
export function compileClauses(
  clauses: readonly Clause[],
  { catalog, options, estimate }: Pick<Compiled, "catalog" | "options" | "estimate">,
): CompiledStratum {
  const plan = planStratum(catalog, clauses, estimate);
  const generated = generate(catalog, plan, options);
  const link = new Function("machine", "indexes", "searches", "helpers", generated.code) as CompiledStratum["link"];
  return { clauses, plan, ...generated, link };
}
