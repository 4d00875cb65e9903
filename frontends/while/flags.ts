import { refuse } from "../../engine/core/diagnostics.ts";
import type { Flag } from "../frontend.ts";

export const WRITE_INVARIANTS: Flag = {
  name: "inv",
  help: "write PROGRAM.inv: a .whl program with an invariant at each point",
  check({ abstraction }, language) {
    if (language !== "while") refuse("--inv needs a .whl program");
    if (!abstraction) refuse("--inv needs an analysis", undefined, "Try: lla analyze intervals");
  },
};
