/**
 * The code that a run or an analysis never gets to, told from labels alone, so that it works for any language.
 *
 * Control lies in the predicates that are linear in the underlying semantics. It has visited the label that heads an
 * argument of one of their facts. Code is whatever the initial state labels in the same way as something visited.
 */

import { semanticsOf } from "../api/spec.ts";
import type { Program, Sort } from "../engine/core/program.ts";
import { sortText } from "../engine/core/sorts.ts";
import { type Fact, factsIn } from "../engine/evaluation/run.ts";
import { settingOf } from "../engine/reference/database.ts";
import { conclusionsOf } from "../engine/reference/firing.ts";
import { type Finished, spanAt } from "../engine/report/finished.ts";
import type { Sheet } from "../engine/report/graphs/sheet.ts";
import { reachable } from "../engine/support/graphs.ts";
import { childrenOf, folder } from "../engine/terms/fold.ts";
import { isNameable } from "../engine/terms/print.ts";
import type { TermId, Terms } from "../engine/terms/terms.ts";
import type { Recording } from "./recording.ts";

export type Extent = readonly [start: number, end: number];

/** A label, with the sort of the term that it labels. */
interface Head {
  readonly label: TermId;
  readonly sort?: string;
}

function ownHead(program: Program, terms: Terms, term: TermId): Head | undefined {
  const view = terms.view(term);
  if (view.kind !== "construct") return view.kind === "label" ? { label: term } : undefined;
  const declared = program.constructors.get(view.name);
  const at = declared?.args.findIndex(({ kind }) => kind === "label") ?? -1;
  return at < 0 ? undefined : { label: view.args[at], sort: declared?.sort };
}

/** Follows first arguments, but not into a sort that control holds directly: such a term has its own turn. */
function headFinder(program: Program, terms: Terms, held: ReadonlySet<string>): (term: TermId) => Head | undefined {
  return (root) => {
    for (let term = root; ; ) {
      const head = ownHead(program, terms, term);
      const view = terms.view(term);
      const first = view.kind === "construct" && program.constructors.get(view.name)?.args[0];
      if (head) return head;
      if (view.kind === "cons") term = view.head;
      else if (view.kind === "construct" && first && !held.has(sortText(first))) term = view.args[0];
      else return undefined;
    }
  };
}

function* factsOfControl({ journal, initial }: Recording, finished: Finished, control: Set<string>): Iterable<Fact> {
  const { state } = finished.outcome;
  if (!journal) return yield* factsIn(state, control);
  const setting = settingOf(finished.program, state.terms);
  const isControl = ({ predicate }: Fact): boolean => control.has(predicate);
  yield* initial.filter(isControl);
  for (let step = 1; step <= journal.steps; step++) {
    yield* conclusionsOf(setting, journal.firing(step))?.facts.filter(isControl) ?? [];
  }
}

function declaredIn(sort: Sort): string[] {
  if (sort.kind === "list") return declaredIn(sort.element);
  if (sort.kind === "arrow") return declaredIn(sort.to);
  if (sort.kind === "declared") return [sort.name];
  sort.kind satisfies "int" | "string" | "label" | "map";
  return [];
}

function isRecursive({ constructors }: Program, sort: string): boolean {
  const partsOf = (whole: string): string[] =>
    [...constructors.values()].flatMap((member) => (member.sort === whole ? member.args.flatMap(declaredIn) : []));
  return reachable(partsOf(sort), partsOf).has(sort);
}

function labelsOfCode(recording: Recording, finished: Finished): { visited: Set<TermId>; code: Set<TermId> } {
  const { program } = finished;
  const { terms } = finished.outcome.state;
  const linear = [...semanticsOf(recording.job.spec).program.predicates.values()].filter((one) => !one.persistent);
  const held = new Set(linear.flatMap(({ args }) => args.map(sortText)));
  const headOf = headFinder(program, terms, held);
  const passed = new Set<TermId>();
  for (const { args } of factsOfControl(recording, finished, new Set(linear.map(({ name }) => name)))) {
    for (const arg of args) passed.add(arg);
  }
  const heads = [...passed].flatMap((term) => headOf(term) ?? []);
  const visited = new Set(heads.map(({ label }) => label));
  const sorts = new Set(heads.flatMap(({ sort }) => sort ?? []));
  const nested = new Set([...sorts].filter((sort) => isRecursive(program, sort)));

  const code = new Set<TermId>();
  const collect = folder(terms, (term) => {
    const { label, sort = "" } = (isNameable(terms, term) && ownHead(program, terms, term)) || {};
    // Code holds more of its kind, or is held by control and has parts. A variable's name is neither.
    const isCode = nested.has(sort) || (sorts.has(sort) && held.has(sort) && childrenOf(terms, term).length > 1);
    if (label && isCode) code.add(label);
    return true;
  });
  // A program may also be a table of commands, each under its label.
  const tables = new Set(recording.initial.flatMap(({ predicate, args }) => (visited.has(args[0]) ? predicate : [])));
  for (const { predicate, args } of recording.initial) {
    for (const arg of args) collect(arg);
    if (tables.has(predicate)) code.add(args[0]);
  }
  return { visited, code };
}

/**
 * Sorted stretches of the program's text, which do not overlap: code with nothing live inside, widened to its whole
 * line if nothing live starts there. A run that was cut off has none.
 */
export function unreached(recording: Recording, finished: Finished, { places }: Sheet): Extent[] {
  const source = finished.sources.get("");
  if (!source || finished.outcome.limit) return [];
  const stretchesOf = (labels: Set<TermId>): Extent[] =>
    [...labels].flatMap((term): Extent[] => {
      const span = spanAt(finished, term);
      return span?.source === source && span.start < span.end ? [[span.start, span.end]] : [];
    });
  const { visited, code } = labelsOfCode(recording, finished);
  const results = places.filter((place) => place.source === 0).map(({ start, end }): Extent => [start, end]);
  const { text } = source;
  const live = [...stretchesOf(visited), ...results];
  const starts = new Uint8Array(text.length);
  /** The soonest end of the live stretches that start at each offset or later. */
  const soonest = new Float64Array(text.length + 1).fill(Number.POSITIVE_INFINITY);
  for (const [start, end] of live) {
    starts[start] = 1;
    soonest[start] = Math.min(soonest[start], end);
  }
  for (let at = text.length - 1; at >= 0; at--) soonest[at] = Math.min(soonest[at], soonest[at + 1]);
  const dead = stretchesOf(code).filter(([start, end]) => soonest[start] > end);

  const merged: [number, number][] = [];
  let line = { start: 0, end: -1, isDead: false };
  for (const stretch of dead.sort(([one], [other]) => one - other)) {
    if (stretch[0] > line.end) {
      const [start, next] = [text.lastIndexOf("\n", stretch[0]) + 1, text.indexOf("\n", stretch[0])];
      const end = next < 0 ? text.length : next;
      line = { start, end, isDead: !starts.subarray(start, end).includes(1) };
    }
    const [start, end] = line.isDead ? [line.start, Math.max(line.end, stretch[1])] : stretch;
    const last = merged.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}
