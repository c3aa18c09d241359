(var x int) (x := 1)
(function show () void (print x))
(block (var x int) (x := 2) (fun-call show ()))
