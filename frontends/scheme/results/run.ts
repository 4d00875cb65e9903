import type { Finished } from "../../../engine/report/finished.ts";
import type { Presentation } from "../../frontend.ts";
import { nameOf } from "./anatomy.ts";
import { runTimeError } from "./errors.ts";
import { ObjectHeap } from "./objects.ts";
import { simpleText, written } from "./write.ts";

function displayedText(heap: ObjectHeap): string {
  const { state, terms } = heap;
  const items: string[] = [];
  for (const [position, style, value] of state.rows("printed")) {
    const text = simpleText(heap, value, nameOf(terms, style) === "plain" ? "plain" : "literal");
    items[Number(terms.numeric(position))] = text;
  }
  return items.join("");
}

export function presentRun(finished: Finished): Presentation {
  const { state, limit } = finished.outcome;
  const heap = new ObjectHeap(state);
  const displayed = displayedText(heap);
  const answers = limit ? [] : Array.from(state.rows("answer"), ([answer]) => answer);
  const values = answers
    .flatMap((answer) => (heap.kindOf(answer) === "multiple" ? heap.items(answer) : [answer]))
    .map((value) => written(heap, value));
  return {
    lines: [...(displayed === "" ? [] : displayed.replace(/\n$/, "").split("\n")), ...values],
    facts: new Map([
      ["result", values.map((value) => [value])],
      ["displayed", [[displayed]]],
    ]),
    messages: limit || answers.length > 0 ? [] : runTimeError(finished, heap),
  };
}
