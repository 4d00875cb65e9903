/** What a run prints: the program's output, then its last value or its error. */
import type { State } from "../../../engine/evaluation.ts";
import type { Finished } from "../../../engine/inspect/finished.ts";
import type { Presentation } from "../../frontend.ts";
import { runTimeError } from "./errors.ts";
import { Heap } from "./heap.ts";
import { nameOf } from "./parts.ts";
import { simpleText, written } from "./write.ts";

function displayedLines(state: State, heap: Heap): string[] {
  const { terms } = state;
  const items: string[] = [];
  for (const [position, style, value] of state.rows("printed")) {
    const text = simpleText(heap, value, nameOf(terms, style) === "plain" ? "plain" : "literal");
    items[Number(terms.numeric(position))] = text;
  }
  const lines = items.join("").split("\n");
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

export function presentRun(finished: Finished): Presentation {
  const { state, limit } = finished.outcome;
  const heap = new Heap(state);
  const lines = displayedLines(state, heap);
  if (limit) return { lines };
  const [answer] = state.rows("answer");
  return answer ? { lines: [...lines, written(heap, answer[0])] } : { lines, messages: runTimeError(finished, heap) };
}
