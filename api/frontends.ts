/** The shipped languages that have some TypeScript beside their rules. Each is loaded when its program is opened. */
import type { Frontend } from "../frontends/frontend.ts";

export interface FrontendEntry {
  /** Its folder under `ssos/` and `analyses/`. */
  readonly language: string;
  readonly extensions: readonly string[];
  load(): Promise<{ readonly frontend: Frontend }>;
}

export const FRONTENDS: readonly FrontendEntry[] = [
  { language: "scheme", extensions: [".scm", ".sch"], load: () => import("../frontends/scheme/frontend.ts") },
  { language: "sil", extensions: [".sil"], load: () => import("../frontends/sil/frontend.ts") },
  { language: "while", extensions: [".whl"], load: () => import("../frontends/while/frontend.ts") },
];
