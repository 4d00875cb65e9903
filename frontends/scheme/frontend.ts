import { refuse } from "../../engine/diagnostics.ts";
import type { Frontend } from "../frontend.ts";
import { desugar } from "./desugar.ts";
import { PRELUDE } from "./prelude.ts";
import { presentFindings } from "./results/findings.ts";
import { presentRun } from "./results/run.ts";

export const frontend: Frontend = {
  library: new Map([[PRELUDE, `ssos/scheme/${PRELUDE}`]]),

  read(source, program, terms, library) {
    if (!["program", "function", "field", "slot"].every((name) => program.predicates.has(name))) {
      refuse(`${source.file}: this spec has no rules for Scheme`, undefined, 'It must import "scheme/interpreter".');
    }
    return desugar(source, library.get(PRELUDE) ?? refuse(`${PRELUDE} is missing`), terms);
  },

  present(finished, options) {
    const { predicates } = finished.program;
    if (!predicates.get("eval")?.persistent) return presentRun(finished);
    return predicates.has("wrong_arity") && !finished.outcome.limit ? presentFindings(finished, options) : {};
  },
};
