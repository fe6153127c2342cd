;; Three rewriting systems, run to normal form from the leaves up: Peano arithmetic, propositional
;; formulas to disjunctive form, and words in a free group. Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write) (ice-9 match))

;; `step` rewrites a term at its root, or returns #f.
(define (normalize step term)
  (let* ((term (match term
                 ((operator a) (list operator (normalize step a)))
                 ((operator a b) (list operator (normalize step a) (normalize step b)))
                 (atom atom)))
         (rewritten (step term)))
    (if rewritten (normalize step rewritten) term)))

(define peano-step
  (match-lambda
    (('add 'zero y) y)
    (('add ('next x) y) `(next (add ,x ,y)))
    (('subtract x 'zero) x)
    (('subtract 'zero _) 'zero)
    (('subtract ('next x) ('next y)) `(subtract ,x ,y))
    (('multiply 'zero _) 'zero)
    (('multiply ('next x) y) `(add ,y (multiply ,x ,y)))
    (('fibonacci 'zero) 'zero)
    (('fibonacci ('next 'zero)) '(next zero))
    (('fibonacci ('next ('next x))) `(add (fibonacci (next ,x)) (fibonacci ,x)))
    (_ #f)))

(define logic-step
  (match-lambda
    (('implies p q) `(or (not ,p) ,q))
    (('not 'true) 'false)
    (('not 'false) 'true)
    (('not ('not p)) p)
    (('not ('and p q)) `(or (not ,p) (not ,q)))
    (('not ('or p q)) `(and (not ,p) (not ,q)))
    (('and 'true p) p)
    (('and p 'true) p)
    (('and 'false _) 'false)
    (('and _ 'false) 'false)
    (('and ('or p q) r) `(or (and ,p ,r) (and ,q ,r)))
    (('and p ('or q r)) `(or (and ,p ,q) (and ,p ,r)))
    (('and ('and p q) r) `(and ,p (and ,q ,r)))
    (('or 'false p) p)
    (('or p 'false) p)
    (('or 'true _) 'true)
    (('or _ 'true) 'true)
    (('or ('or p q) r) `(or ,p (or ,q ,r)))
    (_ #f)))

(define group-step
  (match-lambda
    (('times 'one x) x)
    (('times x 'one) x)
    (('times ('times x y) z) `(times ,x (times ,y ,z)))
    (('times ('inverse x) x) 'one)
    (('times x ('inverse x)) 'one)
    (('times ('inverse x) ('times x y)) y)
    (('times x ('times ('inverse x) y)) y)
    (('inverse 'one) 'one)
    (('inverse ('inverse x)) x)
    (('inverse ('times x y)) `(times (inverse ,y) (inverse ,x)))
    (_ #f)))

(define (size term)
  (match term
    ((_ a) (+ 1 (size a)))
    ((_ a b) (+ 1 (size a) (size b)))
    (_ 1)))

(define seed 1)

(define (random-below limit)
  (set! seed (modulo (+ (* seed 75) 74) 65537))
  (modulo seed limit))

(define (pick choices) (vector-ref choices (random-below (vector-length choices))))

(define (random-term depth unary binaries atoms)
  (let build ((depth depth))
    (cond ((= depth 0) (pick atoms))
          ((= (random-below 4) 0) (list unary (build (- depth 1))))
          (else (let* ((operator (pick binaries))
                       (left (build (- depth 1)))
                       (right (build (- depth 1))))
                  (list operator left right))))))

(define (numeral n) (if (= n 0) 'zero `(next ,(numeral (- n 1)))))

(define (random-sum)
  (let* ((a (numeral (random-below 9)))
         (b (numeral (random-below 6))))
    `(subtract (add (fibonacci ,a) (multiply ,a ,b)) ,b)))

(define (random-formula) (random-term 3 'not '#(and or implies) '#(p q r s true false)))
(define (random-word) (random-term 6 'inverse '#(times) '#(a b c one)))

(define (report name step make-term rounds)
  (do ((round 0 (+ round 1))
       (total 0 (+ total (size (normalize step (make-term))))))
      ((= round rounds) (write (list name total)) (newline))))

(define rounds (read))
(report 'peano peano-step random-sum rounds)
(report 'logic logic-step random-formula rounds)
(report 'group group-step random-word rounds)
