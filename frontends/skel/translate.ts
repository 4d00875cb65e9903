/** Translates a Skel file to the declarations of an ordinary SSOS. Each keeps its place in the file. */

import type { Source, Span } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";
import type { Report } from "../../engine/core/report.ts";
import type { Declaration } from "../../engine/syntax/tree.ts";
import { RuleWriter } from "./rules.ts";
import { readSemantics } from "./semantics.ts";
import { SkelSignature } from "./signature.ts";
import { reportMissing } from "./unspecified.ts";

export interface TranslationOptions {
  /** False if the file is the whole spec, so that nothing has had the chance to give what it leaves open. */
  readonly imported: boolean;
  /** A call to start from, in the file's own language. */
  readonly call?: Source;
}

export interface Translation {
  readonly declarations: readonly Declaration[];
  /** Sees the checked spec that the declarations became part of. */
  complete(program: Program, report: Report): Program;
}

function startOfCall(at: Span): Declaration[] {
  const caller = { name: { text: "caller", at }, args: [], at };
  const calling = { kind: "atom", persistent: false, predicate: { text: "calling", at }, args: [], at } as const;
  return [
    { kind: "sort", name: { text: "dest", at }, extension: true, constructors: [caller], at },
    { kind: "facts", facts: [calling], at },
  ];
}

export function translateSkel(source: Source, { imported, call }: TranslationOptions): Translation {
  const at = { source, start: 0, end: 0 };
  const semantics = readSemantics(source, call);
  const signature = new SkelSignature(semantics);
  const rules = new RuleWriter(signature).write();
  return {
    declarations: [
      { kind: "import", path: { text: "skel/control", at }, at },
      ...signature.declarations(),
      ...rules,
      ...(semantics.call ? startOfCall(semantics.call.at) : []),
    ],
    complete(program, report) {
      reportMissing(program, signature, imported, report);
      return call ? { ...program, outputs: [{ predicate: "returned" }] } : program;
    },
  };
}
