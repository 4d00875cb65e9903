% Fig. 3 in Constraint Handling Rules. Names and destinations are ground integers, so that look-ups are hashed.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint eval(+any, +int), return(+any, +int), bind(+int, +any),
                  operator(+int, +any, +int), operand(+any, +int, +int), called(+int, +int).

variable @ bind(X, V) # passive \ eval(name(X), D) <=> return(V, D).
lambda   @ eval(lam(X, E), D) <=> return(lam(X, E), D).
operator @ eval(app(E1, E2), D) <=> fresh(D1), operator(D1, E2, D), eval(E1, D1).
operand  @ operator(D1, E2, D) # passive, return(V1, D1) <=> fresh(D2), operand(V1, D2, D), eval(E2, D2).
call     @ operand(lam(X, E), D2, D) # passive, return(V2, D2) <=>
           fresh(Y), fresh(D0), bind(Y, V2), substitute(E, X, name(Y), Body), called(D0, D), eval(Body, D0).
return   @ called(D0, D) # passive, return(V, D0) <=> return(V, D).

fresh(N) :- nb_getval(names, M), N is M + 1, nb_setval(names, N).

substitute(var(Y), X, T, R) :- ( X == Y -> R = T ; R = var(Y) ).
substitute(name(N), _, _, name(N)).
substitute(app(A, B), X, T, app(A1, B1)) :- substitute(A, X, T, A1), substitute(B, X, T, B1).
substitute(lam(Y, E), X, T, lam(Y, E1)) :- ( X == Y -> E1 = E ; substitute(E, X, T, E1) ).

% Prints the variable of the resulting lambda.
main([File]) :-
    read_file_to_terms(File, [E], []),
    nb_setval(names, 0),
    eval(E, 0),
    find_chr_constraint(return(lam(X, _), 0)),
    writeln(X).

:- initialization(main, main).
