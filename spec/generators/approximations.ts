/** Generated programs, each under one generated approximation file or a stack of two. */
import fc from "fast-check";
import { atom, equation, type Features, type ProgramText, programs, type RuleText, rule } from "./programs.ts";
import { type Tape, written } from "./tape.ts";
import { TermWriter } from "./terms.ts";

const DOMAINS = ["intervals", "intervals", "signs", "parity", "intervals(-2, 3)", "intervals(1, 0)", "any"];

function changesTo(rule: RuleText, name: string, tape: Tape, base: ProgramText): string[] {
  const writer = new TermWriter(tape, base.words.features);
  writer.variables.push(...rule.variables);
  const changes = rule.fresh.map((fresh) => `skolem ${name}: ${fresh.name} = ${writer.term(fresh.sort, "value", 1)}.`);
  const premise = tape.pick(rule.premises);
  const others = rule.premises.filter((other) => other !== premise && /^!?t?u?[pqr]\(/.test(other)).join();
  const isSpare =
    !premise.startsWith("choose") && (premise.match(/X\d+/g) ?? []).every((name) => others.includes(name));
  if (tape.oneIn(3) && isSpare && others !== "") changes.push(`drop ${name}: ${premise}.`);
  if (tape.oneIn(6)) {
    const { name: predicate, args } = tape.pick(base.words.lower);
    changes.push(`also ${name}: ${atom(writer, { name: predicate.replace(/^!?/, "!"), args }, "value")}.`);
  }
  return changes;
}

/** The premises as an approximation writes them, where every predicate is persistent. */
const persistent = (premises: string): string => premises.replace(/\b(t[pqr])\b/g, "!$1");

/** `expect no`s that deny the questions, each directly or through a rule that reads the results. */
function proofsOf(questions: readonly string[], tape: Tape): { readers: string[]; proofs: string[] } {
  const readers: string[] = [];
  const proofs = questions.map(persistent).map((premises, at) => {
    if (!tape.oneIn(3)) return `expect no ${premises}.`;
    readers.push(`pred !seen${at}. rule reader${at}: ${premises} -o !seen${at}.`);
    return `expect no !seen${at}.`;
  });
  return { readers, proofs };
}

export interface Approximated {
  /** "base.lla", and "lower.lla" if the approximation is stacked on another. */
  readonly files: Readonly<Record<string, string>>;
  readonly approximation: string;
  /** Premises, as the base would write them. The approximation has an `expect no` for each, in this order. */
  readonly questions: readonly string[];
}

/** Deals the lines out to one approximation file, or two. */
export function stacked(
  base: string,
  lines: readonly string[],
  questions: readonly string[],
  tape: Tape,
): Approximated {
  const { readers, proofs } = proofsOf(questions, tape);
  const layers: string[][] = tape.oneIn(3) ? [[], []] : [[]];
  for (const line of [...new Set(lines), ...readers]) tape.pick(layers).push(line);
  const [top, lower] = layers;
  const over = (file: string, own: readonly string[]): string => [`approximate "${file}".`, ...own].join("\n");
  const files = { "base.lla": base, ...(lower && { "lower.lla": over("base.lla", lower) }) };
  return { files, approximation: over(lower ? "lower.lla" : "base.lla", [...top, ...proofs]), questions };
}

function approximated(base: ProgramText, tape: Tape, asked: readonly RuleText[]): Approximated {
  const { numeric } = base.words.features;
  const lines = tape.several(0, 2, () => equation(tape, base.words));
  if (!numeric && tape.oneIn(12)) lines.push("equation k1 = k2.");
  if (numeric ? !tape.oneIn(8) : tape.oneIn(4)) lines.push(`abstract int by ${tape.pick(DOMAINS)}.`);
  lines.push(...base.rules.flatMap((rule, at) => changesTo(rule, `r${at}`, tape, base)));
  const questions = asked.map(({ premises }) => premises.join(", "));
  return stacked(base.text, lines, questions, tape);
}

export function approximatedPrograms({ numeric }: Pick<Features, "numeric"> = {}): fc.Arbitrary<Approximated> {
  const bases = fc.oneof(
    { weight: 3, arbitrary: programs({ linear: true, equalities: false, numeric }) },
    { weight: 1, arbitrary: programs({ linear: false, equalities: false, numeric }) },
    { weight: numeric ? 3 : 1, arbitrary: programs({ linear: true, equalities: true, numeric }) },
  );
  const tapes = [240, 300].map((length) => written(length, (tape) => tape));
  return fc.tuple(bases, ...tapes).map(([base, ...unread]) => {
    const [tape, asking] = unread.map((one) => one.rewound());
    const negative = base.rules.filter(({ premises }) => /not |!=/.test(premises.join()));
    return approximated(base, tape, [...negative.slice(0, 2), ...asking.several(1, 3, () => rule(asking, base.words))]);
  });
}
