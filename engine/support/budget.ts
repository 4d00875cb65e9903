/**
 * One allowance of time and memory for a whole job. Work is done inside `Budget.spend`, and any loop that can be long
 * calls `tick`, which throws once the allowance is gone. So no budget is passed down through the engine.
 */
import { asLimit, JobCutOff, type Limit, LimitReached, type Limits } from "./limits.ts";

export const MEGABYTE = 2 ** 20;

const NO_LIMIT = Number.POSITIVE_INFINITY;
const TICKS_PER_PULSE = 4096;
/** For showing what there is, once a limit has been reached. */
const GRACE = { seconds: 2, shareOfTheTimeSpent: 0.1, bytes: 256 * MEGABYTE };

/** What the platform can add. Without it, only terms and facts are measured, and only a tick can stop the work. */
export interface Host {
  /** Does the work, and throws JobCutOff if it had to break into it: on Ctrl-C, or after that long. */
  guard?<Value>(work: () => Value, milliseconds: number): Value;
  /** Throws JobCutOff unless the job can take `wanted` more bytes, and stay within `allowed`. */
  requireRoom?(wanted: number, allowed: number): void;
  isInterrupted?(): boolean;
}

/** These are set only while a job is at work, never across an `await`, so that jobs may take turns. */
let current: Budget | undefined;
let phase: string | undefined;
let ration: { readonly pulses: number; readonly excess: string } | undefined;
let fuel = TICKS_PER_PULSE;
let pulses = 0;

export class Budget {
  /** The most that the job may hold. */
  bytes: number;
  private readonly started = performance.now();
  private readonly bounds: { readonly deadline: number; readonly bytes: number };
  private deadline: number;
  private hasHeardInterrupt = false;

  constructor(
    { timeoutSeconds = NO_LIMIT, maxMemoryMegabytes = NO_LIMIT }: Limits = {},
    private readonly host: Host = {},
  ) {
    this.deadline = this.started + timeoutSeconds * 1000;
    this.bytes = maxMemoryMegabytes * MEGABYTE;
    this.bounds = { deadline: this.deadline, bytes: this.bytes };
  }

  get secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }

  /** Throws JobCutOff if the job must stop, or has no room for `wanted` more bytes. */
  check(wanted = 0): void {
    if (!this.hasHeardInterrupt && this.host.isInterrupted?.()) throw new JobCutOff("interrupt");
    if (this.secondsLeft <= 0) throw new JobCutOff("time");
    if (wanted > this.bytes) throw new JobCutOff("memory");
    this.host.requireRoom?.(wanted, this.bytes);
  }

  /** Does one phase of the job, such as `reading a.scm`. Any limit is thrown as a LimitReached that names a phase. */
  spend<Value>(name: string, work: () => Value): Value {
    if (current === this) return during(name, work);
    const outer = { current, phase, ration };
    const checked = (): Value => {
      this.check();
      return work();
    };
    current = this;
    try {
      return during(name, () => (this.host.guard ? this.host.guard(checked, this.secondsLeft * 1000) : checked()));
    } finally {
      ({ current, phase, ration } = outer);
    }
  }

  /**
   * After a limit, allows a little more, so that what there is can be shown: the `seconds` given, or else a few, and
   * what was left of them if time was not what ran out. A step limit uses none of the budget.
   */
  relent(limit: Limit, seconds?: number): void {
    if (limit === "steps") return;
    const now = performance.now();
    const few = now + 1000 * GRACE.seconds + (now - this.started) * GRACE.shareOfTheTimeSpent;
    const usual = limit === "interrupt" ? few : Math.max(few, this.bounds.deadline);
    this.deadline = seconds === undefined ? usual : now + 1000 * seconds;
    this.bytes = 2 * this.bounds.bytes + GRACE.bytes;
    this.hasHeardInterrupt ||= limit === "interrupt";
  }
}

/** Names a part of the work, for the message if it is cut off. */
export function during<Value>(name: string, work: () => Value): Value {
  const outer = phase;
  phase = name;
  try {
    return work();
  } catch (error) {
    const reached = asLimit(error);
    // Not `name`: breaking into the work runs no handler inside it, and leaves the innermost phase here.
    if (reached) reached.phase ??= phase;
    throw reached ?? error;
  } finally {
    phase = outer;
  }
}

/** Looks at the budget now. For a step that is slow by itself, or about to take `wanted` bytes. */
export function pulse(wanted = 0): void {
  current?.check(wanted);
}

/** Counts a small step of work. It may throw LimitReached. */
export function tick(): void {
  if (--fuel > 0) return;
  fuel = TICKS_PER_PULSE;
  if (++pulses > (ration?.pulses ?? NO_LIMIT)) throw new LimitReached("size", ration?.excess);
  pulse();
}

/** Throws unless the job may hold that much in one term store. */
export function requireBytes(bytes: number): void {
  if (current && bytes > current.bytes) throw new JobCutOff("memory");
}

/** A phase that may take about that many ticks, with or without a budget. Inside another such, it is a part of that. */
export function rationed<Value>(name: string, ticks: number, excess: string, work: () => Value): Value {
  if (ration) return work();
  ration = { pulses: pulses + ticks / TICKS_PER_PULSE, excess };
  try {
    return during(name, work);
  } finally {
    ration = undefined;
  }
}
