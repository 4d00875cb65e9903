import type { Command } from "commander";
import { resolveSpec } from "../../api/catalogue.ts";
import { begin } from "../../api/evaluate.ts";
import { openSavedState } from "../../api/saved.ts";
import { refuse } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";
import type { Fact, Limit } from "../../engine/evaluation/run.ts";
import { settingOf } from "../../engine/reference/database.ts";
import type { Additions } from "../../engine/reference/equations.ts";
import { databaseOf, snapshotOf } from "../../engine/reference/snapshot.ts";
import { copied, surplus } from "../../engine/report/diff.ts";
import { limitReport } from "../../engine/report/ending/limit.ts";
import { factAgainstSource } from "../../engine/report/facts.ts";
import type { Sources } from "../../engine/report/finished.ts";
import { outputsOf } from "../../engine/report/results.ts";
import { isSavedState } from "../../engine/report/saving/format.ts";
import { briefTerm, jsonValue, type Value } from "../../engine/report/values.ts";
import { during, pulse } from "../../engine/support/budget.ts";
import { counted } from "../../engine/support/wording.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { diskFiles } from "../disk.ts";
import { drive } from "../drive.ts";
import { namesSpec, openJob } from "../job.ts";
import {
  assignment,
  examples,
  type JobOptions,
  jobOptions,
  type LimitOptions,
  limitOptions,
  runOptionsOf,
} from "../options.ts";
import { printWhole } from "../output.ts";
import { paramsOf } from "../params.ts";
import { budgetOn, Exit, type ExitStatus, print, type Terminal } from "../terminal.ts";

const COMPARING = "comparing the states";

type Params = ReadonlyMap<string, string>;

interface Options extends JobOptions, LimitOptions {
  readonly left?: Params;
  readonly right?: Params;
  readonly all?: boolean;
  readonly json?: boolean;
}

export function declare(command: Command): void {
  command
    .argument("<LEFT>", "a saved state, a spec or an analysis")
    .argument("[RIGHT]", "another; left out, it is LEFT again, with the params of --right")
    .argument("[PROGRAM]", "the program that the specs or analyses run on")
    .option("--left <NAME=VALUE>", "override a param of LEFT alone; may be repeated", assignment)
    .option("--right <NAME=VALUE>", "override a param of RIGHT alone; may be repeated", assignment)
    .option("--all", "list the differences in every predicate and in the equalities, not just in the outputs")
    .option("--json", "print the differences as JSON");
  examples(limitOptions(jobOptions(command)), [
    "lla diff before.lla after.lla",
    "lla diff 0cfa kcfa program.lam",
    "lla diff kcfa program.lam --left k=0 --right k=1",
  ]);
}

/** One of the two things to compare. */
interface Request {
  readonly name: string;
  readonly own: Params;
  readonly isSaved: boolean;
}

interface Side {
  readonly title: string;
  readonly program: Program;
  readonly contents: Additions;
  readonly sources: Sources;
  readonly unfinished: boolean;
  /** What cut its run off, unless that was before it was saved. */
  readonly limit?: Limit;
}

function requestsOf(operands: readonly string[], options: Options, terminal: Terminal): [Request[], string[]] {
  const files = diskFiles(terminal);
  const isSaved = (name: string): boolean => {
    const source = budgetOn(terminal).spend(`reading ${name}`, () => files.read(name));
    return source !== undefined && isSavedState(source);
  };
  const last = operands[operands.length - 1];
  const endsInProgram = operands.length === 3 || !(namesSpec(last) || operands.some(isSaved));
  const names = endsInProgram ? operands.slice(0, -1) : operands;
  if (names.length === 0 || (names.length === 1 && !options.left && !options.right)) {
    const advice = "Give two saved states, two analyses, or one analysis with --left and --right params.";
    refuse("there is only one thing to compare", undefined, advice);
  }
  const requests = [options.left, options.right].map((own = new Map(), at): Request => {
    const name = names[at] ?? names[0];
    if (isSaved(name) && own.size > 0) refuse(`${name} is a saved state, and has no params`);
    return { name, own, isSaved: isSaved(name) || !namesSpec(name) };
  });
  return [requests, operands.slice(names.length)];
}

/** A side that runs does so in a store of its own, so that both number their fresh names alike. */
async function sideOf(
  request: Request,
  program: string[],
  terms: Terms,
  options: Options,
  terminal: Terminal,
): Promise<Side> {
  const { name, own, isSaved } = request;
  const title = [name, ...[...own].map((setting) => setting.join("="))].join(" ");
  const files = diskFiles(terminal);
  const budget = budgetOn(terminal);
  if (isSaved)
    return { title, sources: new Map(), ...budget.spend(`reading ${name}`, () => openSavedState(name, files, terms)) };
  const job = await openJob(
    [name, ...program],
    { ...options, set: new Map([...(options.set ?? []), ...own]) },
    terminal,
  );
  const outcome = await drive(await begin(job, runOptionsOf(options)), terminal);
  const finished = { program: job.spec.program, outcome, sources: job.sources };
  for (const line of limitReport(finished)) terminal.tell(line);
  const contents = outcome.limit
    ? { facts: [], merges: [] }
    : budget.spend(COMPARING, () => copied(snapshotOf(finished.program, outcome.state), outcome.state.terms, terms));
  return { title, ...finished, contents, unfinished: outcome.limit !== undefined, limit: outcome.limit };
}

function differenceLines(side: Side, only: Additions, terms: Terms, sources: Sources): string[] {
  const count = only.facts.length + only.merges.length;
  return [
    `Only in ${side.title}: ${count === 0 ? "nothing" : counted(count, "row")}`,
    ...only.facts.map((fact) => `  ${factAgainstSource(side.program, terms, sources, fact)}`),
    ...only.merges.map(([left, right]) => `  ${briefTerm(terms, left)} = ${briefTerm(terms, right)}`),
  ];
}

function differenceJson({ facts, merges }: Additions, predicates: Iterable<string>, terms: Terms): object {
  const values = (row: Fact["args"]): Value[] => row.map((term) => jsonValue(terms, term));
  const rowsOf = (name: string): Value[][] =>
    facts.filter(({ predicate }) => predicate === name).map(({ args }) => values(args));
  return {
    facts: Object.fromEntries(Array.from(predicates, (name) => [name, rowsOf(name)])),
    equalities: merges.map(values),
  };
}

function* comparison(sides: readonly Side[], terms: Terms, options: Options): Iterable<string> {
  const everything = options.all || sides.some((side) => side.program.outputs.length === 0);
  const shownBy = ({ program }: Side): string[] =>
    everything ? [...program.predicates.keys()] : outputsOf(program).map(({ predicate }) => predicate);
  const shown = new Set(sides.flatMap(shownBy));
  const differences = sides.map((side, at) => {
    const other = sides[1 - at];
    return during(COMPARING, () =>
      surplus(side.contents, databaseOf(settingOf(other.program, terms, pulse), other.contents)),
    );
  });
  const listed = differences.map(({ facts, merges }) => ({
    facts: facts.filter(({ predicate }) => shown.has(predicate)),
    merges: everything ? merges : [],
  }));
  if (options.json) {
    const [left, right] = listed.map((only) => differenceJson(only, shown, terms));
    yield `${JSON.stringify({ left, right })}\n`;
    return;
  }
  const sources = new Map(sides.flatMap((side) => [...side.sources]));
  const size = (all: readonly Additions[]): number =>
    all.reduce((total, { facts, merges }) => total + facts.length + merges.length, 0);
  const hidden = size(differences) - size(listed);
  if (size(listed) === 0) yield hidden === 0 ? "No differences." : "No differences in the outputs.";
  else for (const [at, side] of sides.entries()) yield* differenceLines(side, listed[at], terms, sources);
  if (hidden > 0) yield `Outside the outputs they differ in ${counted(hidden, "row")}, which --all lists.`;
}

export async function perform(operands: string[], options: Options, terminal: Terminal): Promise<ExitStatus> {
  const [requests, program] = requestsOf(operands, options, terminal);
  const files = diskFiles(terminal);
  const shared = requests.map(({ name, isSaved }) =>
    isSaved ? new Map() : paramsOf(resolveSpec(name, program[0], files), options.set, terminal),
  );
  const unknown = [...(options.set?.keys() ?? [])].find((name) => !shared.some((params) => params.has(name)));
  if (unknown !== undefined) refuse(`--set ${unknown}: neither side has a param of that name`);

  const terms = new Terms();
  const sides: Side[] = [];
  for (const [at, request] of requests.entries()) {
    const side = await sideOf(request, program, terms, { ...options, set: shared[at] }, terminal);
    if (side.unfinished) terminal.tell(`${side.title} is unfinished: its run reached a limit.`);
    if (side.limit && options.json) print(terminal, [JSON.stringify({ status: "limit", limit: side.limit })]);
    if (side.limit) return Exit.limit;
    sides.push(side);
  }

  const pieces = (): Iterable<string> => comparison(sides, terms, options);
  return printWhole(terminal, { format: options.json ? "json" : "text", pieces }) ? Exit.done : Exit.limit;
}
