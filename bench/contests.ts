/** Each piece of work, beside its peer. A contest throws if the two disagree on the answer. */
import { deepStrictEqual, equal } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as inputs from "./inputs.ts";
import { datalogFacts, placeNumber, prologTerm } from "./lambda-peers.ts";
import { type Measurement, measure, measureOnce } from "./measure.ts";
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
  const starts = (row: string): string =>
    Array.from(row.matchAll(/(\d+):(\d+)-/g), ([, line, column]) => placeNumber(Number(line), Number(column))).join(
      "\t",
    );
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

interface Datalog {
  readonly work: string;
  readonly spec: string;
  readonly name: string;
  readonly predicate: string;
  readonly faster: number;
  readonly tables: () => Record<string, inputs.Tuples>;
}

function datalog({ work, spec, name, predicate, faster, tables }: Datalog): Contest {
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

const CLOSURE = { spec: "spec/cases/core/closure.lla", name: "closure", predicate: "path" };
const EDGES = inputs.randomPairs(2000, 6000, 1);
const closure = datalog({
  ...CLOSURE,
  work: "Closure, 2,000 nodes, 6,000 edges",
  faster: 3,
  tables: () => ({ edge: EDGES }),
});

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
      const theirs = measure([
        "swipl",
        "-O",
        "--stack-limit=8g",
        inProject("bench/peers/interpreter.pl"),
        file("church.term", prologTerm(text)),
      ]);
      equal(theirs.output.trim(), /\\(\w+)\./.exec(ours.output)?.[1]);
      return theirs;
    },
  };
}

function aliasGrowth(variables: string, reach: number, lets: number): Contest {
  const alias = (count: number): Measurement =>
    measure(lla("analyze", "alias", file("chain.anf", inputs.letChain(count, reach)), "--count"));
  return {
    work: `alias, ${(10 * lets).toLocaleString("en")} lets, ${variables} variables`,
    peer: `itself on ${lets.toLocaleString("en")}`,
    target: { slower: 15 },
    ours: () => alias(10 * lets),
    theirs: () => alias(lets),
  };
}

function intervalsGrowth(): Contest {
  const intervals = (lines: number): Measurement =>
    measure(lla("analyze", "intervals", file("loops.whl", inputs.nestedLoops(lines)), "--count"));
  return {
    work: "intervals, 10,000 lines of While",
    peer: "itself on 1,000",
    target: { slower: 20 },
    ours: () => intervals(10_000),
    theirs: () => intervals(1000),
  };
}

function arrayGrowth(): Contest {
  const reads = (size: number): Measurement =>
    measure(lla("run", inProject("bench/specs/array.lla"), "--set", `size=${size}`));
  return {
    work: "Linear reads of 500,000 cells",
    peer: "itself on 50,000",
    ours: () => reads(500_000),
    theirs: () => reads(50_000),
    target: { slower: 15 },
  };
}

function premisesReversed(): Contest {
  const spec = inProject("bench/specs/andersen.lla");
  const reverse = (premises: string): string =>
    ` ${premises
      .match(/!\w+\(.*?\)/g)
      ?.reverse()
      .join(", ")} `;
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

function pointers(): Record<string, inputs.Tuples> {
  return inputs.pointerStatements(4000);
}

export const CONTESTS: readonly Contest[] = [
  ...[100, 150, 200, 300, 400].map(denseFlows),
  denseFlowsWritten(300),
  closure,
  closureBesideGringo,
  church(18),
  datalog({
    work: "Andersen, 4,000 variables",
    spec: "bench/specs/andersen.lla",
    name: "andersen",
    predicate: "points",
    faster: 1,
    tables: pointers,
  }),
  datalog({
    work: "Same generation, 8,000 nodes",
    spec: "bench/specs/generation.lla",
    name: "generation",
    predicate: "same",
    faster: 1,
    tables: () => ({ parent: inputs.randomTree(8000) }),
  }),
  datalog({
    ...CLOSURE,
    work: "Sparse closure, 200,000 nodes in random tens",
    faster: 1,
    tables: () => ({ edge: inputs.smallComponents(200_000) }),
  }),
  datalog({
    ...CLOSURE,
    work: "Sparse closure, 200,000 nodes in rings of 20",
    faster: 1,
    tables: () => ({ edge: inputs.rings(200_000, 20) }),
  }),
  datalog({
    ...CLOSURE,
    work: "Sparse closure, 200,000 nodes in chains of 10",
    faster: 1,
    tables: () => ({ edge: inputs.rings(200_000, 10).filter(([from, to]) => from < to) }),
  }),
  aliasGrowth("recent", 8, 1000),
  aliasGrowth("distant", Number.POSITIVE_INFINITY, 300),
  intervalsGrowth(),
  arrayGrowth(),
  premisesReversed(),
  {
    work: "The smallest analysis",
    peer: "`node -e 0`",
    target: { slower: 6 },
    ours: () => measure(lla("analyze", "0cfa", file("small.lam", "\\x. x\n")), 15),
    theirs: () => measure([process.execPath, "-e", "0"], 15),
  },
];
