/** --timeout, --max-memory and Ctrl-C, for the whole of a command. */
import { createContext, Script } from "node:vm";
import { MemoryWatch } from "../api/memory-watch.ts";
import { Budget } from "../engine/support/budget.ts";
import { asLimit, cutoffText, JobCutOff, type Limit } from "../engine/support/limits.ts";
import { discardDrafts, errorCode } from "./disk.ts";
import { type JobOptions, type LimitOptions, runOptionsOf } from "./options.ts";
import { PROCESS_MEMORY } from "./process-memory.ts";
import { Exit, type ExitStatus, printJson, type Terminal } from "./terminal.ts";

/** Work that ticks stops by itself, and leaves things tidier, so it is given this long to do so. */
const PATIENCE_MILLISECONDS = 300;
const LONGEST_TIMER = 2 ** 31 - 1;

const BREAKS = new Map<string, Limit>([
  ["ERR_SCRIPT_EXECUTION_INTERRUPTED", "interrupt"],
  ["ERR_SCRIPT_EXECUTION_TIMEOUT", "time"],
]);

const CALL = new Script("work()");
const scope: { work?: () => unknown } = createContext({});

/** A listener is not heard until the work ends, and not all work ticks. Node can break into a script. */
function breakable<Value>(work: () => Value, milliseconds: number): Value {
  const patience = Math.ceil(Math.max(0, milliseconds)) + PATIENCE_MILLISECONDS;
  const timeout = patience < LONGEST_TIMER ? patience : undefined;
  scope.work = work;
  try {
    return CALL.runInContext(scope, { timeout, breakOnSigint: true, displayErrors: false });
  } catch (error) {
    const limit = BREAKS.get(errorCode(error));
    if (limit) discardDrafts();
    throw limit ? new JobCutOff(limit) : error;
  } finally {
    scope.work = undefined;
  }
}

type Work<Value> = (terminal: Terminal) => Promise<Value>;

/** Does the work with a terminal that has a budget, which starts now. */
export async function bounded<Value>(terminal: Terminal, options: LimitOptions, work: Work<Value>): Promise<Value> {
  let interrupted = false;
  const stopListening = terminal.onInterrupt(() => {
    interrupted = true;
  });
  const memory = new MemoryWatch(PROCESS_MEMORY);
  const budget = new Budget(runOptionsOf(options), {
    guard: breakable,
    requireRoom: (wanted, allowed) => memory.requireRoom(wanted, allowed),
    isInterrupted: () => interrupted,
  });
  try {
    return await work({ ...terminal, budget });
  } finally {
    stopListening();
  }
}

/** Does a command within its limits. One that it does not report on itself ends it here. */
export async function withinLimits(
  terminal: Terminal,
  options: JobOptions,
  noResults: object | undefined,
  perform: Work<ExitStatus>,
): Promise<ExitStatus> {
  let hasPrinted = false;
  const write = (text: string): void => {
    hasPrinted = true;
    terminal.write(text);
  };
  try {
    return await bounded({ ...terminal, write }, options, perform);
  } catch (error) {
    const reached = asLimit(error);
    if (!reached || (reached.cause && process.env.LLA_DEBUG)) throw error;
    const { limit, phase } = reached;
    if (options.json && !hasPrinted) printJson(terminal, { status: "limit", limit, phase, ...noResults });
    terminal.tell(cutoffText(reached) + (hasPrinted ? " What was printed is incomplete." : ""));
    return Exit.limit;
  }
}
