(* If both sides read before either writes, one update is lost. *)
let n = ref 0 in
(n := !n + 1 || n := !n + 1);
!n
