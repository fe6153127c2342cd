;; The smallest example of control-flow analysis, from
;; Galletta's lectures. Point at x: the second lambda flows to
;; it. Point at y: nothing does, as its lambda is never called.
((lambda (x) x)
 (lambda (y) y))
