/** Names in the source, and why one may mean nothing. */
import type { Span } from "../../../engine/core/diagnostics.ts";
import { excerptOf } from "../../../engine/report/finished.ts";
import { absentKind } from "../absent.ts";

const LONGEST_NAME = 200;

/** The name that stands there, or at the head of the form there. */
export function nameAt(span: Span | undefined): string {
  return (span && /[^\s()[\]|]+/.exec(excerptOf(span, LONGEST_NAME))?.[0]) ?? "";
}

export function unboundProblem(name: string): string {
  return absentKind(name)
    ? `${name} is not supported: this Scheme has no ports, floats or eval, and little beyond R5RS`
    : `the variable ${name} is not bound`;
}
