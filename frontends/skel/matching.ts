/**
 * `match` takes its first matching case. To say so without negation, which an approximation would have to drop, the
 * subject is split by its constructors until each piece belongs to one case.
 */
import type { Case, SkelPattern, SkelVariable } from "./core.ts";
import { type Draft, node, type Placeholder, type Value } from "./draft.ts";
import type { SkelSignature } from "./signature.ts";
import { columnsOf, type Type, type Variant } from "./types.ts";

export function unknownsOf(type: Type): Placeholder[] {
  return columnsOf(type).map((column) => {
    return { kind: "unknown", hint: column.kind === "named" ? column.declaration.name.text : "f" };
  });
}

/** The pattern needs to know which constructor this is. */
interface Undecided {
  readonly unknown: Placeholder;
  readonly type: Type;
  readonly wanted: Variant;
}

interface PatternTrial {
  readonly draft: Draft;
  readonly signature: SkelSignature;
  readonly bindings: [SkelVariable, readonly Value[]][];
  readonly questions: Undecided[];
}

/** False if the pattern cannot match. Otherwise it does match if there are no questions. */
function compare(pattern: SkelPattern, values: readonly Value[], comparison: PatternTrial): boolean {
  const { draft, signature, bindings, questions } = comparison;
  if (pattern.kind === "variable") bindings.push([pattern.variable, values]);
  if (pattern.kind === "tuple") {
    const rest = [...values];
    return pattern.items.every((item) => compare(item, rest.splice(0, columnsOf(item.type).length), comparison));
  }
  if (pattern.kind !== "construct") return true;
  const { type, variant, argument } = pattern;
  const value = draft.resolve(values[0]);
  if (value.kind === "unknown") questions.push({ unknown: value, type, wanted: variant });
  if (value.kind !== "node") return true;
  const form = signature.types.isProgramType(type) ? value.args[1] : value;
  const isSame = form.kind === "node" && form.name === signature.constructorOf(type, variant);
  return isSame && compare(argument, form.args, comparison);
}

function shapeOf(type: Type, variant: Variant, signature: SkelSignature): Value {
  const form = node(signature.constructorOf(type, variant), unknownsOf(variant.argument));
  if (!signature.types.isProgramType(type)) return form;
  return node(signature.pointOf(type), [{ kind: "unknown", hint: "L", isNamed: true }, form]);
}

/** Disjoint refinements of the draft, each with the case that it takes and with that case's variables bound. */
export function* split(
  whole: Draft,
  subject: readonly Value[],
  cases: readonly Case[],
  signature: SkelSignature,
): Generator<[Draft, Case]> {
  const pieces: [Draft, number][] = [[whole, 0]];
  for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
    const [draft, index] = piece;
    if (index === cases.length) continue;
    const comparison: PatternTrial = { draft, signature, bindings: [], questions: [] };
    if (!compare(cases[index].pattern, subject, comparison)) pieces.push([draft, index + 1]);
    else if (comparison.questions.length === 0) {
      for (const [variable, values] of comparison.bindings) draft.bind(variable, values);
      yield [draft, cases[index]];
    } else {
      const [{ unknown, type, wanted }] = comparison.questions;
      const variants = index === cases.length - 1 ? [wanted] : [...signature.types.variantsOf(type).values()];
      for (const variant of variants.reverse()) {
        const suffix = cases.length > 1 ? variant.name.text : undefined;
        pieces.push([draft.refined(unknown, shapeOf(type, variant, signature), suffix), index]);
      }
    }
  }
}
