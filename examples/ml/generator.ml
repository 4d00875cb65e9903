(* A loop made of one continuation, thrown to again and again. *)
let total = ref 0 in
let state = callcc k -> (k, 4) in
if snd state = 0 then !total
else (total := !total + snd state; throw (fst state) (fst state, snd state - 1))
