/** Writes a `skolem` line for each fresh name, and declares the constructors that those lines need. */

import type { Program } from "../../engine/core/program.ts";
import { sortText } from "../../engine/core/sorts.ts";
import { append } from "../../engine/support/groups.ts";
import { remembered } from "../../engine/support/memo.ts";
import { printTerm } from "../../engine/syntax/print.ts";
import type { FreshName, Namesake } from "./candidates.ts";

export interface Line {
  readonly text: string;
  readonly comment: string;
}

const MOST_ALTERNATIVES = 2;
const CONSTRUCTORS_A_LINE = 3;

function capitalised(name: string): string {
  return name.replace(/^./u, (first) => first.toUpperCase());
}

function stemOf({ isVariable }: FreshName, { sort }: Namesake): string {
  return isVariable ? "var" : sort.kind === "label" ? "at" : "of";
}

function sortLines(sort: string, members: readonly string[]): Line[] {
  return Array.from({ length: Math.ceil(members.length / CONSTRUCTORS_A_LINE) }, (_, line) => ({
    text: `sort ${sort} += ${members.slice(line * CONSTRUCTORS_A_LINE, (line + 1) * CONSTRUCTORS_A_LINE).join(" | ")}.`,
    comment: "or with more arguments, for precision",
  }));
}

/** New constructors, each under a name that the program does not use. */
class Constructors {
  private readonly names = new Map<string, string>();
  private readonly taken: Set<string>;
  /** The declarations of each sort's new constructors. */
  readonly bySort = new Map<string, string[]>();

  constructor({ constructors, definitions }: Program) {
    this.taken = new Set([...constructors.keys(), ...definitions.keys()]);
  }

  /** The same name for the same arguments. `copy` asks for another constructor of the same kind. */
  named(stem: string, sort: string, argument = "", copy = 0): string {
    return remembered(this.names, [stem, sort, argument, copy].join(" "), () => {
      const longer = stem + (argument.includes("->") ? "Binder" : capitalised(argument.replace(/\W/g, "")));
      let name = this.taken.has(stem) ? longer : stem;
      for (let number = 2; this.taken.has(name); number++) name = `${longer}${number}`;
      this.taken.add(name);
      append(this.bySort, sort, argument ? `${name}(${argument})` : name);
      return name;
    });
  }
}

export function skolemLines(program: Program, names: readonly FreshName[]): { sorts: Line[]; skolems: Line[] } {
  const constructors = new Constructors(program);
  const copies = new Map<string, number>();

  function spell(fresh: FreshName, candidate: Namesake, stem = stemOf(fresh, candidate), copy = 0): string {
    const { labels, term, sort } = candidate;
    const name = constructors.named(stem, fresh.sort, "label, ".repeat(labels.length) + sortText(sort), copy);
    return `${name}(${[...labels, term].map((arg) => printTerm(arg, program)).join(", ")})`;
  }

  /** Two names that one firing makes stay apart. */
  function choose(fresh: FreshName): string {
    const [best] = fresh.candidates;
    const own = `${fresh.rule.name}${capitalised(fresh.name)}`;
    if (!best) return constructors.named(own, fresh.sort);

    // A term that the name does not serve only tells firings apart, and may be served by another name.
    const stem = stemOf(fresh, best) === "of" && !best.isServed ? own : stemOf(fresh, best);
    const key = `${fresh.rule.name} ${spell(fresh, best, stem)}`;
    const copy = copies.get(key) ?? 0;
    copies.set(key, copy + 1);
    return spell(fresh, best, stem, copy);
  }

  function alternatives(fresh: FreshName): string {
    const distinct = new Map(fresh.candidates.map((one) => [printTerm(one.term, program), one]));
    const others = [...distinct.values()].slice(1, 1 + MOST_ALTERNATIVES).map((one) => spell(fresh, one));
    const constant = constructors.named(`any${capitalised(fresh.sort.replaceAll("'", ""))}`, fresh.sort);
    return `or ${[...others, `${constant} (coarsest)`].join(", ")}`;
  }

  // The chosen terms come first, so that they get the plainest names.
  const chosen = names.map(choose);
  const skolems = names.map((fresh, at) => ({
    text: `skolem ${fresh.rule.name}: ${fresh.name} = ${chosen[at]}.`,
    comment: alternatives(fresh),
  }));
  return { sorts: [...constructors.bySort].flatMap(([sort, members]) => sortLines(sort, members)), skolems };
}
