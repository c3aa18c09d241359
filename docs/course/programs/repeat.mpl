(var i int) (i := 0)
(repeat-m (block
  (i := (i + 1))
  (if-m (i = 2) then (continue))
  (print i))
 until (i >= 2))
(repeat-m (block (print 10) (break)) until false)
