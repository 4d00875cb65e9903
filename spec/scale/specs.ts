/** Specs that grow in one dimension each. Each states its right answer in `expect`s. */

export type Sized = (size: number) => string;

export function each(size: number, item: (at: number) => string, separator = "\n"): string {
  return Array.from({ length: size }, (_, at) => item(at)).join(separator);
}

export function list(size: number, item: (at: number) => string): string {
  return each(size, item, ", ");
}

function backwards(size: number, item: (at: number) => string, separator?: string): string {
  return each(size, (at) => item(size - 1 - at), separator);
}

function chain(mark: "" | "!", lines: typeof each): Sized {
  return (n) => `${each(n + 1, (i) => `pred ${mark}p${i}(int).`)}
    ${lines(n, (i) => `rule r${i}: ${mark}p${i}(X) -o ${mark}p${i + 1}(X).`)}
    ${mark}p0(7). output p${n}. expect ${mark}p${n}(7).`;
}

function strata(lines: typeof each): Sized {
  return (n) => `${each(2 * n + 1, (i) => `pred !p${i}.`)} pred !go.
    ${lines(2 * n, (i) => `rule r${i}: !go, not !p${i} -o !p${i + 1}.`)}
    !go, !p0. output p0. expect !p${2 * n}. expect no !p${2 * n - 1}.`;
}

/** These grow in the number of declarations. */
export const LONG: Readonly<Record<string, Sized>> = {
  "a chain of linear rules": chain("", each),
  "a chain of linear rules, backwards": chain("", backwards),
  "a chain of persistent rules": chain("!", each),
  "a chain of persistent rules, backwards": chain("!", backwards),
  "a chain of joins": (n) => `${each(n + 1, (i) => `pred !p${i}(int, int).`)} pred !e(int, int).
    ${each(n, (i) => `rule r${i}: !p${i}(X, V), !e(X, Y) -o !p${i + 1}(Y, V).`)}
    !p0(1, 7), !e(1, 1). output p${n}. expect !p${n}(1, 7).`,
  "linear rules on one predicate": (n) => `pred at(int).
    ${each(n, (i) => `rule r${i}: at(${i}) -o at(${i + 1}).`)} at(0). expect at(${n}).`,
  "persistent rules on one predicate": (n) => `sort t = f(string, int). pred !at(t). pred !go. output go.
    ${backwards(n, (i) => `rule r${i}: !go, !at(f("${i}", X)) -o !at(f("${i + 1}", X)).`)}
    rule go: !at(_) -o !go. !at(f("0", 7)). expect !at(f("${n}", 7)).`,
  "a rule for each constructor": (n) => `sort s = ${each(n + 1, (i) => `c${i}`, " | ")}. pred at(s, s).
    ${each(n, (i) => `rule r${i}: at(c${i}, X) -o at(c${i + 1}, X).`)} at(c0, c0). expect at(c${n}, c0).`,
  "rules that want one fact": (n) => `pred !go. pred !p(int). output go.
    ${each(n, (i) => `rule r${i}: !go -o !p(${i}).`)} rule go: () -o !go. expect !p(0), !p(${n - 1}).`,
  "rules that pass a token": (n) => `pred token. pred at(int).
    ${each(n, (i) => `rule r${i}: token, at(${i}) -o token, at(${i + 1}).`)} token, at(0). expect at(${n}).`,
  "rules told apart by a guard": (n) => `pred at(int).
    ${each(n, (i) => `rule r${i}: at(X), X = ${i} -o at(X + 1).`)} at(0). expect at(${n}).`,
  "rules with fresh names": (n) => `sort d. ${each(n + 1, (i) => `pred p${i}(d).`)} pred go.
    ${each(n, (i) => `rule r${i}: p${i}(_) -o exists D. p${i + 1}(D).`)}
    rule go: go -o exists D. p0(D). go. expect p${n}(_).`,
  strata: strata(each),
  "strata, backwards": strata(backwards),
  predicates: (n) => `${each(n, (i) => `pred p${i}(int). p${i}(${i}).`)} expect p${n - 1}(${n - 1}).`,
  "inputs and outputs": (n) => `${each(n, (i) => `pred !p${i}(int). input p${i}. output p${i} "P ${i}". !p${i}(1).`)}
    expect !p0(1).`,
  "a chain of sorts": (n) => `${each(n, (i) => `sort s${i} = c${i}(s${i + 1}) | z${i}.`)} sort s${n} = a | b.
    pred !p(s0). equation a = b. !p(z0). expect !p(z0).`,
  "equated sorts and maps": (n) => `pred !p(s0).
    ${each(n, (i) => `sort s${i} = a${i} | b${i} | m${i}(map(k${i}, int)). sort k${i}. equation a${i} = b${i}.`)}
    !p(a0). expect !p(b0).`,
  "a chain of defs": (n) => `def d0 = 0. ${backwards(n, (i) => `def d${i + 1} = d${i} + 1.`)}
    pred p(int). p(d${n}). expect p(${n}).`,
  "initial facts": (n) => `pred p(int). ${list(n, (i) => `p(${i})`)}. expect p(${n - 1}).`,
  "closed equations": (n) => `sort s = c(int). pred !p(s).
    ${each(n, (i) => `equation c(${i}) = c(${i + 1}).`)} !p(c(0)). expect !p(c(${n})).`,
  "equations with variables": (n) => `sort s = ${each(n + 1, (i) => `c${i}(int)`, " | ")}. pred !p(s).
    ${each(n, (i) => `equation c${i}(X) = c${i + 1}(X).`)} !p(c0(7)). expect !p(c${n}(7)).`,
  "ordered rules": (n) => `${each(n + 1, (i) => `ordered pred p${i}.`)}
    ${each(n, (i) => `rule r${i}: p${i} -o p${i + 1}.`)} p0. expect p${n}.`,
  expectations: (n) => each(n, (i) => `pred p${i}(int). p${i}(${i}). expect p${i}(${i}).`),
  "rules that cannot fire": (n) => `pred p(int, int). pred q.
    ${each(n, (i) => `rule r${i}: p(${i}, Value) -o q. p(-${i + 1}, 0).`)} expect no q.`,
};

const numbered = (i: number): string => `X${i}`;

/** These grow in the size of one rule. */
export const WIDE: Readonly<Record<string, Sized>> = {
  "linear premises": (n) => `${each(n, (i) => `pred p${i}(int).`)} pred go. pred done(int).
    rule make: go -o ${list(n, (i) => `p${i}(7)`)}.
    rule r: ${list(n, (i) => `p${i}(X)`)} -o done(X). go. expect done(7).`,
  "persistent premises": (n) => `${each(n, (i) => `pred !p${i}(int).`)} pred !go. pred !done(int). output done.
    rule make: !go -o ${list(n, (i) => `!p${i}(7)`)}.
    rule r: ${list(n, (i) => `!p${i}(X)`)} -o !done(X). !go. expect !done(7).`,
  "copies of a persistent premise": (n) => `pred !given(int). pred !p(int). pred !q(int). rule p: !given(X) -o !p(X).
    rule r: ${list(n, () => "!p(X), !p(_)")} -o !q(X). !given(1), !given(2). expect !q(1), !q(2).`,
  "premises on one predicate": (n) => `pred p(int). pred done.
    rule r: ${list(n, (i) => `p(${i})`)} -o done. ${list(n, (i) => `p(${i})`)}. expect done.`,
  "a path of premises": (n) => `${each(n, (i) => `pred !e${i}(int, int). !e${i}(${i}, ${i + 1}).`)}
    pred !path(int, int). output path.
    rule r: ${backwards(n, (i) => `!e${i}(X${i}, X${i + 1})`, ", ")} -o !path(X0, X${n}). expect !path(0, ${n}).`,
  "ordered premises": (n) => `ordered pred t(int). ordered pred done.
    rule r: ${list(n, (i) => `t(${i})`)} -o done. ${list(n, (i) => `t(${i})`)}. expect done.`,
  "copies of a premise": (n) => `pred egg. pred box.
    rule pack: ${list(n, () => "egg")} -o box. ${list(3 * n - 1, () => "egg")}.
    expect box, box. expect no box, box, box. expect no ${list(n, () => "egg")}.`,
  guards: (n) => `pred p(int). pred q(int).
    rule r: p(X0), ${backwards(n, (i) => `X${i + 1} = X${i} + 1, X${i} != -1`, ", ")} -o q(X${n}). p(0). expect q(${n}).`,
  negations: (n) => `pred !p(int). pred !q(int, int). pred !r(int).
    rule r: !p(X), ${list(n, (i) => `not !q(X, ${i}), not !q(_, -${i + 1})`)} -o !r(X).
    !p(1), !p(2), !q(2, ${n - 1}). expect !r(1). expect no !r(2).`,
  choices: (n) => `pred go. pred p(list(int)).
    rule r: go, ${list(n, (i) => `choose X${i} in 1 .. 1`)} -o p([${list(n, numbered)}]). go. expect p(1 :: _).`,
  conclusions: (n) => `${each(n, (i) => `pred !q${i}(int).`)} pred p(int). output p.
    rule r: p(X) -o ${list(n, (i) => `!q${i}(X + ${i})`)}. p(1). expect !q${n - 1}(${n}).`,
  "fresh names": (n) => `sort d. pred go. pred p(d).
    rule r: go -o exists ${list(n, numbered)}. ${list(n, (i) => `p(X${i})`)}. go. expect p(A), p(B), A != B.`,
  "defined existentials": (n) => `pred p(int). pred q(int).
    rule r: p(X${n}) -o exists ${list(n, numbered)}. ${list(n, (i) => `X${i} = X${i + 1} + 1`)}, q(X0).
    p(0). expect q(${n}).`,
  "the arity of a predicate": (n) => `pred !p(${list(n, () => "int")}). pred !q(${list(n, () => "int")}). pred !r(int).
    rule copy: !p(${list(n, numbered)}) -o !q(${list(n, numbered)}).
    rule r: !p(${list(n, numbered)}), !q(${list(n, numbered)}) -o !r(X${n - 1}).
    !p(${list(n, String)}). output r. expect !r(${n - 1}).`,
  "the arity of a constructor": (n) => `sort s = c(${list(n, () => "int")}). pred p(s). pred q(s).
    rule r: p(c(${list(n, numbered)})) -o q(c(${backwards(n, numbered, ", ")})).
    p(c(${list(n, String)})). expect q(c(${n - 1}, ${list(n - 1, () => "_")})).`,
  "a list pattern": (n) => `pred p(list(int)). pred q(list(int)).
    rule r: p([${list(n, numbered)}]) -o q([${backwards(n, numbered, ", ")}]).
    p([${list(n, String)}]). expect q(${n - 1} :: _).`,
  "a map in a conclusion": (n) => `pred p(int). pred q(map(int, int)).
    rule r: p(X) -o q({${list(n, (i) => `${i}: X`)}}). p(7). expect q(M), M[${n - 1}] = 7.`,
  "an equation's pattern": (n) => `sort s = f(list(int)) | g(list(int)). pred !p(s).
    equation f([${list(n, numbered)}]) = g([${list(n, numbered)}]).
    !p(f([${list(n, String)}])). expect !p(g(_)).`,
  "variables used once": (n) => `pred p(list(int)). pred q.
    rule r: p([${list(n, (i) => `Item${i}`)}]) -o q. p([${list(n, String)}]). expect q.`,
};

/** These grow in the number of errors. */
export const FAULTY: Readonly<Record<string, Sized>> = {
  "undeclared predicates": (n) => each(n, (i) => `pred known${i}. unknown${i}.`),
  "terms of the wrong sort": (n) =>
    `sort s = ${each(n, (i) => `c${i}`, " | ")}. pred p(s). ${each(n, (i) => `p(${i}).`)}`,
  "unbound variables": (n) => `pred p(list(int)).
    rule r: p([${list(n, (i) => `Left${i}`)}]), ${list(n, (i) => `Other${i} < 1`)} -o p([${list(n, (i) => `Right${i}`)}]).`,
  "a cycle of negations": (n) => each(n, (i) => `pred !p${i}. rule r${i}: not !p${i} -o !p${(i + 1) % n}.`),
};
