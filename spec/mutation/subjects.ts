/** The valid files to mutate, each with the commands that read it. */
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesUnder, ROOT } from "../../scripts/shipped.ts";
import type { Tape } from "../generators/tape.ts";
import { lla } from "../support/lla.ts";
import { mutant } from "./mutate.ts";

type Command = readonly string[];

/** Paths are from the repository's root, or from that of a copy. */
export interface Subject {
  readonly file: string;
  /** The first of them says whether the file is valid. */
  readonly commands: readonly Command[];
}

const SAMPLES = "spec/mutation/samples";
const LIMITS = ["--max-steps", "1000", "--timeout", "2", "--max-memory", "256"];

const limited = (...words: string[]): Command => [...words, ...LIMITS];
const filesIn = (folder: string, ending: string): string[] =>
  filesUnder(folder)
    .filter((path) => path.endsWith(ending))
    .sort();

function running(spec: string, ...input: string[]): Command[] {
  return [["check", spec], limited("run", spec, ...input), limited("run", spec, ...input, "--seed", "1", "--json")];
}

function analysing(analysis: string, ...input: string[]): Command[] {
  return [
    ["check", analysis],
    ["derive", analysis],
    limited("analyze", analysis, ...input),
    limited("verify", analysis, ...input, "--runs", "1"),
  ];
}

/** Each with an analysis and a program. */
const LANGUAGES = [
  ["anf", "alias", "swap.anf"],
  ["lambda", "0cfa", "identity.lam"],
  ["ml", "exceptions", "exceptions.ml"],
  ["scheme", "0cfa", "identity.scm"],
  ["sign", "signs", "negate.sign"],
  ["sil", "intervals", "average.sil"],
  ["skel", "intervals", "count.while"],
  ["while", "intervals", "effect.whl"],
].map(([name, analysis, example]) => {
  const [interpreter, program] = [`ssos/${name}/interpreter.lla`, `examples/${name}/${example}`];
  const path = `analyses/${name}/${analysis}.lla`;
  const commands = [limited("run", interpreter, program), ...analysing(path, program).slice(2)];
  return { name, analysis: path, program, commands };
});

const SHOPS = filesIn(SAMPLES, ".lla").filter((path) => path.includes("shop-"));
const ANALYSES = [...SHOPS.map((path) => [path]), ...LANGUAGES.map(({ analysis, program }) => [analysis, program])];
/** Those that are quick to save. */
const SAVED = ANALYSES.filter(([analysis]) => /shop|anf|lambda|while/.test(analysis));
const stateOf = (analysis: string): string => analysis.replace(/\.lla$/, "-state.lla");

function ofLanguages(ending: string, names: RegExp): Subject[] {
  return LANGUAGES.flatMap(({ name, commands }) =>
    filesIn(`ssos/${name}`, ending).flatMap((file) => (names.test(file) ? [{ file, commands }] : [])),
  );
}

function programs(ending: string, analysis: string): Subject[] {
  return filesIn("examples", ending).map((file) => ({
    file,
    commands: [["check", file], limited("run", file), ...analysing(analysis, file).slice(2)],
  }));
}

const alone = (file: string): Subject => ({
  file,
  commands: [...running(file), limited("explain", file), ["derive", file, "--suggest"], ["derive", file, "--latex"]],
});

const readTables = (...options: string[]): Command =>
  limited("run", `${SAMPLES}/trips.lla`, "--facts", `${SAMPLES}/tables`, ...options);

export const SUBJECTS = {
  specs: [
    ...["spec/cases/equality", "examples/paper", "examples/schedules"].flatMap((at) => filesIn(at, ".lla").map(alone)),
    ...SHOPS.map((analysis) => {
      const { file, commands } = alone(`${SAMPLES}/shop.lla`);
      return { file, commands: [...commands, limited("explore", file), ...analysing(analysis)] };
    }),
  ],
  interpreters: ofLanguages(".lla", /interpreter|expressions|machine|\/syntax|language|skel\/while/),
  approximations: ANALYSES.map(([file, ...input]) => ({ file, commands: analysing(file, ...input) })),
  "saved states": SAVED.map(([analysis, ...input]) => {
    const file = stateOf(analysis);
    const verify = limited("verify", analysis, ...input, "--state", file, "--runs", "1");
    return { file, commands: [["check", file], limited("run", file), verify, limited("diff", file, file)] };
  }),
  "shipped grammars": ofLanguages(".ohm", /./),
  "a grammar, its clauses and its program": ["calc.ohm", "calc.lla", "sums.calc"].map((name) => {
    const [spec, program] = [`${SAMPLES}/calc.lla`, `${SAMPLES}/sums.calc`];
    return { file: `${SAMPLES}/${name}`, commands: [["check", spec], limited("run", spec, program), ["derive", spec]] };
  }),
  "Scheme programs": programs(".scm", "0cfa"),
  "other programs": [
    ...programs(".whl", "intervals"),
    ...programs(".sil", "signs"),
    ...programs(".sign", "signs"),
    ...programs(".anf", "alias"),
  ],
  "skeletal semantics": [
    ...ofLanguages("while.sk", /./),
    { file: "ssos/skel/lambda.sk", commands: analysing("analyses/skel/cfa.lla", "examples/skel/identities.lam") },
    ...[
      ["examples/skel/nat.sk", "triple (S Z)"],
      [`${SAMPLES}/lists.sk`, "main (S Z)"],
    ].map(([file, call]) => ({ file, commands: [...running(file, "--call", call), ["derive", file]] })),
  ],
  tables: filesIn(`${SAMPLES}/tables`, "").map((file) => ({
    file,
    commands: [readTables(), readTables("--header"), readTables("--no-header"), readTables("--verbatim")],
  })),
} satisfies Record<string, Subject[]>;

/** Fills the current folder with every subject. */
export async function copySubjects(): Promise<void> {
  for (const name of ["analyses", "examples", "ssos", "spec/cases/equality", SAMPLES]) {
    cpSync(join(ROOT, name), name, { recursive: true });
  }
  for (const [analysis, ...input] of SAVED) await lla("analyze", analysis, input, "--save", stateOf(analysis));
}

export interface Trial extends Subject {
  readonly content: Buffer;
}

export function trialOf(subjects: readonly Subject[], tape: Tape): Trial {
  const [subject, donor] = [tape.pick(subjects), tape.pick(subjects)];
  return { ...subject, content: mutant(readFileSync(subject.file, "utf8"), readFileSync(donor.file, "utf8"), tape) };
}

/** Whether the mutant was valid. Throws what the command would report as an internal error. */
export async function attempt({ file, commands, content }: Trial): Promise<boolean> {
  const original = readFileSync(file);
  writeFileSync(file, content);
  try {
    for (const command of commands) {
      const { status, stderr } = await lla(command).catch((cause: unknown) => {
        throw new Error(`lla ${command.join(" ")} crashed on this ${file}:\n${content}`, { cause });
      });
      // A runaway recursion is reported as a limit, which no small file should reach.
      if (stderr.includes("JavaScript"))
        throw new Error(`lla ${command.join(" ")}: ${stderr}on this ${file}:\n${content}`);
      if (status === 2 && command === commands[0]) return false;
    }
    return true;
  } finally {
    writeFileSync(file, original);
  }
}
