// Recursion, and a name with two overloads.
(function fib ((n int)) int
  (if-m (n < 2) then (return n)
   else (return ((fun-call fib ((n - 1))) + (fun-call fib ((n - 2)))))))

// The same numbers in linear time: `a` and `b` are the two latest.
(function fib ((n int) (a int) (b int)) int
  (if-m (n = 0) then (return a)
   else (return (fun-call fib ((n - 1) b (a + b))))))

(print (fun-call fib (8)))
(print (fun-call fib (50 0 1)))
