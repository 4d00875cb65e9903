/** Inputs that the tests of several formats share. */

/** What HTML, LaTeX and DOT would each take for markup. */
export const HOSTILE = String.raw`</script><b id=x>$&%#^_~{}\N <!-- &lt; " ]; a -> b`;

/** A language that nothing shipped knows: lines of `NAME: next NAME` or `NAME: say "TEXT"`, starting at the first. */
export const HOPS = String.raw`
sort line = line(label, action).
sort action = next(string) | say(string).

pred at(line).
pred !named(string, line).
pred !leads(label, label).
pred !says(label, string).
pred start(string).
output leads "Jumps", says "Sayings".

grammar """
Hops {
  Program = Line+
  Line = name ":" Action
  Action = "next" name  -- next
         | "say" text   -- say
  name = letter+
  text = (~"\n" any)+
}
""" for ".hops".

parse Program(_) -o start("main").
parse Line(N, _, A) -o !named(N, line(here, A)).
parse Action_next(_, N) = next(N).
parse Action_say(_, T) = say(T).

rule start: start(N), !named(N, Line) -o at(Line).
rule next: at(line(L, next(N))), !named(N, line(M, A)) -o at(line(M, A)), !leads(L, M).
rule say: at(line(L, say(T))) -o !says(L, T).
`;

export const HOPS_FILES = {
  "hops.lla": HOPS,
  "all.lla": 'approximate "hops.lla".',
  "p.hops": `main: next last\nidle: next main\nlast: say ${HOSTILE}\n`,
};

/** Four lines for each function. Each passes a lambda of its own to the next, and has a branch that is never taken. */
export function longScheme(functions: number): string {
  const definitions = Array.from({ length: functions }, (_, n) =>
    [
      `(define (f${n} g x)`,
      `  (if #t`,
      `      (${n + 1 < functions ? `f${n + 1}` : "finish"} (lambda (y${n}) (g y${n})) x)`,
      `      (dead${n})))`,
    ].join("\n"),
  );
  return [...definitions, "(define (finish g x) (g x))", "(f0 (lambda (z) z) 1)"].join("\n");
}
