import type { Program } from "../core/program.ts";
import { allSubterms, termsOf } from "../core/traversals.ts";
import type { Terms } from "../terms/terms.ts";

/** Makes the names, such as `#7`, that rules spell out. Otherwise one could be given out as fresh before its rule is read. */
export function reserveWrittenNames({ rules }: Pick<Program, "rules">, terms: Terms): void {
  const parts = rules.flatMap(({ premises, conclusions }) => [...premises, ...conclusions]);
  for (const term of allSubterms(parts.flatMap(termsOf))) if (term.kind === "name") terms.name(term.sort, term.serial);
}
