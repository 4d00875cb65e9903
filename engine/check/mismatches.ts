/** What to say of a term that does not fit its place, and how to mend it. */
import type { Diagnostic, Span } from "../core/diagnostics.ts";
import type { Constructor, Sort } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { counted } from "../support/wording.ts";
import type { TermTree } from "../syntax/tree.ts";
import { FAULTY, type Inferred, isTooLarge, knownSoFar, shallow } from "./inference.ts";
import type { Context } from "./scope.ts";

/** The sort that a term must have, and who says so: "argument 1 of eval". */
export interface Wanted {
  readonly sort: Inferred;
  readonly by: string;
}

export function textOf({ source, start, end }: Span): string {
  const text = source.text.slice(start, Math.min(end, start + 41));
  return text.length > 40 || text.includes("\n") ? "this term" : text;
}

export function describeSort(sort: Inferred): string {
  return sortText(knownSoFar(sort));
}

export function declarationText(name: string, args: readonly Sort[]): string {
  return args.length > 0 ? `${name}(${args.map(sortText).join(", ")})` : name;
}

export function wrongArity(name: string, declared: number, given: number): string {
  return `${name} takes ${counted(declared, "argument")}, but has ${given} here`;
}

export function howToDeclare(name: string, arity: number, wanted: Inferred): string {
  const sort = shallow(wanted);
  if (sort.kind === "string" && arity === 0) return `A string is written in quotes: "${name}".`;
  const declaration =
    sort.kind === "declared" && sort !== FAULTY
      ? `Declare it: sort ${sort.name} += ${name}${arity > 0 ? "(…)" : ""}.`
      : "Declare it as a constructor or with def.";
  return arity > 0 ? declaration : `${declaration} A variable starts with a capital.`;
}

function mending(has: Inferred, needs: Inferred, tree: TermTree, { signature, report }: Context): string {
  const text = textOf(tree.at);
  if (has.kind === "arrow" && tree.kind === "variable") return `Apply it to an argument, as in ${text}(Y).`;
  if (needs.kind === "arrow" && has.kind !== "arrow") return "A function is wanted here, such as \\x. ….";
  const [from, to] = [describeSort(has), describeSort(needs)];
  const wraps = ({ args, sort }: Constructor): boolean =>
    sort === to && args.length === 1 && sortText(args[0]) === from;
  const wrapper = report.search(() => [...signature.constructors.values()].find(wraps)?.name);
  if (wrapper) return `Did you mean ${wrapper}(${text === "this term" ? "…" : text})?`;
  return tree.kind === "variable"
    ? "A variable has one sort, which its first use settles. Are the arguments in the right order?"
    : `Put a term of sort ${to} here, or change the declaration.`;
}

/** Why `found` would not unify with what is wanted. */
export function mismatch(
  found: Inferred,
  wanted: Wanted,
  tree: TermTree,
  context: Context,
): Pick<Diagnostic, "message" | "suggestion"> {
  const [has, needs, text] = [shallow(found), shallow(wanted.sort), textOf(tree.at)];
  if (isTooLarge(has) || isTooLarge(needs)) {
    return { message: `the sort of ${text} is too large`, suggestion: "Declare a sort for it." };
  }
  if (has.kind === "hole" || needs.kind === "hole") {
    return { message: `the sort of ${text} would have to contain itself`, suggestion: "Declare a recursive sort." };
  }
  const message = `${text} has sort ${describeSort(has)}, but ${wanted.by} has sort ${describeSort(needs)}`;
  return { message, suggestion: mending(has, needs, tree, context) };
}
