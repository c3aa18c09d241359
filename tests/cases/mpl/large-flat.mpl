// Each round makes places and kills them, and leaves its block in one of two ways.
(var i int) (i := 0)
(var p [pointer of int])
(label again)
(while-m (i < 2000000) do (block
  (var x int) (x := i)
  (p := (& x))
  (i := ((* p) + 1))
  (p := (new-pointer int))
  (delete-pointer p)
  (if-m ((i mod 2) = 0) then (goto again))))
(print i)
