/** The shipped languages that have some TypeScript beside their rules. Each is loaded when its program is opened. */

import type { Flag, Frontend } from "../frontends/frontend.ts";
import { SHOW_PRELUDE } from "../frontends/scheme/flags.ts";
import { WRITE_INVARIANTS } from "../frontends/while/flags.ts";

export interface FrontendEntry {
  /** Its folder under `ssos/` and `analyses/`. */
  readonly language: string;
  readonly extensions: readonly string[];
  readonly flags?: readonly Flag[];
  load(): Promise<{ readonly frontend: Frontend }>;
}

// biome-ignore format: a table
export const FRONTENDS: readonly FrontendEntry[] = [
  { language: "scheme", extensions: [".scm", ".sch"], flags: [SHOW_PRELUDE], load: () => import("../frontends/scheme/frontend.ts") },
  { language: "sil", extensions: [".sil"], load: () => import("../frontends/sil/frontend.ts") },
  { language: "while", extensions: [".whl"], flags: [WRITE_INVARIANTS], load: () => import("../frontends/while/frontend.ts") },
];

/** In the order of their names. */
export const FLAGS = FRONTENDS.flatMap(({ flags = [] }) => flags).sort((one, other) =>
  one.name < other.name ? -1 : 1,
);
