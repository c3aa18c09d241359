// A run that goes wrong: the pointer outlives the variable that it points to.
(var p [pointer of int])
(block
  (var x int)
  (x := 7)
  (p := (& x))
  (print (* p)))
(print (* p))
