;; List and tree code written in the natural recursive way, on data so large that the recursion is
;; far deeper than a native stack. Input: the depth and the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (range low high)
  (if (= low high) '() (cons low (range (+ low 1) high))))

(define (transform procedure items)
  (if (null? items)
      '()
      (let ((head (procedure (car items))))
        (cons head (transform procedure (cdr items))))))

(define (keep keep? items)
  (cond ((null? items) '())
        ((keep? (car items)) (cons (car items) (keep keep? (cdr items))))
        (else (keep keep? (cdr items)))))

(define (concatenate front back)
  (if (null? front) back (cons (car front) (concatenate (cdr front) back))))

(define (fold-right combine result items)
  (if (null? items) result (combine (car items) (fold-right combine result (cdr items)))))

(define (unzip items)
  (if (null? items)
      (values '() '())
      (let-values (((evens odds) (unzip (cdr items))))
        (values (cons (car items) odds) evens))))

;; A tree that leans all the way to the left.
(define (comb depth)
  (if (= depth 0) 'tip (cons (comb (- depth 1)) depth)))

(define (mirror tree)
  (if (pair? tree) (cons (mirror (cdr tree)) (mirror (car tree))) tree))

(define (height tree)
  (if (pair? tree) (+ 1 (max (height (car tree)) (height (cdr tree)))) 0))

(define (mix item sum) (modulo (+ item (* sum 31)) 1000003))

(define (exercise depth sum)
  (let-values (((evens odds) (unzip (range 0 depth))))
    (let ((items (concatenate (transform (lambda (n) (* n 3)) evens)
                              (keep (lambda (n) (positive? (remainder n 5))) odds))))
      (mix (height (mirror (comb depth))) (fold-right mix sum items)))))

(let ((depth (read)))
  (do ((rounds (read) (- rounds 1))
       (sum 0 (exercise depth sum)))
      ((= rounds 0) (write sum) (newline))))
