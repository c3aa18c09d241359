(function sum ((n int)) int (if-m (n = 0) then (return 0) else (return (n + (fun-call sum ((n - 1)))))))
(print (fun-call sum (100000)))
