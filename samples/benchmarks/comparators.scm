;; One merge sort, used with several orders that combinators have built. Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define-record-type employee
  (make-employee id age salary grade)
  employee?
  (id id)
  (age age)
  (salary salary)
  (grade grade))

(define (by key less?) (lambda (a b) (less? (key a) (key b))))
(define (reversed less?) (lambda (a b) (less? b a)))
(define (then first? second?)
  (lambda (a b) (or (first? a b) (and (not (first? b a)) (second? a b)))))

(define (merge less? a b)
  (cond ((null? a) b)
        ((null? b) a)
        ((less? (car b) (car a)) (cons (car b) (merge less? a (cdr b))))
        (else (cons (car a) (merge less? (cdr a) b)))))

(define (sort less? items count)
  (if (= count 1)
      (list (car items))
      (let ((half (quotient count 2)))
        (merge less? (sort less? items half) (sort less? (list-tail items half) (- count half))))))

(define by-age (by age <))
(define by-pay (then (reversed (by salary <)) by-age))
(define by-rank (then (by grade >) (then by-age (by id <))))

(define count 10000)
(define staff
  (do ((i 0 (+ i 1))
       (seed 1 (modulo (+ (* seed 1103) 12345) 65521))
       (all '() (cons (make-employee i (+ 20 (modulo seed 45)) (modulo seed 997) (modulo seed 7))
                      all)))
      ((= i count) all)))

(define (nth-id sorted n) (id (list-ref sorted n)))

(do ((n (read) (- n 1))
     (total 0 (+ total
                 (nth-id (sort by-age staff count) n)
                 (nth-id (sort by-pay staff count) n)
                 (nth-id (sort by-rank staff count) n))))
    ((= n 0) (write total) (newline)))
