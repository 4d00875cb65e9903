/** Sends a new row to the joins and indexes whose patterns it may match, by switches on its constructors. */
import { append, grouped } from "../support/groups.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import type { Scan } from "./clause.ts";
import { ANYTHING, type Pattern, partsOf } from "./expression.ts";
import { columnOf } from "./write-join.ts";
import { childOf, symbolOf } from "./writer.ts";

export interface Destination {
  readonly scan: Scan;
  /** It matches the pattern itself, so a switch need only rule most destinations out. */
  readonly statement: string;
}

interface Candidate {
  /** The patterns still to be tested, by the code that reads the term there. */
  readonly tests: ReadonlyMap<string, Pattern>;
  readonly statement: string;
}

/** V8 may try a switch's cases one by one. */
const MOST_CASES = 128;

/** Constants with one head, as all integers have, are told apart if there are more than these. */
const FEW_CONSTANTS = 8;

/** No row meets more switches than this on its way to one destination. */
const MOST_SWITCHES = 32;

function writeSwitch(value: string, cases: readonly (readonly [number, string])[]): string {
  if (cases.length <= MOST_CASES) {
    return [`switch (${value}) {`, ...cases.map(([key, body]) => `case ${key}:\n${body}\nbreak;`), "}"].join("\n");
  }
  const sorted = cases.toSorted(([one], [other]) => one - other);
  const middle = sorted.length >> 1;
  const [low, high] = [sorted.slice(0, middle), sorted.slice(middle)].map((half) => writeSwitch(value, half));
  return `if (${value} < ${sorted[middle][0]}) {\n${low}\n} else {\n${high}\n}`;
}

/** What is left to test once the head at this place has been. */
function beyond(place: string, { tests, statement }: Candidate): Candidate {
  const parts = partsOf(tests.get(place) as Pattern) as readonly Pattern[];
  const remaining = new Map([...tests, ...parts.map((part, position) => [childOf(place, position), part] as const)]);
  remaining.delete(place);
  return { tests: remaining, statement };
}

function write(terms: Terms, candidates: readonly Candidate[], switches = 0): string {
  const tested = new Map<string, Candidate[]>();
  for (const candidate of switches < MOST_SWITCHES ? candidates : []) {
    for (const [place, pattern] of candidate.tests) {
      if (pattern.kind !== "slot") append(tested, place, candidate);
    }
  }
  const [place, testing] = [...tested].sort(([, one], [, other]) => other.length - one.length)[0] ?? ["", []];
  if (testing.length < 2) return candidates.map(({ statement }) => statement).join("\n");

  const patternOf = ({ tests }: Candidate) => tests.get(place) as Exclude<Pattern, { kind: "slot" }>;
  const headOf = (candidate: Candidate): number => {
    const pattern = patternOf(candidate);
    return pattern.kind === "node" ? pattern.symbol : terms.symbol(pattern.term);
  };
  const termOf = (candidate: Candidate): TermId => {
    const pattern = patternOf(candidate);
    return pattern.kind === "node" ? NONE : pattern.term;
  };
  const writeRest = (some: readonly Candidate[] = []): string =>
    write(
      terms,
      some.map((candidate) => beyond(place, candidate)),
      switches + 1,
    );
  const writeCase = (alike: readonly Candidate[]): string => {
    const byTerm = grouped(alike, termOf);
    if (byTerm.size <= FEW_CONSTANTS) return writeRest(alike);
    const constants = [...byTerm].flatMap(([term, same]) => (term === NONE ? [] : [[term, writeRest(same)] as const]));
    return `${writeSwitch(place, constants)}\n${writeRest(byTerm.get(NONE))}`;
  };
  const cases = Array.from(grouped(testing, headOf), ([symbol, alike]) => [symbol, writeCase(alike)] as const);
  const others = candidates.filter(({ tests }) => (tests.get(place) ?? ANYTHING).kind === "slot");
  return `${writeSwitch(symbolOf(place), cases)}\n${write(terms, others, switches + 1)}`;
}

export function writeDispatch(terms: Terms, destinations: readonly Destination[]): string {
  const candidates = destinations.map(({ scan: { relation, args }, statement }) => {
    const tests = args.flatMap((arg, column) =>
      column === relation.packing?.column ? [] : [[columnOf(relation, "row", column), arg] as const],
    );
    return { tests: new Map(tests), statement };
  });
  return write(terms, candidates);
}
