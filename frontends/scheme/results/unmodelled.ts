/** The places that an analysis reaches where a real Scheme goes on and the rules do not. */
import { checkQuery } from "../../../engine/check/text.ts";
import type { Span } from "../../../engine/core/diagnostics.ts";
import { type Finished, spanAt } from "../../../engine/report/finished.ts";
import type { Unmodelled } from "../../frontend.ts";
import { absentKind } from "../absent.ts";
import { nameAt, unboundProblem } from "./names.ts";

/** A real Scheme stops at these too. Only a handler could go on, and installing one is a gap of its own. */
const ENDINGS = ["exit", "emergency-exit", "raise", "assertion-violation", "errorf"];

/** Where the label `L` of these premises may stand. */
function placesOf(finished: Finished, premises: string): Span[] {
  const matches = finished.outcome.state.matches(checkQuery(finished.program, { file: "", text: premises }));
  const labels = new Set(matches.flatMap((match) => match.get("L") ?? []));
  const places = [...labels].flatMap((label) => spanAt(finished, label) ?? []);
  return places.sort((left, right) => left.start - right.start);
}

function absentNames(finished: Finished): Unmodelled[] {
  const places = placesOf(finished, "!eval(unbound(L), _, _, _)").filter(
    (at) => absentKind(nameAt(at)) && !ENDINGS.includes(nameAt(at)),
  );
  return places.map((at) => ({ message: unboundProblem(nameAt(at)), at }));
}

/**
 * An analysis that knows nothing of any number or character covers these by the paths that it takes anyway.
 * Only `integer?` can still tell, unless the analysis has the rules about `fraction_made` that flows.lla has.
 */
function absentValues(finished: Finished): Unmodelled[] {
  const { abstraction, predicates } = finished.program;
  const found = (message: string, ...premises: string[]): Unmodelled[] =>
    premises.flatMap((text) => placesOf(finished, text)).map((at) => ({ message, at }));
  const fractions = (): Unmodelled[] =>
    found(
      "a number that is no integer may be made here, which is not supported",
      "!compute(divide, M, N, L, _, _), M mod N != 0",
      "!perform(lack_number, _, _, L, _, _)",
    );
  if (abstraction?.domain !== "any") {
    const letters = "a character beyond ASCII may be classified here, which is not supported";
    return [...fractions(), ...found(letters, "!perform(lack_unicode, _, _, L, _, _)")];
  }
  const tells =
    !predicates.has("fraction_made") && placesOf(finished, "!perform(is_integer, _, _, L, _, _)").length > 0;
  return tells ? fractions() : [];
}

export function unmodelledIn(finished: Finished): Unmodelled[] {
  const { constructors } = finished.program;
  // A spec may take only some of the features.
  return [
    ...(constructors.has("unbound") ? absentNames(finished) : []),
    ...(constructors.has("lack_number") ? absentValues(finished) : []),
  ];
}
