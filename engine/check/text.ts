/** Checks a piece of text, such as a query or a cell of a table, against a finished program. */
import { refuse, type Source } from "../core/diagnostics.ts";
import type { Atom, Program, Query, Sort, Term } from "../core/program.ts";
import { Report } from "../core/report.ts";
import { parsePropositions, parseTerm } from "../syntax/parse.ts";
import { checkBinding } from "./binding.ts";
import { checkDefined } from "./constants.ts";
import { type Context, Scope } from "./scope.ts";
import { attempt, checkClosedAtom, checkPremises } from "./statements.ts";
import { TermChecker } from "./terms.ts";
import { checkRanges } from "./validate.ts";

function checking<Result>(program: Program, check: (context: Context) => Result | undefined): Result {
  const report = new Report();
  const result = check({ signature: program, report, names: new Map(), optionalMarks: true });
  report.throwErrors();
  if (result === undefined) throw new Error("a check failed without saying why");
  return result;
}

export function checkQuery(program: Program, source: Source): Query {
  return checking(program, (context) => {
    const query = checkPremises(parsePropositions(source), context)();
    if (query) for (const check of [checkBinding, checkRanges]) check(query, context.report);
    return query;
  });
}

export function checkFact(program: Program, source: Source): Atom {
  const trees = parsePropositions(source);
  const whole = { source, start: 0, end: source.text.length };
  if (trees.length !== 1) refuse(`expected one fact, but found ${trees.length}`, whole);
  return checking(program, (context) => {
    const atom = checkClosedAtom(trees[0], context)();
    const args = atom?.args.map((item) => ({ item, at: whole })) ?? [];
    checkDefined(args, program, context.report);
    return atom;
  });
}

export function checkClosedTerm(program: Program, source: Source, sort: Sort): Term {
  const tree = parseTerm(source);
  return checking(program, (context) => {
    const scope = new Scope(context, { kind: "closed", what: "a fact" });
    const build = new TermChecker(scope).check(tree, { sort, by: "this column" });
    const term = attempt(scope, () => build(0))();
    if (term) checkDefined([{ item: term, at: tree.at }], program, context.report);
    return term;
  });
}
