(* Zero is always handled. Negative is not, though this run never raises it. *)
let divide a b = if b = 0 then raise Zero a else a / b in
let check n = if n < 0 then raise Negative n else n in
try check (divide 12 0) with Zero a -> a + 1
