;; From section 3 of the paper that solves 0CFA with SAT.
;; Only (lambda (a) ...) flows to x and y, and only
;; (lambda (z) ...) to a and z. Set CFA to sat, maxsat or bdd
;; to have a solver find that.
;;
;; The program never ends, which is what Stop is for.
((lambda (x)
   ((lambda (y)
      (y (lambda (z) (x z))))
    x))
 (lambda (a) (a a)))
