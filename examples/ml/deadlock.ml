(* One message and two receivers: if the spawned one gets it, the program waits for ever. *)
let c = channel in
spawn (send c 1);
spawn (receive c);
receive c
