(* A list is inl () or inr (head, tail). The result is 1 + 4 + 9 + 16. *)
let rec upto n = if n = 0 then inl () else inr (n, upto (n - 1)) in
let rec fold f start list =
  case list of inl _ -> start | inr cell -> f (fst cell) (fold f start (snd cell)) in
let addSquare x sum = x * x + sum in
fold addSquare 0 (upto 4)
