import { expect, it } from "vitest";
import { hasLinearPredicates } from "../../engine/core/rules.ts";
import { programOf } from "../support/load.ts";
import { replay, requireSaturatesTo, stepwise, VARIANTS } from "./agreement.ts";

/** What generated programs have caught, shrunk. Each has the number of steps that it takes. */
const CASES: readonly (readonly [name: string, steps: number, text: string])[] = [
  [
    "a `not` with a wildcard sees a fact whose columns can merge",
    0,
    `sort e = b | f(e). sort d = top | under(d). pred t(e, d). pred !p(e, d). pred !u(d, d).
    rule one: !p(f(_), D), t(X, D), not !p(X, _) -o !u(D, D).
    rule two: t(X, D), D = D, not !p(X, _) -o ().
    equation top = top. !p(b, under(top)), t(b, top).`,
  ],
  [
    "an undefined term under `not` is no firing",
    0,
    `sort key = k. pred !p(int). pred !q(map(key, int)). pred !u(int).
    rule missing: !q(M), not !p(M[k]) -o !u(2). rule zero: !u(X), not !p(1 / X) -o !u(1).
    !q({}), !u(0), !p(7).`,
  ],
  [
    "a closed `not` sees its fact without indexes",
    1,
    `sort e = b | c | f(e). pred !q(list(e)). pred !u(list(e)).
    rule one: !q(_), !q(_) -o exists Y. Y = f(b), Y = Y, !q([Y]).
    rule two: !q(L), L != [b], not !q([]) -o !u(L).
    !q([c, b]), !q([]).`,
  ],
  [
    "the terms of a consumed fact stay built",
    1,
    `sort e = a | c | g(e, e). pred t(e). pred !p(e). rule drop: t(_) -o ().
    truncate e to 1. !p(g(c, c)), t(g(g(a, a), a)).`,
  ],
];

it.each(CASES)("%s", (_, steps, text) => {
  const program = programOf(text);
  for (const variant of VARIANTS) expect(replay(program, variant).fired).toHaveLength(steps);
  if (!hasLinearPredicates(program)) requireSaturatesTo(program, stepwise(program, 10) ?? [], VARIANTS);
});
