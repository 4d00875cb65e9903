/** Orders rules so that whatever a `not` or `!=` reads is settled before it is read. */
import { components } from "../support/graphs.ts";
import { append } from "../support/groups.ts";
import { canMerge, equatedSorts } from "./merging.ts";
import type { Atom, Guard, Negation, Premise, Program, Rule, Sort, Term } from "./program.ts";
import { effectsOf } from "./rules.ts";
import { canHold, INT, sortText } from "./sorts.ts";
import { allSubterms, type Inert, predicatesIn, termsOf } from "./traversals.ts";

/** Merging classes and adding spellings behaves like concluding one more predicate. */
const MERGES = Symbol("merges");
type Subject = string | typeof MERGES;

export interface Unstratified {
  readonly rule: Rule;
  readonly premise: Negation | Guard;
  /** A rule that can change the premise's truth, and cannot be made to finish first. It may be `rule` itself. */
  readonly culprit: Rule;
  /** Whether the culprit does so by merging, rather than by concluding the negated predicate. */
  readonly byMerging: boolean;
}

/** Gives a test for "firing this rule can merge classes or add a spelling to one". */
function merging(program: Program): (rule: Rule) => boolean {
  const open = program.equations.filter(({ variables }) => variables.size > 0);
  // Building a term of one of these sorts can set off an equation.
  const touchy = new Set([...open, ...program.truncations].map(({ sort }) => sortText(sort)));
  const isTouchy = (sort: Sort): boolean => touchy.has(sortText(sort));
  const holdsTouchy = canHold(program, isTouchy);
  return (rule) => {
    const { merges, fresh } = effectsOf(rule);
    if (merges.length > 0) return true;
    const isFresh = new Set(fresh);
    const builders = rule.premises.filter((premise) => premise.kind === "guard" && premise.relation === "=");
    const mayBuild = (term: Term): boolean => {
      switch (term.kind) {
        case "construct":
          return touchy.has(program.constructors.get(term.name)?.sort ?? "");
        case "list":
          return isTouchy(term.sort);
        case "defined":
          return holdsTouchy(program.definitions.get(term.name)?.sort ?? INT);
        case "variable": {
          const sort = rule.variables.get(term.name) ?? INT;
          return term.args.length > 0 ? holdsTouchy(sort) : isFresh.has(term.name) && isTouchy(sort);
        }
        default:
          term.kind satisfies "builtin" | Inert["kind"];
          return false;
      }
    };
    return allSubterms([...builders, ...rule.conclusions].flatMap(termsOf)).some(mayBuild);
  };
}

interface Dependencies {
  readonly rule: Rule;
  readonly reads: readonly Subject[];
  readonly denies: readonly (readonly [Subject, Negation | Guard])[];
  readonly makes: readonly Subject[];
}

function dependenciesOf(program: Program): Dependencies[] {
  const mergeable = canMerge(program);
  const merges = equatedSorts(program).size > 0 ? merging(program) : () => false;
  const behind = ({ predicate }: Atom): Subject[] =>
    program.predicates.get(predicate)?.args.some(mergeable) ? [predicate, MERGES] : [predicate];
  const dependenciesIn = (premise: Premise): Partial<Pick<Dependencies, "reads" | "denies">> => {
    switch (premise.kind) {
      case "atom":
        return { reads: behind(premise) };
      case "not":
        return { denies: behind(premise.atom).map((subject) => [subject, premise]) };
      case "guard":
        if (!mergeable(premise.sort)) return {};
        return premise.relation === "!=" ? { denies: [[MERGES, premise]] } : { reads: [MERGES] };
      case "choice":
        return {};
    }
  };
  return program.rules.map((rule) => {
    const all = rule.premises.map(dependenciesIn);
    const [reads, denies] = [all.flatMap(({ reads = [] }) => reads), all.flatMap(({ denies = [] }) => denies)];
    const makes: Subject[] = predicatesIn(rule.conclusions);
    return { rule, reads, denies, makes: merges(rule) ? [...makes, MERGES] : makes };
  });
}

/** Rules and subjects that depend on each other. Each group comes after those that it depends on. */
function interdependent(all: readonly Dependencies[]): { rules: Dependencies[]; subjects: Subject[] }[] {
  const readers = new Map<Subject, Dependencies[]>();
  for (const dependencies of all) {
    for (const subject of dependencies.reads) append(readers, subject, dependencies);
    for (const [subject] of dependencies.denies) append(readers, subject, dependencies);
  }
  const groups = components<Dependencies | Subject>(all, (vertex) =>
    typeof vertex === "object" ? vertex.makes : (readers.get(vertex) ?? []),
  );
  return groups.map((group) => ({
    rules: group.filter((vertex) => typeof vertex === "object"),
    subjects: group.filter((vertex) => typeof vertex !== "object"),
  }));
}

/** Each negative premise that lies on a cycle. The checker reports these. */
export function unstratified(program: Program): Unstratified[] {
  const all = dependenciesOf(program);
  if (all.every(({ denies }) => denies.length === 0)) return [];
  return interdependent(all).flatMap(({ rules }) => {
    const makers = new Map(rules.flatMap(({ rule, makes }) => makes.map((subject) => [subject, rule] as const)));
    return rules.flatMap(({ rule, denies, makes }) => {
      const own = new Set(makes);
      return denies.flatMap(([subject, premise]) => {
        const culprit = own.has(subject) ? rule : makers.get(subject);
        return culprit ? [{ rule, premise, culprit, byMerging: subject === MERGES }] : [];
      });
    });
  });
}

/** Each rule in the earliest stratum it can have, in source order. There is at least one stratum. */
export function stratify(program: Program): Rule[][] {
  const all = dependenciesOf(program);
  if (all.every(({ denies }) => denies.length === 0)) return [[...program.rules]];
  const settled = new Map<Subject, number>();
  const levels = new Map<Rule, number>();
  const strata: Rule[][] = [[]];
  for (const { rules, subjects } of interdependent(all)) {
    const circular = new Set(subjects);
    let level = 0;
    for (const { rule, reads, denies } of rules) {
      for (const read of reads) level = Math.max(level, settled.get(read) ?? 0);
      for (const [denied] of denies) {
        if (circular.has(denied)) throw new Error(`rule ${rule.name} is not stratified`);
        level = Math.max(level, (settled.get(denied) ?? -1) + 1);
      }
    }
    strata[level] ??= [];
    for (const { rule, makes } of rules) {
      levels.set(rule, level);
      for (const made of makes) settled.set(made, Math.max(level, settled.get(made) ?? 0));
    }
  }
  for (const rule of program.rules) strata[levels.get(rule) ?? 0].push(rule);
  return strata;
}
