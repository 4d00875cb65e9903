/** Each piece of work, beside its peer. A contest throws if the two disagree on the answer. */

import { deepStrictEqual, equal } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withCommas } from "../engine/support/wording.ts";
import * as inputs from "./inputs.ts";
import { datalogFacts, placeNumber, prologTerm } from "./lambda-peers.ts";
import { type Command, type Measurement, measure, measureOnce } from "./measure.ts";
import { factsFolder, file, folder, inProject, lla, readLines, souffle } from "./workspace.ts";

export interface Contest {
  readonly work: string;
  readonly peer: string;
  /** The program that must be on PATH for the peer to run. */
  readonly needs?: string;
  /** At least so many times faster than the peer, or at most so many times its time. */
  readonly target?: { readonly faster: number } | { readonly slower: number };
  /** Where it stands in the plot of growth. */
  readonly size?: number;
  readonly ours: () => Measurement;
  readonly theirs: (ours: Measurement) => Measurement;
}

function countOf(predicate: string, { output }: Measurement): number {
  return Number(new RegExp(`^${predicate}\t(\\d+)$`, "m").exec(output)?.[1] ?? -1);
}

/** Both sides count their rows in the timed runs. */
function counting(name: string, predicate: string, facts: string, ours: Measurement): Measurement {
  const theirs = measure([souffle(name, `.printsize ${predicate}`), "-F", facts]);
  equal(countOf(predicate, theirs), countOf(predicate, ours));
  return theirs;
}

/** Both sides write their rows. */
function writing(name: string, predicate: string, facts: string, ourRows: readonly string[]): Measurement {
  const theirs = measureOnce([souffle(name, `.output ${predicate}`), "-F", facts, "-D", folder("out")]);
  deepStrictEqual(readLines(join(folder("out"), `${predicate}.csv`)).sort(), ourRows.toSorted());
  return theirs;
}

const SOUFFLE = { peer: "Soufflé, compiled", needs: "souffle" };

function denseFlows(sites: number): Contest {
  const text = inputs.denseLambda(sites);
  return {
    ...SOUFFLE,
    work: `0CFA of dense-${sites}, counted`,
    target: { faster: 10 },
    size: sites,
    ours: () => measure(lla("analyze", "0cfa", file("dense.lam", text), "--count")),
    theirs: (ours) => counting("0cfa", "binds", factsFolder("dense", datalogFacts(text)), ours),
  };
}

function denseFlowsWritten(sites: number): Contest {
  const text = inputs.denseLambda(sites);
  const start = ([, line, column]: string[]): number => placeNumber(Number(line), Number(column));
  const starts = (row: string): string => Array.from(row.matchAll(/(\d+):(\d+)-/g), start).join("\t");
  return {
    ...SOUFFLE,
    work: `0CFA of dense-${sites}, written to files`,
    target: { faster: 10 },
    ours: () => measure(lla("analyze", "0cfa", file("dense.lam", text), "--out", folder("out"))),
    theirs: () => {
      const rows = readLines(join(folder("out"), "binds.facts")).map(starts);
      return writing("0cfa", "binds", factsFolder("dense", datalogFacts(text)), rows);
    },
  };
}

/** Our spec, the name of the peer's program, and the predicate that both conclude. */
type Datalog = readonly [spec: string, name: string, predicate: string];

const CLOSURE: Datalog = ["spec/cases/core/closure.lla", "closure", "path"];
const ANDERSEN: Datalog = ["bench/specs/andersen.lla", "andersen", "points"];
const GENERATION: Datalog = ["bench/specs/generation.lla", "generation", "same"];

function datalog(work: string, [spec, name, predicate]: Datalog, tables: () => inputs.Tables, faster = 1): Contest {
  return {
    ...SOUFFLE,
    work,
    target: { faster },
    ours: () => measure(lla("run", inProject(spec), "--facts", factsFolder("facts", tables()), "--count")),
    theirs: (ours) => {
      measureOnce(lla("run", inProject(spec), "--facts", folder("facts"), "--out", folder("out")));
      writing(name, predicate, folder("facts"), readLines(join(folder("out"), `${predicate}.facts`)));
      return counting(name, predicate, folder("facts"), ours);
    },
  };
}

function sparseClosure(layout: string, edges: (nodes: number) => inputs.Tuples): Contest {
  return datalog(`Sparse closure, 200,000 nodes in ${layout}`, CLOSURE, () => ({ edge: edges(200_000) }));
}

const EDGES = inputs.randomPairs(2000, 6000, 1);
const closure = datalog("Closure, 2,000 nodes, 6,000 edges", CLOSURE, () => ({ edge: EDGES }), 3);

const closureBesideGringo: Contest = {
  work: closure.work,
  peer: "gringo",
  needs: "gringo",
  ours: closure.ours,
  theirs: (ours) => {
    const facts = file("edges.lp", EDGES.map((edge) => `edge(${edge.join()}).\n`).join(""));
    const theirs = measure(["gringo", "--text", inProject("bench/peers/closure.lp"), facts]);
    equal(theirs.output.match(/^path\(/gm)?.length, countOf("path", ours));
    return theirs;
  },
};

function church(exponent: number): Contest {
  const text = inputs.churchPower(exponent);
  return {
    work: `Fig. 3, 2^${exponent} applications`,
    peer: "SWI-Prolog CHR",
    needs: "swipl",
    target: { faster: 5 },
    ours: () => measure(lla("run", file("church.lam", text))),
    theirs: (ours) => {
      const files = [inProject("bench/peers/interpreter.pl"), file("church.term", prologTerm(text))];
      const theirs = measure(["swipl", "-O", "--stack-limit=8g", ...files]);
      equal(theirs.output.trim(), /\\(\w+)\./.exec(ours.output)?.[1]);
      return theirs;
    },
  };
}

/** The command on an input of that size, beside itself on one a tenth as large. */
function growth(work: string, size: number, slower: number, commandFor: (size: number) => Command): Contest {
  const [ours, theirs] = [size, size / 10].map((each) => () => measure(commandFor(each)));
  return { work, peer: `itself on ${withCommas(size / 10)}`, target: { slower }, ours, theirs };
}

function aliasGrowth(variables: string, reach: number, lets: number): Contest {
  return growth(`alias, ${withCommas(lets)} lets, ${variables} variables`, lets, 15, (count) =>
    lla("analyze", "alias", file("chain.anf", inputs.letChain(count, reach)), "--count"),
  );
}

const pointers = (): inputs.Tables => inputs.pointerStatements(4000);

function premisesReversed(): Contest {
  const spec = inProject("bench/specs/andersen.lla");
  const reverse = (premises: string): string => ` ${(premises.match(/!\w+\(.*?\)/g) ?? []).reverse().join(", ")} `;
  const reversed = readFileSync(spec, "utf8").replace(/(?<=^rule \w+:).*(?=-o)/gm, reverse);
  const run = (path: string): Measurement =>
    measure(lla("run", path, "--facts", factsFolder("facts", pointers()), "--count"));
  return {
    work: "Andersen, premises reversed",
    peer: "itself as written",
    target: { slower: 2 },
    ours: () => run(file("reversed.lla", reversed)),
    theirs: (ours) => {
      const theirs = run(spec);
      equal(theirs.output, ours.output);
      return theirs;
    },
  };
}

export const CONTESTS: readonly Contest[] = [
  ...[100, 150, 200, 300, 400].map(denseFlows),
  denseFlowsWritten(300),
  closure,
  closureBesideGringo,
  church(18),
  datalog("Andersen, 4,000 variables", ANDERSEN, pointers),
  datalog("Same generation, 8,000 nodes", GENERATION, () => ({ parent: inputs.randomTree(8000) })),
  sparseClosure("random tens", inputs.smallComponents),
  sparseClosure("rings of 20", (nodes) => inputs.rings(nodes, 20)),
  sparseClosure("chains of 10", (nodes) => inputs.rings(nodes, 10).filter(([from, to]) => from < to)),
  aliasGrowth("recent", 8, 10_000),
  aliasGrowth("distant", Number.POSITIVE_INFINITY, 3000),
  growth("intervals, 10,000 lines of While", 10_000, 20, (lines) =>
    lla("analyze", "intervals", file("loops.whl", inputs.nestedLoops(lines)), "--count"),
  ),
  growth("Linear reads of 500,000 cells", 500_000, 15, (size) =>
    lla("run", inProject("bench/specs/array.lla"), "--set", `size=${size}`),
  ),
  premisesReversed(),
  {
    work: "The smallest analysis",
    peer: "`node -e 0`",
    target: { slower: 6 },
    ours: () => measure(lla("analyze", "0cfa", file("small.lam", "\\x. x\n")), 15),
    theirs: () => measure([process.execPath, "-e", "0"], 15),
  },
];
