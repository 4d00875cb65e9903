/** Colours for the editors. The checker has the last word on syntax, so these need only tell tokens apart. */
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { KEYWORDS } from "../../engine/syntax/notation.ts";

type Rules = readonly (readonly [pattern: RegExp, tag: string | null])[];

const words = (list: string): RegExp => new RegExp(`^(?:${list.replaceAll(" ", "|")})(?![\\p{L}\\p{N}_'])`, "u");

const LITERALS: Rules = [
  [/^"(?:[^"\\]|\\.)*"/, "string"],
  [/^\d+/, "number"],
];
const NAME: Rules[number] = [/^[\p{L}_][\p{L}\p{N}_']*/u, null];

const SPEC: Rules = [
  [/^%.*/, "comment"],
  [/^"""/, "string"],
  ...LITERALS,
  [words(`${KEYWORDS.join(" ")} exists not choose in notin mod`), "keyword"],
  [/^(?:-o\b|[⊸⊗∃λ\\])/, "keyword"],
  [/^!\p{L}[\p{L}\p{N}_']*/u, "typeName"],
  [/^[\p{Lu}_][\p{L}\p{N}_']*/u, "variableName"],
  NAME,
];

const SCHEME: Rules = [
  [/^;.*/, "comment"],
  [/^#\\.|^#[tf]\b/, "number"],
  ...LITERALS,
  [/^(?:define|lambda|let\*?|letrec\*?|if|cond|case|else|begin|set!|and|or|do|when|unless|quote)(?=[\s()])/, "keyword"],
  [/^[^\s()[\]";']+/, null],
];

/** For any other file: the comments and keywords that small languages tend to have. */
const OTHER: Rules = [
  [/^(?:%|\/\/).*|^\(\*.*?(?:\*\)|$)/, "comment"],
  ...LITERALS,
  [words("let rec in if then else fi while do od skip fun function match with type val branch or end"), "keyword"],
  [/^[λ\\]/, "keyword"],
  NAME,
];

const TAGS = ["comment", "string", "number", "keyword", "typeName", "variableName"] as const;
const STYLE = HighlightStyle.define(TAGS.map((name) => ({ tag: tags[name], class: `token-${name}` })));

export function highlighting(path: string): Extension {
  const rules = path.endsWith(".lla") ? SPEC : /\.sc[mh]$/.test(path) ? SCHEME : OTHER;
  const language = StreamLanguage.define({
    token(stream) {
      const rule = rules.find(([pattern]) => stream.match(pattern));
      if (!rule) stream.next();
      return rule?.[1] ?? null;
    },
  });
  return [language, syntaxHighlighting(STYLE)];
}
