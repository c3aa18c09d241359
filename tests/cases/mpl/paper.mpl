\\ A program as the MPL paper writes one: in a `seq`, with commas and with quoted symbols.
(seq
  (struct pair ((left int), (right int)))
  (var p pair) (p := (new-struct pair))
  (var row [array of int]) (row := (new-array int 2))
  (row "[" 1 "]" := 0)
  (label again)
  (seq (p "." left := (row "[" 1 "]")))
  (print (p "." left))
  (row "[" 1 "]" := ((p "." left) + 1))
  (if-m ((p "." left) < 1) then (goto again)))
