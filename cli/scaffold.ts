/** The files of a new language: numbers, functions and `let`, to be changed at will. */

const GRAMMAR = `// The syntax, in Ohm: https://ohmjs.org/docs/syntax-reference
Language {
  Program = Exp
  Exp = word<"let"> name "=" Exp word<"in"> Exp  -- let
      | word<"fun"> name "->" Exp                -- fun
      | Call ("+" Call)*                         -- sum
  Call = Atom Atom*
  Atom = "(" Exp ")"                             -- group
       | number                                  -- number
       | name

  number (a number) = digit+
  name (a variable) = ~keyword letter alnum*
  keyword = word<"let"> | word<"in"> | word<"fun">
  word<text> = text ~alnum

  space += "%" (~"\\n" any)*                      -- comment
}
`;

const interpreter = (extension: string): string => String.raw`% What a ${extension} program means.

% A label is a place in the source. A binder is a function, so E(Y) substitutes Y for its variable.
sort exp = num(int) | add(exp, exp) | fun(label, label, exp -> exp) | app(exp, exp).
sort value = number(int) | function(label, label, exp -> exp).
sort frame = addTo(exp) | addedTo(int) | applyTo(exp) | call(label, exp -> exp).
sort dest = top.

pred eval(exp, dest).            % eval(E, D): the value of E is wanted at the destination D
pred return(value, dest).        % return(V, D): V has arrived at D
pred comp(dest, frame, dest).    % comp(D1, F, D): F waits at D1, on the way to a value for D
pred !bind(exp, value).          % persistent, since a variable may be used many times
pred result(value).

rule number:   eval(num(N), D) -o return(number(N), D).
rule left:     eval(add(E1, E2), D) -o exists D1. eval(E1, D1), comp(D1, addTo(E2), D).
rule right:    comp(D1, addTo(E2), D), return(number(M), D1) -o exists D2. eval(E2, D2), comp(D2, addedTo(M), D).
rule add:      comp(D2, addedTo(M), D), return(number(N), D2) -o return(number(M + N), D).

rule variable: eval(X, D), !bind(X, V) -o return(V, D).
rule function: eval(fun(L, X, E), D) -o return(function(L, X, E), D).
rule operator: eval(app(E1, E2), D) -o exists D1. eval(E1, D1), comp(D1, applyTo(E2), D).
rule operand:  comp(D1, applyTo(E2), D), return(function(_, X, E), D1)
               -o exists D2. eval(E2, D2), comp(D2, call(X, E), D).
rule call:     comp(D2, call(_X, E), D), return(V, D2) -o exists Y. !bind(Y, V), eval(E(Y), D).

rule finish:   return(V, top) -o result(V).

output result "Result".

% One clause for each case of the grammar, with a variable or _ for each of its parts.
grammar "grammar.ohm" for "${extension}".

parse Program(E) -o eval(E, top).
parse Exp_let(_, X, _, E, _, Body) = app(fun(here, span(X), \X. Body), E).
parse Exp_fun(_, X, _, Body) = fun(here, span(X), \X. Body).
parse Exp_sum(First, _, Next) = foldl(Next, First, \left. add(left, Next)).
parse Call(First, Next) = foldl(Next, First, \left. app(left, Next)).
parse Atom_group(_, E, _) = E.
parse Atom_number(N) = num(N).
`;

const ANALYSIS = `% The functions and the signs that each variable may hold, from the interpreter's own rules.
approximate "interpreter.lla".

% Each fresh name becomes a piece of the program, so that there are finitely many.
sort exp += var(label).
sort dest += of(exp).

skolem left:     D1 = of(E1).
skolem right:    D2 = of(E2).
skolem operator: D1 = of(E1).
skolem operand:  D2 = of(E2).
skolem call:     Y = var(_X).

abstract int by signs.

pred !binds(label, label).
pred !sign(label, int).

rule binds: !bind(var(X), function(F, _, _)) -o !binds(X, F).
rule sign:  !bind(var(X), number(N)) -o !sign(X, N).

output binds "Functions that each variable may hold".
output sign "Signs that each variable may have".
`;

const EXAMPLE = `let twice = fun f -> fun x -> f (f x) in
let next = fun n -> n + 1 in
twice next 40
`;

const test = (extension: string): string => `% lla test runs this on example${extension}, the program of the same name.
import "interpreter.lla".

expect result(number(42)).
expect no comp(_, _, _).
`;

/** By file name. `extension` is that of the language's programs, with its dot. */
export function scaffold(extension: string): ReadonlyMap<string, string> {
  return new Map([
    ["grammar.ohm", GRAMMAR],
    ["interpreter.lla", interpreter(extension)],
    ["analysis.lla", ANALYSIS],
    [`example${extension}`, EXAMPLE],
    ["example.lla", test(extension)],
  ]);
}
