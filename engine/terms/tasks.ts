/** Recursion without the call stack: a `let` chain is as deep as it is long. */
import { NONE, type TermId } from "./terms.ts";

/** Yields the work that it needs done, and is resumed with each result. */
export interface Task extends Generator<Work, TermId, TermId> {}

export type Work = Task | TermId;

export function complete(work: Work): TermId {
  const tasks: Task[] = [];
  for (let next = work; ; ) {
    if (typeof next !== "number") tasks.push(next);
    else if (tasks.length === 0) return next;
    const step = tasks[tasks.length - 1].next(typeof next === "number" ? next : NONE);
    if (step.done) tasks.pop();
    next = step.value;
  }
}

/** Does the work for each item in turn, and combines the results. */
export function* gather<Item>(
  items: readonly Item[],
  work: (item: Item) => Work,
  combine: (results: TermId[]) => TermId,
): Task {
  const results: TermId[] = new Array(items.length);
  for (let index = 0; index < items.length; index++) results[index] = yield work(items[index]);
  return combine(results);
}
