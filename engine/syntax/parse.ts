/** Text to syntax trees. A file's tree holds its syntax errors, and those of a shorter text are thrown. */

import { type Diagnostic, InputError, orRefusal, type Source } from "../core/diagnostics.ts";
import { compileOhm } from "../peg/compile.ts";
import type { Mismatch } from "../peg/match.ts";
import type { Node } from "../peg/node.ts";
import { isMismatch, parserOf } from "../peg/parser.ts";
import { once } from "../support/memo.ts";
import { declarationOf } from "./declarations.ts";
import { KEYWORDS, NOTATION } from "./notation.ts";
import { readPlain } from "./plain.ts";
import { Reader, refuseNesting } from "./reader.ts";
import { explainMismatch } from "./slips.ts";
import type { Declaration, PropositionTree, SpecTree, TermTree } from "./tree.ts";

const MOST_ERRORS = 100;

const parser = once(() =>
  parserOf(compileOhm({ source: { file: "notation", text: NOTATION }, start: 0, end: NOTATION.length })),
);

/**
 * Reads one declaration at a time, so that an error in one hides none in the others. `fastPath` changes nothing but
 * speed: a test turns it off to compare the two.
 */
export function parseSpec(source: Source, { fastPath = true } = {}): SpecTree {
  const read = new Reader(source);
  const declarations: Declaration[] = [];
  const errors: Diagnostic[] = [];
  let offset = 0;

  function skipMismatch(mismatch: Mismatch): undefined {
    const start = startOfDeclaration(source.text, offset);
    offset = source.text.length;
    const [error, lacksOnlyStop] = explain(source, start, mismatch);
    errors.push(error);
    offset = lacksOnlyStop ? mismatch.offset : nextDeclaration(source.text, Math.max(start, mismatch.offset - 1));
    const whole = lacksOnlyStop && parser().prefix("Declaration", source.text, start);
    if (whole && !isMismatch(whole)) orRefusal(() => declarations.push(declarationOf(read, whole, whole)));
  }

  while (offset < source.text.length && errors.length < MOST_ERRORS) {
    const plain = fastPath && readPlain(source, offset);
    if (plain) {
      declarations.push(plain);
      offset = plain.at.end;
      continue;
    }
    const next = parser().prefix("Next", source.text, offset);
    const refusal = orRefusal(() => {
      if (isMismatch(next)) return skipMismatch(next);
      offset = next.end;
      const [declaration, stop] = next.parts[0].parts;
      if (declaration) declarations.push(declarationOf(read, declaration, stop));
    });
    if (refusal) errors.push(...refusal.diagnostics);
  }
  return { source, declarations, errors };
}

export function parseTerm(source: Source): TermTree {
  return new Reader(source).term(matchWhole("Term", source));
}

/** Premises or facts, separated by commas. A final full stop is optional. */
export function parsePropositions(source: Source): PropositionTree[] {
  return new Reader(source).propositions(matchWhole("Query", source).parts[0]);
}

function matchWhole(rule: string, source: Source): Node {
  const result = parser().whole(rule, source.text);
  if (!isMismatch(result)) return result;
  const expected = result.expected.filter((word) => word !== '"."');
  throw new InputError([explain(source, 0, { ...result, expected })[0]]);
}

function explain(source: Source, start: number, mismatch: Mismatch): [Diagnostic, boolean] {
  if (mismatch.limit === "depth") refuseNesting({ source, start, end: mismatch.offset });
  return explainMismatch(source, start, mismatch);
}

function startOfDeclaration(text: string, offset: number): number {
  const blank = /(?:\s+|%.*)*/y;
  blank.lastIndex = offset;
  blank.test(text);
  return blank.lastIndex;
}

/** After an error: the next line that starts with a keyword, or that is not indented and follows a full stop. */
function nextDeclaration(text: string, offset: number): number {
  const boundary = new RegExp(`\\n(?=(?:${KEYWORDS.join("|")}) )|\\.[ \\t]*(?:%.*)?\\n(?![ \\t])`, "g");
  boundary.lastIndex = offset;
  return boundary.test(text) ? boundary.lastIndex : text.length;
}
