/** Names in the source, and why one may mean nothing. */
import type { Span } from "../../../engine/diagnostics.ts";
import { excerptOf } from "../../../engine/inspect/finished.ts";

const LONGEST_NAME = 200;

/** The procedures of R5RS that are left out. */
export const UNSUPPORTED: ReadonlySet<string> = new Set(
  `call-with-input-file call-with-output-file with-input-from-file with-output-to-file open-input-file open-output-file
  close-input-port close-output-port current-input-port current-output-port input-port? output-port?
  read read-char peek-char char-ready? eof-object? load transcript-on transcript-off
  eval scheme-report-environment null-environment interaction-environment
  exact->inexact rationalize exp log sin cos tan asin acos atan
  make-rectangular make-polar real-part imag-part magnitude angle`.split(/\s+/),
);

/** The name that stands there, or at the head of the form there. */
export function nameAt(span: Span | undefined): string {
  return (span && /[^\s()[\]]+/.exec(excerptOf(span, LONGEST_NAME))?.[0]) ?? "";
}

export function unboundProblem(name: string): string {
  return UNSUPPORTED.has(name)
    ? `${name} is not supported: this Scheme has no ports, floats or eval`
    : `the variable ${name} is not bound`;
}
