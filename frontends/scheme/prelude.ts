/** Links in the definitions of prelude.scm that a program uses, and no others. */

import type { Source } from "../../engine/core/diagnostics.ts";
import { remembered } from "../../engine/support/memo.ts";
import { complete } from "../../engine/support/tasks.ts";
import type { TermId } from "../../engine/terms/terms.ts";
import type { Exp } from "./core.ts";
import { type Datum, subdata } from "./datum.ts";
import { Expander, type Expansion, type Form } from "./expander.ts";
import { type Define, headOf } from "./form-parts.ts";
import { FORMS } from "./forms.ts";
import { readData } from "./reader.ts";
import type { Variable } from "./scopes.ts";

export const PRELUDE = "prelude.scm";

const allSymbols: Form = (expander, { at }) => expander.literals.allSymbols(at);

export function assignedNames(data: readonly Datum[]): Set<string> {
  const names = new Set<string>();
  for (const datum of subdata(data)) {
    const target = datum.kind === "list" && headOf(datum) === "set!" ? datum.items.at(1) : undefined;
    if (target?.kind === "symbol") names.add(target.name);
  }
  return names;
}

export class Prelude {
  private readonly expander: Expander;
  private readonly definitions = new Map<string, Define>();
  private readonly used = new Map<Define, Variable>();

  constructor(
    source: Source,
    output: Expansion,
    private readonly scope: TermId,
  ) {
    const data = readData(source);
    const forms = new Map([...FORMS, ["%symbols", allSymbols]]);
    const link = (name: string): Variable | undefined => this.link(name);
    this.expander = new Expander(output, { forms, assigned: assignedNames(data), inPrelude: (name) => name, link });
    for (const statement of this.expander.statements(data)) {
      if (statement.kind === "definition") this.definitions.set(statement.name.name, statement);
    }
  }

  link(name: string): Variable | undefined {
    const definition = this.definitions.get(name);
    if (!definition) return undefined;
    const variable = (): Variable => ({ ...this.expander.variablesOf([definition], this.scope)[0], depth: 0 });
    return remembered(this.used, definition, variable);
  }

  /** The program, after the definitions that it needs in the prelude's order. */
  before(program: Exp): Exp {
    const { expander } = this;
    const expanded: [Define, Exp][] = [];
    // Expanding one definition may add others, which this loop then reaches.
    for (const [definition, variable] of this.used)
      expanded.push([definition, complete(expander.define(definition, variable))]);
    const linked = expanded
      .sort(([left], [right]) => left.at.start - right.at.start)
      .reduceRight((rest, [{ at }, exp]) => expander.core.sequence(at, [exp, rest]), program);
    return expander.withCells("declare", [...this.used.values()], linked);
  }
}
