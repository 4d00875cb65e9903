import type { Diagnostic } from "../../engine/core/diagnostics.ts";
import { type Finished, spanOf } from "../../engine/report/finished.ts";
import type { Presentation } from "../frontend.ts";

/** Reports the `error` that ended a run at its place. It is an outcome of the program, and not bad input. */
export function presentErrors({ program, outcome: { status, state }, sources }: Finished): Presentation {
  if (status !== "quiescent" || program.predicates.get("error")?.args.length !== 2) return {};
  const messages = Array.from(state.rows("error")).flatMap((row): Diagnostic[] => {
    const [place, cause] = row.map((arg) => state.terms.view(arg));
    if (place.kind !== "label" || cause.kind !== "string") return [];
    return [{ severity: "warning", message: cause.value, at: spanOf(place.label, sources) }];
  });
  return messages.length > 0 ? { messages } : {};
}
