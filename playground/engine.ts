/** The page's side of the protocol: one call at a time, in a worker that is thrown away when it will not stop. */

import { useEffect, useState } from "preact/hooks";
import { once } from "../engine/support/memo.ts";
import { embedded } from "./embedded.ts";
import type { Calls, Reply, Request } from "./worker/protocol.ts";

/** How long a worker that was asked to stop has to report on what it did. */
const GRACE_MILLISECONDS = 3000;

const address = once(() => URL.createObjectURL(new Blob([embedded<string>("engine")], { type: "text/javascript" })));

export type Args<Call extends keyof Calls> = Parameters<Calls[Call]>;
type Answer<Call extends keyof Calls> = Awaited<ReturnType<Calls[Call]>>;

export class Engine {
  private worker?: Worker;
  private listener?: (reply: Reply) => void;
  private deadline?: ReturnType<typeof setTimeout>;

  /** Abandons any earlier call. Gives a function that abandons this one, after which `listener` hears no more. */
  call<Call extends keyof Calls>(call: Call, args: Args<Call>, listener: (reply: Reply) => void): () => void {
    if (this.listener) this.discard();
    this.listener = listener;
    this.worker ??= new Worker(address());
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.hear(data);
    this.worker.onerror = ({ message }) => this.fail(`The engine failed: ${message}`);
    this.post({ call, args });
    return () => this.listener === listener && this.discard();
  }

  stop(): void {
    if (!this.listener || this.deadline) return;
    this.post("stop");
    this.deadline = setTimeout(() => this.fail("Stopped, with no results to show."), GRACE_MILLISECONDS);
  }

  private post(request: Request): void {
    this.worker?.postMessage(request);
  }

  private hear(reply: Reply): void {
    const { listener } = this;
    if (reply.kind !== "progress") this.settle();
    listener?.(reply);
  }

  private fail(text: string): void {
    const { listener } = this;
    this.discard();
    listener?.({ kind: "refusal", text });
  }

  private settle(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.listener = undefined;
  }

  private discard(): void {
    this.settle();
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
  }
}

export interface Progress<Call extends keyof Calls> {
  readonly busy: boolean;
  readonly progress?: string;
  /** The latest answer and its question, which stay while the next one is worked out. */
  readonly value?: Answer<Call>;
  readonly asked?: Args<Call>;
  readonly refusal?: string;
}

/** Makes the call whenever `args` is another array. With none, it does nothing. */
export function useCall<Call extends keyof Calls>(engine: Engine, call: Call, args?: Args<Call>): Progress<Call> {
  const [state, setState] = useState<Omit<Progress<Call>, "busy"> & { readonly settled?: unknown }>({});
  useEffect(() => {
    if (!args) return;
    return engine.call(call, args, (reply) => {
      if (reply.kind === "progress") setState((earlier) => ({ ...earlier, progress: reply.text }));
      else if (reply.kind === "refusal") setState({ settled: args, refusal: reply.text });
      else setState({ settled: args, asked: args, value: reply.value as Answer<Call> });
    });
  }, [engine, call, args]);
  const busy = args !== undefined && args !== state.settled;
  return { ...state, busy, refusal: busy ? undefined : state.refusal };
}
