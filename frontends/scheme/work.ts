/** Recursion on the nesting of forms, kept off the call stack so that a program may nest as deeply as it likes. */
import type { Exp } from "./core.ts";

/** Yields the work for a subform, and is given its expression. `yield*` is for helpers that do not nest. */
export type Work<Result = Exp> = Generator<Work, Result, Exp>;
