import { refuse } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";
import type { Frontend } from "../frontend.ts";
import { desugar } from "./desugar.ts";
import { SHOW_PRELUDE } from "./flags.ts";
import { PRELUDE } from "./prelude.ts";
import { presentFindings } from "./results/findings.ts";
import { presentRun } from "./results/run.ts";
import { unmodelledIn } from "./results/unmodelled.ts";

function hasRules({ predicates }: Program): boolean {
  return ["program", "function", "field", "slot"].every((name) => predicates.has(name));
}

function isAnalysis(program: Program): boolean {
  return hasRules(program) && program.predicates.get("eval")?.persistent === true;
}

export const frontend: Frontend = {
  library: new Map([[PRELUDE, `ssos/scheme/${PRELUDE}`]]),

  read(source, program, terms, library) {
    if (!hasRules(program)) {
      refuse(`${source.file}: this spec has no rules for Scheme`, undefined, 'It must import "scheme/interpreter".');
    }
    const facts = desugar(source, library.get(PRELUDE) ?? refuse(`${PRELUDE} is missing`), terms);
    return facts.filter(({ predicate }) => program.predicates.has(predicate));
  },

  unmodelled: (finished) => (isAnalysis(finished.program) ? unmodelledIn(finished) : []),

  present(finished, flags) {
    const { program, outcome } = finished;
    if (!isAnalysis(program)) return presentRun(finished);
    const hasFindings = program.predicates.has("wrong_arity") && !outcome.limit;
    return hasFindings ? presentFindings(finished, flags.has(SHOW_PRELUDE)) : {};
  },
};
