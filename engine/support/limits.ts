/** What can cut work off, and how that is said. */

/** `size` is no option: it is a fixed bound on one thing, such as an integer. */
export type Limit = "steps" | "time" | "memory" | "interrupt" | "size";

export interface Limits {
  readonly maxSteps?: number;
  readonly timeoutSeconds?: number;
  readonly maxMemoryMegabytes?: number;
}

export interface Cutoff {
  readonly limit: Limit;
  /** What was being done, such as `reading a.scm`. */
  readonly phase?: string;
  /** For a limit that no option sets: what outgrew it. */
  readonly excess?: string;
}

const CAUSES: Readonly<Record<Limit, string>> = {
  steps: "reached the step limit (--max-steps)",
  time: "reached the time limit (--timeout)",
  memory: "reached the memory limit (--max-memory)",
  interrupt: "interrupted",
  size: "reached a fixed limit on size",
};

export function causeOf({ limit, excess }: Cutoff): string {
  return excess ?? CAUSES[limit];
}

export function cutoffText(cutoff: Cutoff): string {
  return `Cut off${cutoff.phase ? ` while ${cutoff.phase}` : ""}: ${causeOf(cutoff)}.`;
}

/** Unwinds work that has reached a limit. A run that catches it ends with that limit. */
export class LimitReached extends Error implements Cutoff {
  readonly limit: Limit;
  phase?: string;
  excess?: string;

  constructor(limit: Limit, excess?: string) {
    super(excess ?? `the ${limit} limit was reached`);
    this.limit = limit;
    this.excess = excess;
  }
}

/** A limit on the whole job. A run lets it pass, since the run may be a mere part of a query or of a check. */
export class JobCutOff extends LimitReached {}

/** Names the rule that reached a size limit. Gives the error back, to be thrown again. */
export function blame(error: unknown, rule: string | undefined): unknown {
  const reached = asLimit(error);
  if (reached?.limit === "size" && rule !== undefined) reached.phase ??= `firing rule ${rule}`;
  return reached ?? error;
}

/** By the words that JavaScript engines have for them. */
const SIZES_OF_JAVASCRIPT: readonly (readonly [RegExp, string])[] = [
  [/string length|string longer than/i, "a text outgrew JavaScript's limit on one string"],
  [/(Map|Set) maximum size/, "a table outgrew JavaScript's limit of 2^24 entries"],
  [/BigInt (size|too big)/, "an integer outgrew JavaScript's limit on one integer"],
  [/Invalid (typed )?array (buffer )?length/i, "a list outgrew JavaScript's limit on one array"],
  [/allocation failed/i, "the machine has no more memory to give"],
  [/call stack size|too much recursion/, "something is too long or too deeply nested for JavaScript's stack"],
];

/** Undefined for an error that is no limit, ours or JavaScript's. */
export function asLimit(error: unknown): LimitReached | undefined {
  if (error instanceof LimitReached) return error;
  if (!(error instanceof Error) || error.name === "InputError") return undefined;
  const size = SIZES_OF_JAVASCRIPT.find(([words]) => words.test(error.message));
  return size && Object.assign(new JobCutOff("size", size[1]), { cause: error });
}
