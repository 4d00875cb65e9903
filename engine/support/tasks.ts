/** Recursion without the call stack, for what may nest as deeply as its input is long. */

/** What one task hands to another: as a rule, a stored term. */
type Handed = number | number[];

/** Yields the work that it needs done, and is resumed with each value. `yield*` is for helpers that do not nest. */
export interface Task<Result = number, Value extends Handed = number> extends Generator<Work<Value>, Result, Value> {}

export type Work<Value extends Handed = number> = Task<Value, Value> | Value;

export function complete<Value extends Handed>(work: Work<Value>): Value {
  const tasks: Task<Value, Value>[] = [];
  for (let next = work; ; ) {
    const isValue = typeof next === "number" || Array.isArray(next);
    if (!isValue) tasks.push(next as Task<Value, Value>);
    else if (tasks.length === 0) return next as Value;
    // A task that is just starting ignores what it is given.
    const step = tasks[tasks.length - 1].next(next as Value);
    if (step.done) tasks.pop();
    next = step.value;
  }
}

/** Does the work for each item in turn, and combines the values. */
export function* gather<Item>(
  items: readonly Item[],
  work: (item: Item, index: number) => Work,
  combine: (values: number[]) => number,
): Task {
  const values: number[] = new Array(items.length);
  for (let index = 0; index < items.length; index++) values[index] = yield work(items[index], index);
  return combine(values);
}
