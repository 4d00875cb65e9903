/** Recursion on the nesting of forms, kept off the call stack so that a program may nest as deeply as it likes. */
import type { Exp } from "./core.ts";

/** Yields the work for a subform, and is given its expression. `yield*` is for helpers that do not nest. */
export type Work<Result = Exp> = Generator<Work, Result, Exp>;

export function complete(work: Work): Exp {
  const waiting: Work[] = [];
  let current = work;
  for (let step = current.next(); ; ) {
    if (step.done) {
      const caller = waiting.pop();
      if (!caller) return step.value;
      current = caller;
      step = current.next(step.value);
    } else {
      waiting.push(current);
      current = step.value;
      step = current.next();
    }
  }
}
