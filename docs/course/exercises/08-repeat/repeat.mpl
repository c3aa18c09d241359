// Lesson 8: give repeat-m its rule in repeat.ctsl. This must then print 1, 3 and 10.
(var i int) (i := 0)
(repeat-m (block
  (i := (i + 1))
  (if-m ((i mod 2) = 0) then (continue))
  (print i))
 until (i >= 4))
(repeat-m (block (print 10) (break)) until false)
