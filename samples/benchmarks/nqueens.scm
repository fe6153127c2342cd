;; Counts the ways to place n queens so that none attacks another, by backtracking over lists.
;; Input: n.
(import (scheme base) (scheme read) (scheme write))

;; `placed` holds the columns of the queens above this row, nearest first.
(define (safe? column placed)
  (let loop ((placed placed) (distance 1))
    (or (null? placed)
        (and (not (= (car placed) (+ column distance)))
             (not (= (car placed) (- column distance)))
             (loop (cdr placed) (+ distance 1))))))

(define (count-solutions free placed)
  (if (null? free)
      1
      (let try ((untried free) (tried '()) (count 0))
        (if (null? untried)
            count
            (let ((column (car untried)))
              (try (cdr untried)
                   (cons column tried)
                   (if (safe? column placed)
                       (+ count (count-solutions (append tried (cdr untried)) (cons column placed)))
                       count)))))))

(define (columns n)
  (if (= n 0) '() (cons n (columns (- n 1)))))

(write (count-solutions (columns (read)) '()))
(newline)
