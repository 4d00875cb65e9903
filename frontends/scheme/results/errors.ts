/** A run-time error is a state in which no rule applies. This finds the fact that is stuck, and words it. */
import type { Diagnostic } from "../../../engine/core/diagnostics.ts";
import type { State } from "../../../engine/evaluation/run.ts";
import { type Finished, spanAt } from "../../../engine/report/finished.ts";
import type { TermId } from "../../../engine/terms/terms.ts";
import { labelOf, nameOf, valueParts } from "./anatomy.ts";
import { nameAt, unboundProblem } from "./names.ts";
import type { ObjectHeap } from "./objects.ts";
import { arityProblem, brief, errorMessage, operandProblem } from "./operands.ts";

interface Fault {
  readonly label: TermId;
  readonly contour: TermId;
  /** Is given the name that stands at the label, or at the head of the form there. */
  readonly describe: (name: string) => string;
}

/** The operations whose operand lists the parts of a message. */
const REPORTS = ["fail", "lack_number", "lack_unicode"];

function rowAt(state: State, predicate: string, key: TermId): readonly TermId[] {
  for (const row of state.rows(predicate)) if (row[0] === key) return [...row];
  return [];
}

function heldOperands({ state }: ObjectHeap, last: TermId): TermId[] {
  const held = new Map(Array.from(state.rows("held"), ([name, value, before]) => [name, [value, before]]));
  const operands: TermId[] = [];
  for (let row = held.get(last); row; row = held.get(row[1])) operands.push(row[0]);
  return operands.reverse();
}

function stuckReference({ terms }: ObjectHeap, [exp, , contour]: readonly TermId[]): Fault {
  const early = (name: string): string => `the variable ${name} is used before its definition`;
  return { label: terms.args(exp)[0], contour, describe: nameOf(terms, exp) === "unbound" ? unboundProblem : early };
}

function stuckOperation(heap: ObjectHeap, [operation, last, held, label, contour]: readonly TermId[]): Fault {
  const { terms } = heap;
  const operands = heldOperands(heap, held);
  const describe = (name: string): string => {
    const performed = nameOf(terms, operation);
    if (REPORTS.includes(performed)) return errorMessage(heap, last);
    if (performed !== "call") return `${name}: ${operandProblem(heap, operation, [...operands, last])}`;
    const [kind, place] = valueParts(terms, last);
    if (kind !== "procedure") return `${brief(heap, last)} is called, but is not a procedure`;
    const [, code] = rowAt(heap.state, "closure", place);
    return arityProblem(heap, terms.args(code)[1], String(operands.length));
  };
  return { label, contour, describe };
}

function stuckDivision({ terms }: ObjectHeap, [, left, right, label, contour]: readonly TermId[]): Fault {
  const [dividend, divisor] = [terms.intValue(left), terms.intValue(right)];
  const problem = divisor === 0n ? "division by zero" : `${dividend}/${divisor} is not supported: numbers are integers`;
  return { label, contour, describe: (name) => `${name}: ${problem}` };
}

function stuckSpread(heap: ObjectHeap, [, list, held, pending]: readonly TermId[]): Fault {
  const [, arity, label, contour] = heap.terms.args(pending);
  const kind = heap.kindOf(list);
  const problem = ["null", "pair"].includes(kind)
    ? arityProblem(heap, arity, kind === "pair" ? "more" : String(heldOperands(heap, held).length))
    : `apply: expected a list, but got one that ends in ${brief(heap, list)}`;
  return { label, contour, describe: () => problem };
}

function stuckIndex(heap: ObjectHeap, [place, index, ...others]: readonly TermId[]): Fault {
  const [label, contour] = others.slice(-3);
  const { length } = heap.slots(place);
  const problem = `the index ${heap.terms.intValue(index)} is out of range, since the length is ${length}`;
  return { label, contour, describe: (name) => `${name}: ${problem}` };
}

const FAULTS = [
  ["eval", stuckReference],
  ["perform", stuckOperation],
  ["compute", stuckDivision],
  ["spread", stuckSpread],
  ["reading", stuckIndex],
  ["writing", stuckIndex],
] as const;

/** An error inside the prelude is put at the program's latest call, which the contour remembers. */
function diagnose(finished: Finished, { label, contour, describe }: Fault): Diagnostic {
  const { terms } = finished.outcome.state;
  let site = label;
  for (let calls = terms.args(contour); labelOf(terms, site).file && calls.length > 0; calls = terms.args(calls[1])) {
    site = calls[0];
  }
  const at = spanAt(finished, site);
  const [inner, outer] = [nameAt(spanAt(finished, label)), nameAt(at)];
  const inside = inner === outer || /^%(fail|lack-)/.test(inner) ? "" : ` (inside ${outer})`;
  return { severity: "error", message: describe(inner.replace(/^%/, "")) + inside, at };
}

export function runTimeError(finished: Finished, heap: ObjectHeap): Diagnostic[] {
  for (const [predicate, faultOf] of FAULTS) {
    const [row] = heap.state.rows(predicate);
    if (row) return [diagnose(finished, faultOf(heap, [...row]))];
  }
  return [];
}
