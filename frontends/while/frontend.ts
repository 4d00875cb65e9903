import type { Frontend } from "../frontend.ts";
import { presentErrors } from "./errors.ts";
import { WRITE_INVARIANTS } from "./flags.ts";
import { invariants } from "./invariants.ts";

export const frontend: Frontend = {
  present: presentErrors,
  companions: [{ flag: WRITE_INVARIANTS, suffix: ".inv", text: invariants }],
};
