// Recursive Fibonacci: 29,860,703 calls.
(function fib ((n int)) int
  (if-m (n < 2) then (return n)
   else (return ((fun-call fib ((n - 1))) + (fun-call fib ((n - 2)))))))
(print (fun-call fib (35)))
