/** Finds the premises that no fact can match, going by constructors and literals alone. */

import { canMerge } from "../core/merging.ts";
import type { Atom, Program, Rule, Term } from "../core/program.ts";
import { declared } from "../core/sorts.ts";
import { atomsIn, type Literal } from "../core/traversals.ts";
import { reachable } from "../support/graphs.ts";
import { tally } from "../support/groups.ts";
import { remembered } from "../support/memo.ts";

/** The constructors and literals that an atom insists on, by their paths in it. */
type Heads = ReadonlyMap<string, string>;

/** What is not looked into, and so may stand for any head. */
type MatchesAnything = "variable" | "bound" | "lambda" | "list" | "map" | "builtin" | "defined" | Literal["kind"];

function headsReader(program: Program): (atom: Atom) => Heads {
  const mergeable = canMerge(program);
  const read = (args: readonly Term[], above: string, heads: Map<string, string>): Heads => {
    for (const [position, term] of args.entries()) {
      const path = `${above}.${position}`;
      if (term.kind === "construct") {
        const sort = declared(program.constructors.get(term.name)?.sort ?? "");
        if (!mergeable(sort)) read(term.args, path, heads.set(path, term.name));
      } else if (term.kind === "string" || term.kind === "int") {
        if (term.kind === "string" || !program.abstraction) heads.set(path, String(term.value));
      } else term.kind satisfies MatchesAnything;
    }
    return heads;
  };
  return ({ predicate, args }) => read(args, "", new Map([["", predicate]]));
}

interface Want {
  readonly rule: Rule;
  readonly premise: Atom;
  readonly heads: Heads;
}

/** Each premise waits under its rarest head, so that a fact is compared with few that it does not match. */
class Waiting {
  /** By predicate, path and head. */
  private readonly wants = new Map<string, Map<string, Map<string, Set<Want>>>>();

  constructor(wants: readonly Want[]) {
    const marks = ({ premise, heads }: Want): string[] => Array.from(heads, (head) => `${premise.predicate} ${head}`);
    const counts = tally(wants.flatMap(marks));
    for (const want of wants) {
      const own = marks(want).map((mark) => counts.get(mark) ?? 0);
      const [path, head] = [...want.heads][own.lastIndexOf(own.reduce((least, count) => Math.min(least, count)))];
      const byPath = remembered(this.wants, want.premise.predicate, () => new Map<string, Map<string, Set<Want>>>());
      const byHead = remembered(byPath, path, () => new Map<string, Set<Want>>());
      remembered(byHead, head, () => new Set<Want>()).add(want);
    }
  }

  /** Those that the fact may match wait no longer. */
  *take(fact: Atom, headsOf: (atom: Atom) => Heads): Generator<Want> {
    const byPath = this.wants.get(fact.predicate);
    if (!byPath?.size) return;
    const heads = headsOf(fact);
    const fits = (want: Want): boolean => [...want.heads].every(([path, head]) => (heads.get(path) ?? head) === head);
    for (const [path, byHead] of byPath) {
      const own = heads.get(path);
      for (const head of own === undefined ? byHead.keys() : [own]) {
        const wants = byHead.get(head) ?? new Set();
        for (const want of wants) if (fits(want) && wants.delete(want)) yield want;
        if (wants.size === 0) byHead.delete(head);
      }
      if (byHead.size === 0) byPath.delete(path);
    }
  }
}

/** Gives, for each rule that can never fire, a premise that nothing can match. */
export function starvedRules(program: Program, isGiven: (atom: Atom) => boolean): Map<Rule, Atom> {
  const headsOf = headsReader(program);
  const unmet = new Map(
    program.rules.map((rule) => [rule, new Set(atomsIn(rule.premises).filter((atom) => !isGiven(atom)))]),
  );
  const waiting = new Waiting(
    [...unmet].flatMap(([rule, premises]) =>
      Array.from(premises, (premise) => ({ rule, premise, heads: headsOf(premise) })),
    ),
  );
  const concluded = (rule: Rule): Atom[] => (unmet.get(rule)?.size === 0 ? atomsIn(rule.conclusions) : []);
  reachable([...program.facts, ...program.rules.flatMap(concluded)], function* (fact) {
    for (const { rule, premise } of waiting.take(fact, headsOf)) {
      unmet.get(rule)?.delete(premise);
      yield* concluded(rule);
    }
  });
  return new Map([...unmet].flatMap(([rule, [first]]) => (first ? [[rule, first] as const] : [])));
}
