/** Opens a state that `--save` wrote. */
import { type Files, refuse } from "../engine/core/diagnostics.ts";
import type { Constructor, Predicate, Program } from "../engine/core/program.ts";
import { sortText } from "../engine/core/sorts.ts";
import { settingOf } from "../engine/reference/database.ts";
import type { Additions } from "../engine/reference/equations.ts";
import { initialAdditions } from "../engine/reference/firing.ts";
import { CUT_OFF_LINE, isSavedState, LAST_LINE } from "../engine/report/saving/format.ts";
import type { Terms } from "../engine/terms/terms.ts";
import { loadSpec } from "./load.ts";

export interface SavedState {
  /** Its declarations. */
  readonly program: Program;
  readonly contents: Additions;
  /** Whether its run reached a limit. */
  readonly unfinished: boolean;
}

export function openSavedState(path: string, files: Files, terms: Terms): SavedState {
  const source = files.read(path) ?? refuse(`${path}: no such file`);
  const start = { source, start: 0, end: 1 };
  if (!isSavedState(source)) {
    refuse("this is not a saved state", start, "A saved state is written by --save, and starts with: format 1.");
  }
  // A later format may end otherwise, and the checker says that it is later.
  if (/^format\s+1\s*\./m.test(source.text) && !source.text.includes(`\n${LAST_LINE}`)) {
    const end = source.text.trimEnd().length;
    refuse("this saved state is cut short", { source, start: end, end }, `It lacks its last line: ${LAST_LINE}`);
  }
  const { program } = loadSpec(path, files);
  const open = program.equations.filter(({ variables }) => variables.size > 0);
  const [stray] = [...program.rules, ...open, ...program.truncations];
  if (stray) refuse("a saved state has only facts and closed equations", stray.at);
  const unfinished = source.text.includes(`\n${CUT_OFF_LINE}`);
  return { program, contents: initialAdditions(settingOf(program, terms)), unfinished };
}

function signatureOf(declared: Constructor | Predicate): string {
  return `${declared.name}(${declared.args.map(sortText).join(", ")})${"sort" in declared ? `: ${declared.sort}` : ""}`;
}

export interface Discrepancy {
  readonly declared: Constructor | Predicate;
  /** What the other program declares under that name, if anything. */
  readonly rival?: string;
}

/** The predicates and constructors of `one` that `other` lacks, or declares otherwise. */
export function discrepancies(one: Program, other: Program): Discrepancy[] {
  return (["predicates", "constructors"] as const).flatMap((table) =>
    [...one[table].values()].flatMap((declared) => {
      const namesake = other[table].get(declared.name);
      const rival = namesake && signatureOf(namesake);
      return rival === signatureOf(declared) ? [] : [{ declared, rival }];
    }),
  );
}
