/** Explanations as trees of short lines, for a terminal or a page to lay out. */
import { formatPlace, type Span } from "../core/diagnostics.ts";
import type { Rule } from "../core/program.ts";
import { counted } from "../support/wording.ts";
import type { Consumption, RuleAttempt } from "./absence.ts";
import type { Derivation, Inference } from "./derivation.ts";
import { MOST_WAYS } from "./probe.ts";
import type { Shorthand } from "./shorthand.ts";

export interface Outline {
  /** A fact, an equality or a premise. */
  readonly text: string;
  /** Where it comes from, or what became of it. */
  readonly note?: string;
  readonly rule?: string;
  readonly children: Outline[];
}

/** Shipped specs and those in other folders go by their file's name alone. */
function place(at: Span | undefined): string {
  return at ? `, ${formatPlace(at).replace(/^.*[/\\]/, "")}` : "";
}

const byRule = ({ name, at }: Rule): string => `rule ${name}${place(at)}`;
const leaf = (text: string, note?: string): Outline => ({ text, note, children: [] });

export function consumedNote({ rule, step }: Consumption): string {
  return `consumed at step ${step} by ${byRule(rule)}`;
}

/** Each firing's premises are shown once, where it first appears. */
export function derivationOutline(shorthand: Shorthand, root: Derivation): Outline {
  const shown = new Set<Inference>();
  const top: Outline[] = [];
  const pending: (() => void)[] = [];

  function conclude(text: string, inference: Inference | undefined, origin: string, into: Outline[]): Outline {
    const isRepeat = inference !== undefined && shown.has(inference);
    const hasGrounds = (inference?.rule.premises.length ?? 0) > 0;
    const rest = !hasGrounds ? "" : !inference?.grounds ? "; raise --depth for more" : isRepeat ? "; see above" : "";
    const note = inference ? byRule(inference.rule) + rest : origin;
    const outline: Outline = { text, note, rule: inference?.rule.name, children: [] };
    into.push(outline);
    if (!inference || isRepeat) return outline;
    shown.add(inference);
    const { children } = outline;
    for (const ground of inference.grounds?.toReversed() ?? []) {
      pending.push(() => {
        if (ground.kind === "fact") fact(ground, children);
        else children.push(leaf(shorthand.premise(ground.premise, inference.substitution), "holds"));
      });
    }
    return outline;
  }

  function fact({ fact, inference, at, equalities }: Derivation, into: Outline[]): void {
    const position = pending.length;
    const given = at ? `initial fact${place(at)}` : "initial fact, from the input";
    const { children } = conclude(shorthand.fact(fact), inference, given, into);
    const uses = equalities.toReversed().map(({ left, right, by, at, inference }) => (): void => {
      const origin = by === "equalities" ? "by the program's equalities" : by + place(at);
      conclude(`using ${shorthand.term(left)} = ${shorthand.term(right)}`, inference, origin, children);
    });
    pending.splice(position, 0, ...uses);
  }

  fact(root, top);
  for (let task = pending.pop(); task; task = pending.pop()) task();
  return top[0];
}

const CAUSES = { "no rule": "which no rule concludes", circular: "which leads back to a fact wanted above" };

function failure(shorthand: Shorthand, attempt: RuleAttempt, otherwise: string): Outline[] {
  const { rule, failing, substitution, ways, instead, cause } = attempt;
  if (!failing) return [];
  const others = ways === MOST_WAYS ? "many other ways" : counted(ways - 1, "other way");
  const notes = [
    ...(typeof cause === "string" ? [CAUSES[cause]] : []),
    ...(ways > 1 ? [`${others} of getting here failed too`] : []),
  ];
  let verb = failing.kind === "atom" ? "lacks" : "fails";
  if (!rule.premises.includes(failing)) verb = "would conclude it only if";
  const children = [
    ...(instead ? [leaf(`there is ${shorthand.fact(instead)} instead`)] : []),
    ...(typeof cause === "object" ? [attemptOutline(shorthand, cause, otherwise)] : []),
  ];
  return [
    { text: `${verb} ${shorthand.premise(failing, substitution)}`, note: notes.join("; ") || undefined, children },
  ];
}

/** `otherwise` is the verdict on a rule whose premises can all be met. */
export function attemptOutline(shorthand: Shorthand, attempt: RuleAttempt, otherwise: string): Outline {
  const { rule, failing, has, lost } = attempt;
  const position = failing ? rule.premises.indexOf(failing) : -1;
  let verdict = lost ? "never had its premises all at once, or lost one to another firing" : otherwise;
  if (failing) verdict = position < 0 ? "concludes other facts" : `fails at its premise ${shorthand.written(failing)}`;
  return {
    text: `rule ${rule.name} ${verdict}`,
    note: place((position < 0 ? undefined : failing?.at) ?? rule.at).slice(2) || undefined,
    rule: rule.name,
    children: [
      ...has.map((fact) => leaf(`has ${shorthand.fact(fact)}`)),
      ...failure(shorthand, attempt, otherwise),
      ...(lost ? [leaf(`loses ${shorthand.fact(lost)}`, consumedNote(lost))] : []),
    ],
  };
}

export function* outlineLines(root: Outline): Iterable<string> {
  const pending = [{ outline: root, lead: "", indent: "" }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { outline, lead, indent } = next;
    yield `${lead}${outline.text}${outline.note ? `   [${outline.note}]` : ""}`;
    for (const [at, child] of outline.children.toReversed().entries()) {
      const [branch, trunk] = at === 0 ? ["└ ", "  "] : ["├ ", "│ "];
      pending.push({ outline: child, lead: indent + branch, indent: indent + trunk });
    }
  }
}
