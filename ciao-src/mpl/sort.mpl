// A linked list, kept in the order that a function value gives.
(struct Node ((value int) (next Node)))
(var end Node)
(end := (new-struct Node))

(function descending ((a int) (b int)) bool (return (a > b)))

// `list` points to the variable that holds the first node.
(function insert ((list [pointer of Node]) (value int) (before [function of [int int] bool])) void
  (block
    (var node Node)
    (node := (new-struct Node))
    (node . value := value)
    (if-m (((* list) = end) or (fun-call before (value ((* list) . value)))) then (block
      (node . next := (* list))
      (* list := node)
      (return)))
    (var at Node)
    (at := (* list))
    (while-m ((at . next) != end) do (block
      (if-m (fun-call before (value ((at . next) . value))) then (break))
      (at := (at . next))))
    (node . next := (at . next))
    (at . next := node)))

(var order [function of [int int] bool])
(var list Node)
(var i int)
(order := descending)
(list := end)
(i := 1)
(while-m (i <= 6) do (block
  (fun-call insert ((& list) ((i * 5) mod 7) order))
  (i := (i + 1))))

(label next)
(print (list . value))
(list := (list . next))
(if-m (list != end) then (goto next))
