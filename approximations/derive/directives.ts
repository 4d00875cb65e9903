/** `skolem`, `also` and `drop`: each is checked against the variables of the rule that it names, and applied. */

import { unboundVariables, writtenName } from "../../engine/check/binding.ts";
import { PropositionChecker, runAll } from "../../engine/check/propositions.ts";
import { type Context, Scope } from "../../engine/check/scope.ts";
import { declarationsOf } from "../../engine/check/signature.ts";
import { attempt } from "../../engine/check/statements.ts";
import type { Span } from "../../engine/core/diagnostics.ts";
import type { Conclusion, Premise, Program, Rule } from "../../engine/core/program.ts";
import type { Report } from "../../engine/core/report.ts";
import { termsOf, variablesIn } from "../../engine/core/traversals.ts";
import { append } from "../../engine/support/groups.ts";
import { remembered } from "../../engine/support/memo.ts";
import { printProposition } from "../../engine/syntax/print.ts";
import type { Declaration, DeclarationOf, Name, PropositionTree } from "../../engine/syntax/tree.ts";
import { sameProposition } from "../soundness/likeness.ts";
import { without } from "../soundness/weaken.ts";

export function refuseDirectives(declarations: readonly Declaration[], report: Report): void {
  for (const { kind, at } of declarationsOf(declarations, "skolem", "also", "drop")) {
    report.error(`${kind} belongs in an approximation`, at, 'Start the file with approximate "BASE.lla".');
  }
}

function scopeOf(rule: Rule, context: Context): Scope {
  return new Scope(context, { kind: "rule", name: rule.name, variables: rule.variables });
}

function checkConclusions(trees: readonly PropositionTree[], scope: Scope, at: Span): Conclusion[] {
  const conclusions = new PropositionChecker(scope).conclusions(trees);
  if (scope.hasWildcard()) scope.error("_ cannot stand in a conclusion", at, "Use one of the rule's variables.");
  return attempt(scope, () => runAll(conclusions))() ?? [];
}

/** A `skolem` concludes the equalities that define its existentials. */
function checkSkolem(tree: DeclarationOf<"skolem">, rule: Rule, done: Set<string>, context: Context): Conclusion[] {
  return tree.bindings.flatMap(({ variable, value }) => {
    const scope = scopeOf(rule, context);
    const { text } = variable;
    const key = `${rule.name} ${text}`;
    if (!rule.existentials.includes(text)) {
      const { name, existentials, variables } = rule;
      const problem = variables.has(text)
        ? `${text} is not existential in the rule ${name}`
        : `the rule ${name} has no variable ${text}`;
      const advice =
        existentials.length > 0 ? `Its existentials are ${existentials.join(", ")}.` : "It has no existentials.";
      scope.unknown(problem, variable, () => (variables.has(text) ? [] : existentials), advice);
    } else if (done.has(key)) {
      scope.error(`${text} of the rule ${rule.name} already has a Skolem term`, variable.at, "Keep one of them.");
    }
    done.add(key);
    if (scope.failed) return [];
    const at = { ...variable.at, end: value.at.end };
    const left = { kind: "variable", name: variable, args: [], at: variable.at } as const;
    return checkConclusions([{ kind: "relation", relation: "=", left, right: value, at }], scope, at);
  });
}

function checkAlso(tree: DeclarationOf<"also">, rule: Rule, context: Context): Conclusion[] {
  const [existential] = tree.existentials;
  if (!existential) return checkConclusions(tree.conclusions, scopeOf(rule, context), tree.at);
  const message = "also cannot add an existential: an approximate rule has exactly its base's (Definition 4)";
  context.report.error(message, existential.at, "Write the term that it stands for.");
  return [];
}

/** The premises that the tree spells out. A `_` in it stands for a `_` of the rule. */
function findPremises(tree: PropositionTree, rule: Rule, program: Program, context: Context): Premise[] {
  const scope = scopeOf(rule, context);
  const finish = new PropositionChecker(scope).premise(tree);
  const written = attempt(scope, () => {
    scope.close();
    return finish();
  })();
  if (!written) return [];
  const alike = (left: string, right: string): boolean => writtenName(left) === writtenName(right);
  const found = rule.premises.filter((premise) => sameProposition(premise, written, alike));
  if (found.length === 0) {
    const premises = rule.premises.map((premise) => printProposition(premise, program)).join(", ");
    const advice = premises ? `Write it as the rule does. Its premises are ${premises}.` : "It has no premises.";
    scope.error(`the rule ${rule.name} has no premise ${printProposition(written, program)}`, tree.at, advice);
  }
  return found;
}

/** Whether the rest of the rule can do without the premises, for range restriction. */
function canDrop(rule: Rule, drops: ReadonlyMap<Premise, Span>, program: Program, report: Report): boolean {
  const { name } = rule;
  const unbound = unboundVariables(without(rule, new Set(drops.keys())));
  const errors = report.errorCount;
  for (const [premise, at] of drops) {
    const lost = unbound.filter(({ variable }) => variablesIn(termsOf(premise)).has(variable));
    if (lost.length === 0 || (premise.kind !== "atom" && report.errorCount > errors)) continue;
    const names = lost.map(({ variable }) => variable).join(" and ");
    const [text, user] = [premise, lost[0].part].map((part) => printProposition(part, program));
    const advice = `${user} needs ${lost[0].variable}: keep a premise that binds it.`;
    report.error(`without ${text}, no premise of the rule ${name} binds ${names} (range restriction)`, at, advice);
  }
  return report.errorCount === errors;
}

/** `program` is the persistent base with the approximation's own declarations. */
export function applyDirectives(
  program: Program,
  base: Program,
  trees: readonly Declaration[],
  report: Report,
): Program {
  const context: Context = { signature: program, report, names: new Map(), optionalMarks: true };
  const rules = new Map(base.rules.map((rule) => [rule.name, rule]));
  const advice = `Its rules are ${[...rules.keys()].join(", ")}.`;
  const ruleNamed = (name: Name): Rule | undefined => {
    if (!rules.has(name.text)) report.unknown(`the base has no rule ${name.text}`, name, () => rules.keys(), advice);
    return rules.get(name.text);
  };
  const skolemised = new Set<string>();
  const drops = new Map<string, Map<Premise, Span>>();
  const added = new Map<string, Conclusion[]>();
  for (const tree of declarationsOf(trees, "skolem", "also", "drop")) {
    const rule = ruleNamed(tree.rule);
    if (!rule) continue;
    if (tree.kind === "drop") {
      for (const written of tree.premises) {
        for (const premise of findPremises(written, rule, program, context)) {
          remembered(drops, rule.name, () => new Map()).set(premise, written.at);
        }
      }
    } else {
      const conclusions =
        tree.kind === "skolem" ? checkSkolem(tree, rule, skolemised, context) : checkAlso(tree, rule, context);
      for (const conclusion of conclusions) append(added, rule.name, conclusion);
    }
  }
  const directed = program.rules.map((inherited) => {
    const [more, dropped] = [added.get(inherited.name), drops.get(inherited.name)];
    const rule = more ? { ...inherited, conclusions: [...inherited.conclusions, ...more] } : inherited;
    return dropped && canDrop(rule, dropped, program, report) ? without(rule, new Set(dropped.keys())) : rule;
  });
  return { ...program, rules: directed };
}
