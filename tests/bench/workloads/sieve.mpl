// Counts the primes below a limit by the sieve of Eratosthenes.
(function primes ((limit int)) int (block
  (var prime [array of bool]) (var count int) (var i int)
  (prime := (new-array bool limit))
  (i := 0)
  (while-m (i < limit) do (block (prime [i] := true) (i := (i + 1))))
  (count := 0)
  (i := 2)
  (while-m (i < limit) do (block
    (if-m (prime [i]) then (block
      (var j int)
      (count := (count + 1))
      (j := (i * i))
      (while-m (j < limit) do (block (prime [j] := false) (j := (j + i))))))
    (i := (i + 1))))
  (return count)))
(print (fun-call primes (10000000)))
