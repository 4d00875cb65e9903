/** What tells one binder of the analysed program from another: its label, or else its body. */
import type { Program, Rule, Term } from "../../engine/core/program.ts";
import { allSubterms, termsOf, variable, variableOf, variablesIn } from "../../engine/core/traversals.ts";

/** Whether a `skolem` can mention the variable, as it cannot a `_`. */
export const isNamed = (name: string): boolean => !/^_\d+$/.test(name);

export const isVariable = (term: Term, name: string): boolean => term.kind === "variable" && term.name === name;

interface BinderUse {
  readonly binder: string;
  /** Of the parameter, counted back from the last, which is -1. */
  readonly position: number;
}

/** `E`, for a name `Y` and a conclusion that has `E(Y)`. */
export function binderUseOf(rule: Rule, name: string): BinderUse | undefined {
  for (const term of allSubterms(rule.conclusions.flatMap(termsOf))) {
    if (term.kind !== "variable") continue;
    const at = term.args.findIndex((arg) => isVariable(arg, name));
    if (at >= 0) return { binder: term.name, position: at - term.args.length };
  }
  return undefined;
}

/** One function among a constructor's arguments. */
interface Site {
  readonly binder: string;
  /** All the labels among those arguments. */
  readonly labels: readonly string[];
  /** Those that seem to be this function's: `X2` for `E2` in `case(X1, E1, X2, E2)`. */
  readonly own: readonly string[];
}

/** Those of the premises come first. */
function sitesOf({ premises, conclusions, variables }: Rule): Site[] {
  const isFunction = (name: string): boolean => variables.get(name)?.kind === "arrow";
  const binderIn = (arg: Term): string | undefined =>
    arg.kind === "lambda" || variableOf(arg) ? [...variablesIn([arg])].find(isFunction) : undefined;
  const labelsIn = (args: readonly Term[]): string[] =>
    args.flatMap((arg) => (arg.kind === "variable" && variables.get(arg.name)?.kind === "label" ? arg.name : []));

  return allSubterms([...premises, ...conclusions].flatMap(termsOf)).flatMap((term) => {
    if (term.kind !== "construct") return [];
    const functions = term.args.flatMap((arg, at) => {
      const binder = binderIn(arg);
      return binder === undefined ? [] : [{ binder, at }];
    });
    const labels = labelsIn(term.args);
    return functions.map(({ binder, at }, index) => {
      const before = labelsIn(term.args.slice(index > 0 ? functions[index - 1].at : 0, at));
      return { binder, labels, own: before.length > 0 || functions.length > 1 ? before : labels };
    });
  });
}

export class BinderNames {
  private readonly sites: ReadonlyMap<Rule, readonly Site[]>;
  /** Whether some rule puts one label beside two binders, so that no label can be trusted to name one. */
  private readonly shareLabels: boolean;

  constructor({ rules }: Program) {
    this.sites = new Map(rules.map((rule) => [rule, sitesOf(rule)]));
    const clash = (one: Site, other: Site): boolean =>
      one.binder !== other.binder && one.own.some((label) => other.own.includes(label));
    this.shareLabels = [...this.sites.values()].some((sites) =>
      sites.some((one) => sites.some((other) => clash(one, other))),
    );
  }

  /** The terms that could stand for the binder which the name is substituted into, best first. */
  namesOf(rule: Rule, name: string): Term[] {
    const use = binderUseOf(rule, name);
    if (!use) return [];
    const { binder, position } = use;
    const label = this.shareLabels ? undefined : this.siteOf(rule, binder)?.own.at(position);
    return [...(label ? [label] : []), binder].map(variable);
  }

  /** When neither a label nor a body is sure to name a binder alone, they do so together. */
  labelsNeededWith(rule: Rule, term: Term): Term[] {
    if (!this.shareLabels || term.kind !== "variable") return [];
    return this.siteOf(rule, term.name)?.labels.filter(isNamed).map(variable) ?? [];
  }

  private siteOf(rule: Rule, binder: string): Site | undefined {
    return this.sites.get(rule)?.find((site) => site.binder === binder);
  }
}
