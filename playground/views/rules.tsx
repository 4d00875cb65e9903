/** Each rule as an inference figure, the base beside its approximation. */
import type { ComponentChild, JSX } from "preact";
import { useState } from "preact/hooks";
import { counted, withCommas } from "../../engine/support/wording.ts";
import { type Token, tokensOf } from "../../engine/syntax/typeset.ts";
import type { MarkedFigure, Marking, RulePair } from "../../pages/paired-rules.ts";
import type { ViewProps } from "./props.ts";
import { Partial, SearchBox, shortPath } from "./widgets.tsx";

const MOST_RULES = 300;

const SYMBOLS = new Map([
  ["\\", "λ"],
  ["!=", "≠"],
  ["<=", "≤"],
  [">=", "≥"],
  [":=", "↦"],
  ["*", "×"],
  ["-", "−"],
]);

function typeset(token: Token): ComponentChild {
  if (token.kind === "name") return <span class="name">{token.text}</span>;
  if (token.kind === "string") return <code>{token.text}</code>;
  if (token.kind !== "variable") return SYMBOLS.get(token.text) ?? token.text;
  return (
    <var>
      {token.text}
      {token.subscript && <sub>{token.subscript}</sub>}
    </var>
  );
}

function Formula({ text, difference, isBase }: { text: string; difference: Marking; isBase: boolean }): JSX.Element {
  const pieces = tokensOf(text).map(typeset);
  if (difference === "only") return isBase ? <del class="formula">{pieces}</del> : <ins class="formula">{pieces}</ins>;
  if (difference === "persistent") pieces[0] = <mark>!</mark>;
  return <span class="formula">{pieces}</span>;
}

/** `isNew` where the base has no such rule. */
function FigureView(props: { figure?: MarkedFigure; isBase: boolean; isNew?: boolean }): JSX.Element {
  const { figure, isBase, isNew } = props;
  if (!figure) return <div />;
  const { name, premises, existentials, conclusions, differences } = figure;
  const formulas = [...premises, ...conclusions].map((text, at) => (
    <Formula key={at} text={text} difference={differences[at]} isBase={isBase} />
  ));
  return (
    <div>
      <figure class={isNew ? "inference new" : "inference"}>
        <figcaption>{name}</figcaption>
        <div class="premises">{formulas.slice(0, premises.length)}</div>
        <div class="conclusions">
          {existentials.length > 0 && (
            <span class="formula exists">∃{tokensOf(existentials.join(", ")).map(typeset)}.</span>
          )}
          {conclusions.length > 0 ? formulas.slice(premises.length) : <b>1</b>}
        </div>
      </figure>
    </div>
  );
}

function mentions({ base, approximation }: RulePair, filter: string): boolean {
  const texts = [base, approximation].flatMap((one) => (one ? [one.name, ...one.premises, ...one.conclusions] : []));
  return texts.some((text) => text.includes(filter));
}

export function RulesView({ page: { rules } }: ViewProps): JSX.Element {
  const [filter, setFilter] = useState("");
  const { base, approximation, assumptions } = rules;
  const pairs = rules.pairs.filter((pair) => mentions(pair, filter.trim()));
  const assumed = (texts: readonly string[]): JSX.Element[] =>
    texts.map((text) => (
      <Formula key={text} text={text} difference={assumptions.base.includes(text) ? "none" : "only"} isBase={false} />
    ));
  return (
    <section class="card rules">
      <div class="bar">
        <SearchBox label="Filter the rules" value={filter} onChange={setFilter} />
        {approximation && (
          <span class="legend">
            <span>
              <mark>!</mark> made persistent
            </span>
            <ins>added</ins>
            <del>dropped</del>
          </span>
        )}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class="scroll" tabIndex={0}>
        <div class="pair heads">
          <h3>{shortPath(base)}</h3>
          {approximation && <h3>{shortPath(approximation)}</h3>}
        </div>
        {assumptions.approximation.length > 0 && (
          <div class="pair assumptions">
            <div>{assumed(assumptions.base)}</div>
            {approximation && <div>{assumed(assumptions.approximation)}</div>}
          </div>
        )}
        {pairs.slice(0, MOST_RULES).map((pair) => (
          <div key={(pair.base ?? pair.approximation)?.name} class="pair">
            <FigureView figure={pair.base} isBase />
            {approximation && <FigureView figure={pair.approximation} isBase={false} isNew={!pair.base} />}
          </div>
        ))}
        {pairs.length > MOST_RULES && (
          <Partial>
            Only the first {withCommas(MOST_RULES)} of {counted(pairs.length, "rule")}. The filter finds the others.
          </Partial>
        )}
      </div>
    </section>
  );
}
