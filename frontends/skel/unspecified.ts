/** Finds the unspecified types and terms that the importing spec has left out. */

import type { Source, Span } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";
import type { Report } from "../../engine/core/report.ts";
import { sortText } from "../../engine/core/sorts.ts";
import { atomsIn, predicatesIn } from "../../engine/core/traversals.ts";
import { reachable } from "../../engine/support/graphs.ts";
import { type Global, globalsIn } from "./core.ts";
import type { SkelSignature } from "./signature.ts";
import { columnsOf, instanceText } from "./types.ts";

const textOf = ({ declaration, typeArguments }: Global): string => instanceText(declaration.name, typeArguments);

/** The predicates that the spec has facts of, leaving aside those of the translation's own rules. */
function suppliedPredicates({ rules, facts, inputs }: Program, source: Source): Set<string> {
  const concluded = rules.filter(({ at }) => at?.source !== source).flatMap((rule) => atomsIn(rule.conclusions));
  return new Set([...inputs, ...[...facts, ...concluded].map(({ predicate }) => predicate)]);
}

/** What the call can reach; or else the functions that the spec asks for; or else, if it asks for none, any of them. */
function neededGlobals(signature: SkelSignature, supplied: Set<string>): Set<Global> {
  const { globals, call } = signature.semantics;
  const functions = [...globals.keys()].filter((global) => globals.get(global)?.kind === "function");
  const asked = functions.filter((global) => supplied.has(signature.predicateOf(global)));
  return reachable(call ? globalsIn(call) : asked.length > 0 ? asked : functions, (global) => {
    const definition = globals.get(global);
    return definition ? globalsIn(definition.kind === "constant" ? definition.term : definition.body) : [];
  });
}

function howToGive(global: Global, signature: SkelSignature): string {
  const { parameters, result, declaration } = global;
  const results = columnsOf(result).map(() => "…");
  if (parameters.length === 0) {
    return `a fact: !${signature.predicateOf(global)}${results.length > 0 ? `(${results.join(", ")})` : ""}.`;
  }
  const protocol = signature.protocol(global, declaration.name.at);
  const args = parameters.flatMap(columnsOf).map((_, index) => `X${index + 1}`);
  const request = `${protocol.request}(${[...args, "D"].join(", ")})`;
  return `a rule: rule ${protocol.name}: ${request} -o ${protocol.result}(${[...results, "D"].join(", ")}).`;
}

function inhabitedSorts({ constructors, rules }: Program): Set<string> {
  const fresh = rules.flatMap(({ existentials, variables }) =>
    existentials.flatMap((name) => variables.get(name) ?? []),
  );
  return new Set([...Array.from(constructors.values(), ({ sort }) => sort), ...fresh.map(sortText)]);
}

/** What a run could need is an error, and anything else a warning. A Skel file on its own just gets a note. */
export function reportMissing(program: Program, signature: SkelSignature, imported: boolean, report: Report): void {
  const { source, globals, call } = signature.semantics;
  const supplied = suppliedPredicates(program, source);
  const consumed = new Set(program.rules.flatMap((rule) => predicatesIn(rule.premises)));
  const open = [...globals.keys()].filter(({ declaration }) => !declaration.body);
  const terms = open.filter((global) => {
    return !(global.parameters.length > 0 ? consumed : supplied).has(signature.predicateOf(global));
  });
  const inhabited = inhabitedSorts(program);
  const sorts = signature.unspecifiedSorts().filter(([sort]) => !inhabited.has(sort));

  if (!imported && !call) {
    const names = [...sorts.map(([, type]) => `type ${type.text}`), ...terms.map(textOf)].join(", ");
    if (names) report.add([{ severity: "note", message: `left for an importing spec to give: ${names}` }]);
    return;
  }
  const needed = neededGlobals(signature, supplied);
  const neededTypes = new Set(
    open
      .filter((global) => needed.has(global))
      .flatMap(({ parameters, result }) => [...parameters, result].flatMap(columnsOf).map(({ text }) => text)),
  );
  const where = imported ? "Give it" : "In a .lla file that imports this one, give it";
  const complain = (what: string, at: Span, how: string, isNeeded: boolean): void => {
    if (isNeeded) report.error(`the unspecified ${what} is not given`, at, `${where} ${how}`);
    else if (imported) report.warn(`the unspecified ${what} is not given`, at, `${where} ${how}`);
  };
  for (const [sort, { text }, at] of sorts) {
    complain(`type ${text}`, at, `constructors: sort ${sort} += ….`, neededTypes.has(text));
  }
  for (const global of terms) {
    complain(`term ${textOf(global)}`, global.declaration.name.at, howToGive(global, signature), needed.has(global));
  }
}
