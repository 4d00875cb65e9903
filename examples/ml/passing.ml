(* Each function uses its argument twice, or not at all. The result counts the evaluations. *)
let count use = let n = ref 0 in use (fun _ -> n := !n + 1); !n in
((count (fun tick -> (fun x -> x; x) (tick ())),
  count (fun tick -> (fun byname x -> x; x) (tick ()))),
 (count (fun tick -> (fun byneed x -> x; x) (tick ())),
  count (fun tick -> (fun byneed x -> ()) (tick ()))))
