/** Sends a new row to the joins and indexes whose patterns it may match, by switches on its constructors. */
import { append } from "../groups.ts";
import type { Terms } from "../terms/terms.ts";
import type { Scan } from "./clause.ts";
import type { Pattern } from "./expression.ts";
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

function write(terms: Terms, candidates: readonly Candidate[]): string {
  const tested = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    for (const [place, pattern] of candidate.tests) {
      if (pattern.kind !== "slot") append(tested, place, candidate);
    }
  }
  const [place, testing] = [...tested].sort(([, one], [, other]) => other.length - one.length)[0] ?? ["", []];
  if (testing.length < 2) return candidates.map(({ statement }) => statement).join("\n");

  const cases = new Map<number, Candidate[]>();
  for (const { tests, statement } of testing) {
    const pattern = tests.get(place) as Exclude<Pattern, { kind: "slot" }>;
    const symbol = pattern.kind === "node" ? pattern.symbol : terms.symbol(pattern.term);
    const parts = pattern.kind === "node" ? pattern.parts : [];
    const remaining = new Map([...tests, ...parts.map((part, position) => [childOf(place, position), part] as const)]);
    remaining.delete(place);
    append(cases, symbol, { tests: remaining, statement });
  }
  return [
    `switch (${symbolOf(place)}) {`,
    ...[...cases].map(([symbol, within]) => `case ${symbol}:\n${write(terms, within)}\nbreak;`),
    "}",
    write(
      terms,
      candidates.filter((candidate) => !testing.includes(candidate)),
    ),
  ].join("\n");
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
