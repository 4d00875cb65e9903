/** Generated programs, each under a generated approximation file. */
import fc from "fast-check";
import { atom, equation, type ProgramText, programs, type RuleText } from "./programs.ts";
import { type Tape, written } from "./tape.ts";
import { TermWriter } from "./terms.ts";

function changesTo(rule: RuleText, name: string, tape: Tape, base: ProgramText): string[] {
  const writer = new TermWriter(tape);
  writer.variables.push(...rule.variables);
  const changes = rule.fresh.map((fresh) => `skolem ${name}: ${fresh.name} = ${writer.term(fresh.sort, "value", 1)}.`);
  const premise = tape.pick(rule.premises);
  const others = rule.premises.filter((other) => other !== premise).join();
  const isSpare = (premise.match(/X\d+/g) ?? []).every((variable) => others.includes(variable));
  if (tape.oneIn(3) && isSpare && others !== "") changes.push(`drop ${name}: ${premise}.`);
  if (tape.oneIn(6)) {
    const { name: predicate, args } = tape.pick(base.words.lower);
    changes.push(`also ${name}: ${atom(writer, { name: predicate.replace(/^!?/, "!"), args }, "value")}.`);
  }
  return changes;
}

export interface Approximated {
  readonly base: string;
  /** It approximates "base.lla". */
  readonly approximation: string;
}

export function approximatedPrograms(): fc.Arbitrary<Approximated> {
  const bases = fc.oneof(
    { weight: 3, arbitrary: programs({ linear: true, equalities: false }) },
    { weight: 1, arbitrary: programs({ linear: true, equalities: true }) },
  );
  return fc
    .tuple(
      bases,
      written(160, (tape) => tape),
    )
    .map(([base, unread]) => {
      const tape = unread.rewound();
      const equations = tape.oneIn(2) ? [equation(tape, base.words)] : [];
      if (tape.oneIn(12)) equations.push("equation k1 = k2.");
      const changes = base.rules.flatMap((rule, at) => changesTo(rule, `r${at}`, tape, base));
      return { base: base.text, approximation: ['approximate "base.lla".', ...equations, ...changes].join("\n") };
    });
}
