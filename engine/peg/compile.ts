/** From a grammar's text to a checked `Peg`. */
import { InputError, type Span } from "../core/diagnostics.ts";
import { diagnosticOf, type Peg } from "../core/peg.ts";
import { withEdges } from "./edges.ts";
import { flatten } from "./flatten.ts";
import { flawsOf } from "./flaws.ts";
import { readGrammar } from "./ohm.ts";

const precompiled = new Map<string, () => Peg>();

/** Lets a build supply what `compileOhm` gave for these texts, so that a run need not start Ohm at all. */
export function supplyGrammars(entries: Iterable<readonly [text: string, peg: () => Peg]>): void {
  for (const [text, peg] of entries) precompiled.set(text, peg);
}

export function compileOhm(at: Span): Peg {
  const text = at.source.text.slice(at.start, at.end);
  const supplied = precompiled.get(text);
  if (supplied) return supplied();
  const rules = withEdges(flatten(readGrammar(text, at), text, at));
  const flaws = flawsOf(rules);
  const errors = flaws.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new InputError(errors.map((error) => diagnosticOf(error, at)));
  return { rules, warnings: flaws };
}
