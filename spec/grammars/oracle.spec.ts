/** Holds what `parse` clauses build to an account of the manual that is written on Ohm's own trees. */
import { expect, it } from "vitest";
import { positionAt } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { loadText } from "../support/load.ts";
import { refusal } from "../syntax/support.ts";
import { type Generated, grammars, type PartKind, textsFor } from "./generate.ts";
import { ohmMatcherOf, type Tree } from "./ohm.ts";
import { factsOf } from "./support.ts";

/** Each case makes one fact, which shows each of its parts in every way. */
function specOf({ cases }: Generated): string {
  const shown = (name: string, kind: PartKind): string => {
    const text = kind.isAhead && kind.depth > 0 ? '""' : `text(${name})`;
    if (kind.depth > 0)
      return `many(span(${name}), ${text}, each(${name}, ${shown(name, { ...kind, depth: kind.depth - 1 })}))`;
    return kind.isList ? `listed(${name}, each(${name}, here))` : `leaf(span(${name}), ${text})`;
  };
  const clauses = Array.from(cases, ([name, { parts }]) => {
    const terms = parts.map((kind, position) => shown(`P${position}`, kind));
    return `parse ${name}(${parts.map((_, position) => `P${position}`)}) -o found("${name}", here, [${terms}]).`;
  });
  return `sort part = leaf(label, string) | many(label, string, list(part)) | listed(list(string), list(label)).
    pred found(string, label, list(part)). pred items(list(string)).
    grammar "g.ohm" for ".g".
    parse Top(_, _) -o items(all(item)).
    ${clauses.join("\n")}`;
}

function oracle({ cases }: Generated, root: Tree, text: string): string[] {
  const source = { file: "", text };
  const quote = (words: string): string => JSON.stringify(words);
  const textOf = ({ start, end }: Tree): string => quote(text.slice(start, end));
  const list = (items: readonly string[]): string => `[${items.join(", ")}]`;
  const matchesIn = (node: Tree): Tree[] => (node.name === "_iter" ? node.parts.flatMap(matchesIn) : [node]);

  function label(node: Tree): string {
    const { start, end } = node;
    const trimmed = start + text.slice(start, end).replace(/[\0- ]+$/, "").length;
    return `@${[start, trimmed].map((offset) => Object.values(positionAt(source, offset)).join(":")).join("-")}`;
  }

  function itemsIn(node: Tree): Tree[] {
    if (node.name === "item") return [node];
    const isList = node.name === "_iter" || /listof/i.test(node.name);
    const items = new Map((isList ? node.parts.flatMap(itemsIn) : []).map((item) => [item.start, item]));
    return [...items].sort(([a], [b]) => a - b).map(([, item]) => item);
  }

  function shown(node: Tree, kind: PartKind, others: readonly Tree[]): string {
    if (kind.depth === 0) {
      if (!kind.isList) return `leaf(${label(node)}, ${textOf(node)})`;
      return `listed(${list(itemsIn(node).map(textOf))}, ${list(itemsIn(node).map(label))})`;
    }
    const { start, end } = node;
    const isOwn = (at: number): boolean => others.every((other) => at < other.start || at >= other.end);
    const own = text.split("").filter((_, at) => at >= start && at < end && isOwn(at));
    const items = node.parts.map((item) => shown(item, { ...kind, depth: kind.depth - 1 }, others));
    return `many(${label(node)}, ${quote(kind.isAhead ? "" : own.join(""))}, ${list(items)})`;
  }

  const all: { node: Tree; key: string; isAhead: boolean }[] = [];
  function visit(node: Tree, isAhead: boolean): void {
    all.push({ node, isAhead, key: `${node.name} ${node.start} ${node.end}` });
    const kinds = cases.get(node.name)?.parts;
    for (const [position, part] of node.parts.entries()) visit(part, isAhead || (kinds?.[position].isAhead ?? false));
  }
  visit(root, false);
  const counted = new Set(all.filter(({ isAhead }) => !isAhead).map(({ key }) => key));
  const nodes = all
    .filter(({ key, isAhead }) => !isAhead || counted.size < counted.add(key).size)
    .map(({ node }) => node)
    .sort((a, b) => a.start - b.start);
  const items = new Set(nodes.filter(({ name }) => name === "item").map(textOf));
  return nodes.flatMap((node) => {
    if (node.name === "Top") return [`items(${list([...items])})`];
    const kinds = cases.get(node.name)?.parts;
    if (!kinds) return [];
    const parts = node.parts.map((part, position) => {
      const others = node.parts.filter((_, other) => other !== position && !kinds[other].isAhead);
      return shown(part, kinds[position], others.flatMap(matchesIn));
    });
    return [`found(${quote(node.name)}, ${label(node)}, ${list(parts)})`];
  });
}

it("builds from each part what Ohm's tree holds there", { timeout: PATIENCE }, () => {
  const share = shares(grammars, 25, (generated, seed) => {
    let program: Program | undefined;
    const message = refusal(() => ({ program } = loadText(specOf(generated), { files: { "g.ohm": generated.text } })));
    if (!program) {
      expect(message).toMatch(/^g\.ohm:\d+:\d+: .*(?:can match nothing|nullable expression)/);
      return "refused";
    }
    const reference = ohmMatcherOf(generated.text);
    let kind = "idle";
    for (const text of new Set(textsFor(program.grammars[0].peg, seed, 25))) {
      const root = reference(text);
      if (typeof root !== "object") continue;
      // Labels of one span are told apart by a number.
      const facts = factsOf(program, text).map((fact) => fact.replace(/(?<=\d)'\d+/g, ""));
      const wanted = oracle(generated, root, text);
      expect({ text, facts: facts.toSorted() }).toEqual({ text, facts: wanted.toSorted() });
      if (!generated.text.includes("&")) expect(facts).toEqual(wanted);
      if (facts.some((fact) => fact.includes("many("))) kind = "repeated";
    }
    return kind;
  });
  expect(share("repeated")).toBeGreaterThan(0.4);
});
