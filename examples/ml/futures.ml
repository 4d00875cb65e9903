(* The two halves of each sum are computed at once. *)
let rec fib n =
  if n < 2 then n
  else let other = future (fib (n - 1)) in fib (n - 2) + touch other in
fib 7
