/**
 * Skeletons as rules. A rule does all the matching and building up to the next call, `branch` or result.
 *
 * A call leaves a frame, which is persistent because the call may give many results, and each must resume it.
 * A `branch` leaves a step for each of its skeletons. One that fails simply matches no rule.
 */

import { refuse, type Span } from "../../engine/core/diagnostics.ts";
import { tick } from "../../engine/support/budget.ts";
import { remembered } from "../../engine/support/memo.ts";
import type { Declaration } from "../../engine/syntax/tree.ts";
import { type Case, freeIn, type Skeleton, type SkeletonOf, type SkelTerm, type SkelVariable } from "./core.ts";
import { AWAITED, Draft, type DraftAtom, FRESH, node, OWN, sizeOf, type Value } from "./draft.ts";
import { split, unknownsOf } from "./matching.ts";
import { Namespace } from "./names.ts";
import type { Protocol, SkelSignature } from "./signature.ts";
import { type Type, UNIT } from "./types.ts";
import { ValueWriter } from "./values.ts";

const MOST_RULES = 20_000;

/** A `let` writes its term out at each use. Past this size it takes a step instead, or terms could double at each. */
const LARGEST_INLINED = 50;
const LARGEST_MATCHED = 50_000;

/** What happens to a skeleton's value. */
type Continuation =
  | { readonly kind: "return"; readonly protocol: Protocol }
  /** It goes on to the body of a `let`: in the same rule, or by a step if it can come from several. */
  | { readonly kind: "bind" | "join"; readonly rest: SkeletonOf<"let">; readonly next: Continuation };

function neededBy(continuation: Continuation): SkelVariable[] {
  if (continuation.kind === "return") return [];
  const { pattern, body } = continuation.rest;
  return [...freeIn({ pattern, body }), ...neededBy(continuation.next)];
}

/** A place where one rule stops and another takes over. */
interface Pause {
  /** However many rules reach the place, they share its constructor of sort `frame` and the rules after it. */
  readonly place: object;
  readonly at: Span;
  /** The rule that takes over. */
  readonly draft: Draft;
  readonly needed: readonly SkelVariable[];
  /** Whether the frame waits for the result of a call, rather than being a step. */
  readonly waits?: boolean;
  /** A value that the frame holds too. */
  readonly passed?: { readonly type: Type; readonly values: readonly Value[] };
  /** Goes on with that rule, which has matched the frame and so has the value passed. */
  resume(passed: readonly Value[]): void;
}

export class RuleWriter {
  private readonly declarations: Declaration[] = [];
  private readonly values: ValueWriter;
  private readonly names = new Namespace([]);
  private readonly frames = new Map<object, string>();
  /** The rules that are still to be written. The last comes next, so that each follows the one that it resumes. */
  private readonly agenda: (() => void)[] = [];
  private later: (() => void)[] = [];

  constructor(private readonly signature: SkelSignature) {
    this.values = new ValueWriter(signature);
  }

  write(): Declaration[] {
    const { signature, values } = this;
    const { globals, call } = signature.semantics;
    const constants = values.constants((wish) => this.names.fresh(wish));
    for (const [global, definition] of globals) {
      if (definition?.kind !== "function") continue;
      const protocol = signature.protocol(global, global.declaration.name.at);
      this.enter(new Draft(protocol.name), protocol, [], definition);
    }
    if (call) this.callFromOutside(call);
    for (const [lambda, name] of values.closures) {
      const draft = new Draft(name);
      const closure = node(name, this.declare(freeIn(lambda), draft));
      this.enter(draft, signature.protocol(lambda.type, lambda.at), [closure], lambda);
    }
    return [...constants, ...this.declarations];
  }

  private enter(draft: Draft, protocol: Protocol, closure: readonly Value[], definition: Case): void {
    const args = unknownsOf(definition.pattern.type);
    draft.premises.push({ predicate: protocol.request, args: [...closure, ...args, OWN] });
    this.agenda.push(() => this.match(draft, args, [definition], { kind: "return", protocol }));
    for (let task = this.agenda.pop(); task; task = this.agenda.pop()) {
      task();
      for (const next of this.later.reverse()) this.agenda.push(next);
      this.later = [];
    }
  }

  /** It has a destination of its own and no existential, so that any analysis can start from it. */
  private callFromOutside(call: SkeletonOf<"call" | "return">): void {
    const { signature } = this;
    const { type, at } = call;
    const caller = node("caller");
    signature.predicate("calling", [], at);
    signature.predicate("returned", signature.sortsOf(type, at), at, true);
    const returned = (args: readonly Value[]): DraftAtom[] => [{ predicate: "returned", args, persistent: true }];
    const start = new Draft("calling");
    start.premises.push({ predicate: "calling", args: [] });
    if (call.kind === "return") {
      this.conclude(start, returned(this.values.of(call.term, start)), at);
      return;
    }
    const { request, result } = signature.protocol(call.callee, at);
    this.conclude(start, [{ predicate: request, args: [...this.terms(call.args, start), caller] }], at);
    const finish = new Draft("returned");
    const args = unknownsOf(type);
    finish.premises.push({ predicate: result, args: [...args, caller] });
    this.conclude(finish, returned(args), at);
  }

  private skeleton(draft: Draft, skeleton: Skeleton, next: Continuation): void {
    tick();
    const { at } = skeleton;
    if (skeleton.kind === "return") this.give(draft, this.values.of(skeleton.term, draft), next, at);
    else if (skeleton.kind === "match") this.match(draft, this.terms([skeleton.subject], draft), skeleton.cases, next);
    else if (skeleton.kind === "call") this.call(draft, skeleton, next);
    else if (skeleton.kind === "branch") this.branch(draft, skeleton, next);
    else {
      const { bound } = skeleton;
      const kind = bound.kind === "return" || bound.kind === "call" ? "bind" : "join";
      this.skeleton(draft, bound, { kind, rest: skeleton, next });
    }
  }

  private match(whole: Draft, subject: readonly Value[], cases: readonly Case[], next: Continuation): void {
    if (sizeOf(subject) > LARGEST_MATCHED) {
      refuse(`this matches a term of more than ${LARGEST_MATCHED} constructors`, cases[0].body.at, "Name it with let.");
    }
    for (const [draft, { body }] of split(whole, subject, cases, this.signature)) {
      this.later.push(() => this.skeleton(draft, body, next));
      if (this.declarations.length + this.agenda.length + this.later.length <= MOST_RULES) continue;
      const advice = "A case with _ becomes a rule for each constructor that it covers: match fewer values at a time.";
      refuse(`the translation has more than ${MOST_RULES} rules`, body.at, advice);
    }
  }

  private give(draft: Draft, values: readonly Value[], continuation: Continuation, at: Span): void {
    if (continuation.kind === "return") {
      this.conclude(draft, [{ predicate: continuation.protocol.result, args: [...values, OWN] }], at);
      return;
    }
    const { kind, rest, next } = continuation;
    if (kind === "bind" && sizeOf(values) <= LARGEST_INLINED) {
      this.match(draft, values, [rest], next);
      return;
    }
    const after = new Draft(`${draft.name}_in`);
    const step = this.pause(draft, {
      place: rest.pattern,
      at: rest.at,
      draft: after,
      needed: neededBy(continuation),
      passed: { type: rest.pattern.type, values },
      resume: (passed) => this.match(after, passed, [rest], next),
    });
    this.conclude(draft, [step], at);
  }

  private call(draft: Draft, call: SkeletonOf<"call">, next: Continuation): void {
    const { callee, type, at } = call;
    const { request, result } = this.signature.protocol(callee, at);
    const after = new Draft(draft.stem, draft.calls + 1);
    const frame = this.pause(draft, {
      place: call.args,
      at,
      draft: after,
      needed: neededBy(next),
      waits: true,
      resume: () => {
        const values = unknownsOf(type);
        after.premises.push({ predicate: result, args: [...values, AWAITED] });
        this.give(after, values, next, at);
      },
    });
    this.conclude(draft, [{ predicate: request, args: [...this.terms(call.args, draft), FRESH] }, frame], at);
  }

  private branch(draft: Draft, { branches, at }: SkeletonOf<"branch">, next: Continuation): void {
    const steps = branches.map((branch, index): DraftAtom => {
      const after = new Draft(`${draft.name}_or${index + 1}`);
      const needed = [...freeIn(branch), ...neededBy(next)];
      const resume = (): void => this.skeleton(after, branch, next);
      return this.pause(draft, { place: branch, at: branch.at, draft: after, needed, resume });
    });
    this.conclude(draft, steps, at);
  }

  /** Gives the fact that `before` leaves at the pause. */
  private pause(before: Draft, { place, at, draft, needed, waits, passed, resume }: Pause): DraftAtom {
    const { signature } = this;
    const { type = UNIT, values = [] } = passed ?? {};
    const variables = [...new Set(needed)];
    const holding = (frame: Value, destination: Value): DraftAtom =>
      waits
        ? { predicate: "frame", args: [destination, frame, OWN], persistent: true }
        : { predicate: "step", args: [frame, OWN] };
    const name = remembered(this.frames, place, () => {
      const fresh = signature.terms.fresh(draft.name);
      const held = [type, ...variables.map((variable) => variable.type)];
      const sorts = held.flatMap((one) => signature.sortsOf(one, at));
      signature.addConstructor("frame", fresh, sorts, at);
      const received = unknownsOf(type);
      draft.premises.push(holding(node(fresh, [...received, ...this.declare(variables, draft)]), AWAITED));
      this.later.push(() => resume(received));
      return fresh;
    });
    return holding(node(name, [...values, ...before.valuesOf(variables)]), FRESH);
  }

  private declare(variables: readonly SkelVariable[], draft: Draft): Value[] {
    for (const variable of variables) draft.bind(variable, unknownsOf(variable.type));
    return draft.valuesOf(variables);
  }

  private terms(terms: readonly SkelTerm[], draft: Draft): Value[] {
    return terms.flatMap((term) => this.values.of(term, draft));
  }

  private conclude(draft: Draft, conclusions: readonly DraftAtom[], at: Span): void {
    this.declarations.push(draft.rule(this.names.fresh(draft.name), conclusions, at));
  }
}
