(var p [pointer of int]) (if-m true then (print -12) else (print-all x1)) // (var)
