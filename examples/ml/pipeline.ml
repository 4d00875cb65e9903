(* A server doubles what it is sent. Requests and replies never cross. *)
let requests = channel in
let replies = channel in
spawn (send replies (2 * receive requests));
send requests 21;
receive replies
