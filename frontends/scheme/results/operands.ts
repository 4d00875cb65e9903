/** Why an operation has no rule for the operands that it was given. */
import { counted } from "../../../engine/support/wording.ts";
import type { TermId } from "../../../engine/terms/terms.ts";
import { countOf, kindPhrase, nameOf } from "./anatomy.ts";
import type { ObjectHeap } from "./objects.ts";
import { simpleText, written } from "./write.ts";

const MOST_SHOWN = 200;

export function brief(heap: ObjectHeap, value: TermId): string {
  return written(heap, value, MOST_SHOWN);
}

/** The kind that each operand must be of, where that matters. `kind` is the operation's own argument. */
function expectedKinds(operation: string, kind: string): readonly string[] {
  switch (operation) {
    case "numeric":
      return ["number", "number"];
    case "get":
    case "set":
      return ["pair"];
    case "make":
      return ["number"];
    case "load":
    case "store":
      return [kind, "number"];
    case "apply":
      return ["procedure"];
    default:
      return [kind];
  }
}

export function operandProblem(heap: ObjectHeap, operation: TermId, operands: readonly TermId[]): string {
  const { terms } = heap;
  const name = nameOf(terms, operation);
  const [argument] = terms.args(operation);
  const expected = expectedKinds(name, argument ? nameOf(terms, argument) : "");
  const wrong = expected.findIndex((kind, index) => heap.kindOf(operands[index]) !== kind);
  if (wrong >= 0) return `expected ${kindPhrase(expected[wrong])}, but got ${brief(heap, operands[wrong])}`;
  return `the size ${brief(heap, operands[0])} is negative`;
}

export function arityProblem(heap: ObjectHeap, arity: TermId, given: string): string {
  const { terms } = heap;
  const wanted = counted(countOf(terms, terms.args(arity)[0]), "argument");
  const bound = nameOf(terms, arity) === "at_least" ? "at least " : "";
  return `wrong number of arguments: the procedure takes ${bound}${wanted}, but got ${given}`;
}

/** Both `(error "message" irritant …)` and `(error 'who "message" irritant …)`. */
export function errorMessage(heap: ObjectHeap, list: TermId): string {
  const items = heap.items(list);
  const hasWho = items.length > 1 && heap.kindOf(items[0]) === "symbol" && heap.kindOf(items[1]) === "string";
  const words = items.map((item, index) =>
    index === Number(hasWho) && heap.kindOf(item) === "string" ? simpleText(heap, item, "plain") : brief(heap, item),
  );
  if (hasWho) words[0] += ":";
  return words.join(" ") || "error was called";
}
