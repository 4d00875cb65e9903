/** From a Scheme program's text to the initial facts of its run. */
import type { Source } from "../../engine/core/diagnostics.ts";
import type { Fact } from "../../engine/evaluation/run.ts";
import { complete } from "../../engine/support/tasks.ts";
import type { Terms } from "../../engine/terms/terms.ts";
import { Core } from "./core.ts";
import { type Datum, type Identifier, subdata } from "./datum.ts";
import { Expander, type Expansion, type Outside } from "./expander.ts";
import type { Define } from "./form-parts.ts";
import { FORMS } from "./forms.ts";
import { Literals } from "./literals.ts";
import { assignedNames, PRELUDE, Prelude } from "./prelude.ts";
import { readData } from "./reader.ts";

const CALL_CC = ["call/cc", "call-with-current-continuation"];

function mentions(data: readonly Datum[], names: readonly string[]): boolean {
  return [...subdata(data)].some((datum) => datum.kind === "symbol" && names.includes(datum.name));
}

/** A program does not see the prelude's private names, and pays for `dynamic-wind` only if it mentions it. */
function surroundingsOf(data: readonly Datum[], prelude: Prelude): Outside {
  const winds = mentions(data, ["dynamic-wind"]);
  const inPrelude = (name: string): string => {
    if (winds && CALL_CC.includes(name)) return "%winding-call/cc";
    return name.startsWith("%") ? "" : name;
  };
  return { forms: FORMS, assigned: assignedNames(data), inPrelude, link: (name) => prelude.link(name) };
}

export function desugar(source: Source, preludeSource: Source, terms: Terms): Fact[] {
  const data = readData(source);
  const whole = { source, start: 0, end: source.text.length };

  /** The program gets its own copy of each standard procedure in `copied`, which it may then assign. */
  function expand(copied: readonly Identifier[]): Fact[] {
    const core = new Core(terms, new Map([[preludeSource, PRELUDE]]));
    const output: Expansion = { core, literals: new Literals(core), functions: [], forms: [] };
    const scope = core.label(whole);
    const prelude = new Prelude(preludeSource, output, scope);
    const expander = new Expander(output, surroundingsOf(data, prelude));
    const copies = copied.map((name): Define => ({ kind: "definition", name, at: name.at, value: name }));
    const body = complete(expander.topLevel(whole, [...copies, ...expander.statements(data)], scope));
    if (expander.reassigned.size > 0) return expand([...copied, ...expander.reassigned.values()]);
    const program = core.term("scope", scope, prelude.before(body));
    const functions = output.functions.map((label) => ({ predicate: "function", args: [label] }));
    // Only a continuation can go back to a form.
    const resumable = mentions(data, CALL_CC) ? output.forms : [];
    const forms = resumable.map((label) => ({ predicate: "top_level_form", args: [label] }));
    return [...output.literals.finish(), ...functions, ...forms, { predicate: "program", args: [program] }];
  }

  return expand([]);
}
