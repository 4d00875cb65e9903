/** Which variables matching determines, and so what each premise needs and gives. */
import { consequences } from "../support/graphs.ts";
import type { Premise, Term } from "./program.ts";
import { Scheduler } from "./scheduler.ts";
import { type Literal, subterms, variable, variablesIn } from "./traversals.ts";

/** The index of the bound variable that the term is, up to eta. */
function boundIndex(term: Term): number | undefined {
  let binders = 0;
  let body = term;
  for (; body.kind === "lambda"; body = body.body) binders++;
  if (body.kind !== "bound" || body.index < binders || body.args.length !== binders) return undefined;
  return body.args.every((arg, position) => boundIndex(arg) === binders - 1 - position)
    ? body.index - binders
    : undefined;
}

/** The arguments' de Bruijn indices, if they are distinct bound variables, as a strict occurrence needs. */
export function patternArguments(args: readonly Term[]): number[] | undefined {
  const indices = args.map(boundIndex).filter((index) => index !== undefined);
  return new Set(indices).size === args.length ? indices : undefined;
}

/** The rule's variable that the term is, up to eta: `E`, for `\x. E(x)` too. */
export function variableUpToEta(term: Term): string | undefined {
  let binders = 0;
  let body = term;
  for (; body.kind === "lambda"; body = body.body) binders++;
  if (body.kind !== "variable" || body.args.length !== binders) return undefined;
  return body.args.every((arg, position) => boundIndex(arg) === binders - 1 - position) ? body.name : undefined;
}

/** Whether matching looks inside the term, rather than computing it and comparing. */
export function isRigid(term: Term): boolean {
  if (term.kind === "construct" || term.kind === "list" || term.kind === "lambda" || term.kind === "bound") return true;
  term.kind satisfies "variable" | "map" | "builtin" | "defined" | Literal["kind"];
  return false;
}

/** The variables that matching against these terms determines. */
export function strictVariables(terms: readonly Term[], into: Set<string> = new Set()): Set<string> {
  for (const term of terms) {
    if (term.kind === "variable" && patternArguments(term.args)) into.add(term.name);
    else if (isRigid(term)) strictVariables(subterms(term), into);
  }
  return into;
}

/** One way to read a premise: once `inputs` can be computed, matching `patterns` gives their strict variables. */
export interface Mode {
  readonly premise: Premise;
  readonly inputs: readonly Term[];
  readonly patterns: readonly Term[];
  readonly needs: ReadonlySet<string>;
  readonly gives: ReadonlySet<string>;
}

/** `shared` are the variables that other premises bind. Any other that a `not` mentions is its own. */
export function modesOf(premise: Premise, shared?: ReadonlySet<string>): Mode[] {
  const mode = (inputs: readonly Term[], patterns: readonly Term[] = []): Mode => {
    return { premise, inputs, patterns, needs: variablesIn(inputs), gives: strictVariables(patterns) };
  };
  switch (premise.kind) {
    case "atom":
      return [mode([], premise.args)];
    case "not":
      return [mode([...variablesIn(premise.atom.args)].filter((name) => shared?.has(name)).map(variable))];
    case "choice":
      return [mode(premise.range ?? [], [variable(premise.variable)])];
    case "guard": {
      const { relation, left, right } = premise;
      if (relation === "=") return [mode([right], [left]), mode([left], [right])];
      return [relation === "in" ? mode([right], [left]) : mode([left, right])];
    }
  }
}

/** Every variable that the premises determine, in whatever order they are written. */
export function boundVariables(premises: readonly Premise[]): Set<string> {
  return consequences(premises.flatMap((premise) => modesOf(premise)));
}

/**
 * The premises as written, but each only once it can be read whole. When none can, one that can be begun comes next, if
 * `evenInPart`. `known` gains a premise's variables when the next is asked for.
 */
export function* inReadyOrder(
  premises: readonly Premise[],
  known: Set<string>,
  evenInPart = false,
): Generator<Premise> {
  const shared = boundVariables(premises);
  const scheduler = new Scheduler<string, Mode & { readonly rank: number }>(known);
  for (const mode of premises.flatMap((premise) => modesOf(premise, shared))) {
    const computed = [...variablesIn(mode.patterns)].filter((name) => !mode.gives.has(name));
    scheduler.offer({ ...mode, needs: new Set([...mode.needs, ...computed]), rank: 0 });
    if (evenInPart) scheduler.offer({ ...mode, rank: 1 });
  }
  for (let next = scheduler.take(); next; next = scheduler.take()) {
    yield next.premise;
    scheduler.learn(next.gives);
  }
}
