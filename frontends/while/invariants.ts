/** Writes a While program back with an invariant at each program point, in Micheletti's format. */
import { refuse } from "../../engine/core/diagnostics.ts";
import type { Fact } from "../../engine/evaluation/run.ts";
import type { Finished } from "../../engine/report/finished.ts";
import { printTerm } from "../../engine/terms/print.ts";
import type { TermId, Terms } from "../../engine/terms/terms.ts";

/** Text, or a piece of syntax still to be written. */
type Piece = string | TermId;

// biome-ignore format: a table
const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ["plus", "+"], ["minus", "-"], ["times", "*"], ["over", "/"],
  ["eq", "="], ["ne", "!="], ["lt", "<"], ["le", "<="], ["gt", ">"], ["ge", ">="],
]);

/** How the shipped domains print an unknown value, which an invariant leaves out. */
const UNKNOWN = new Set(["[-Inf, Inf]", "top"]);

function nameOf(terms: Terms, term: TermId): string {
  const view = terms.view(term);
  if (view.kind === "string") return view.value;
  return view.kind === "construct" ? view.name : printTerm(terms, term);
}

/** Gives a function from a point to its comment. Variables come newest first. */
function commenter({ outcome: { state } }: Finished, variables: readonly TermId[]): (point: TermId) => string {
  const { terms } = state;
  const reached = new Set<TermId>();
  for (const [place] of state.rows("at")) if (nameOf(terms, place) === "point") reached.add(terms.args(place)[0]);
  const values = new Map<TermId, Map<TermId, string>>();
  for (const [point, variable, value] of state.rows("invariant")) {
    values.set(point, (values.get(point) ?? new Map()).set(variable, printTerm(terms, value)));
  }
  const newestFirst = variables.toReversed();
  return (point) => {
    if (!reached.has(point)) return " // BOTTOM STATE\n";
    const entries = newestFirst.flatMap((variable) => {
      const value = values.get(point)?.get(variable);
      return value === undefined || UNKNOWN.has(value) ? [] : [`${JSON.stringify(nameOf(terms, variable))}: ${value}`];
    });
    return ` // {${entries.join(", ")}}\n`;
  };
}

function piecesOfExpression(terms: Terms, term: TermId): Piece[] {
  const name = nameOf(terms, term);
  if (terms.view(term).kind !== "construct") return [name];
  const [first, second, third] = terms.args(term);
  const operand = (test: TermId): Piece[] => (["and", "or"].includes(nameOf(terms, test)) ? ["(", test, ")"] : [test]);
  switch (name) {
    case "exp": {
      if (nameOf(terms, second) !== "step") return [second];
      const [variable, by, old] = terms.args(second);
      const step = terms.intValue(by) > 0n ? "++" : "--";
      return old === first ? [variable, step] : [step, variable];
    }
    case "num":
    case "var":
      return [first];
    case "neg":
      return [nameOf(terms, terms.args(first)[1]) === "step" ? "(- " : "(-", first, ")"];
    case "binary":
      return ["(", second, " ", first, " ", third, ")"];
    case "range":
      return ["[", first, ", ", second, "]"];
    case "compare":
      return [second, " ", first, " ", third];
    case "negation":
      return ["not (", first, ")"];
    case "and":
    case "or":
      return [...operand(first), ` ${name} `, ...operand(second)];
    default:
      return [SYMBOLS.get(name) ?? name];
  }
}

export function invariants(finished: Finished, initial: readonly Fact[]): string {
  const { terms } = finished.outcome.state;
  const rows = (wanted: string): (readonly TermId[])[] =>
    initial.filter(({ predicate }) => predicate === wanted).map(({ args }) => args);
  const [[program], [start]] = [rows("block"), rows("start")];
  if (!program || !start || !finished.program.predicates.has("invariant")) {
    refuse("--inv needs an analysis of the shipped While that has an `invariant` predicate");
  }
  const commands = new Map(rows("command").map(([label, command]) => [label, command]));
  const comment = commenter(finished, terms.items(start[0]));
  const skip = (point: TermId): string => `skip;${comment(point)}`;
  const block = (term: TermId): Piece[] => [skip(terms.args(term)[0]), ...terms.items(terms.args(term)[1])];

  const piecesOfCommand = (label: TermId, command: TermId): Piece[] => {
    const [first, second, third] = terms.args(command);
    switch (nameOf(terms, command)) {
      case "assignment":
        return [first, " := ", second, ";", comment(label)];
      case "if":
        return ["if ", first, " then {\n", ...block(second), "} else {\n", ...block(third), "};\n", skip(label)];
      case "while":
        return [skip(first), "while ", second, " do {\n", ...block(third), "};\n", skip(label)];
      default:
        return [skip(label)];
    }
  };

  let text = "";
  const pending: Piece[] = terms.items(program[1]).reverse();
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece === "string") {
      text += piece;
      continue;
    }
    const command = commands.get(piece);
    const pieces = command ? piecesOfCommand(piece, command) : piecesOfExpression(terms, piece);
    for (const next of pieces.reverse()) pending.push(next);
  }
  return text;
}
