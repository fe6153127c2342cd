;; Backtracking parser combinators with success and failure continuations, over arithmetic.
;; Input: how many times to parse the text.
(import (scheme base) (scheme char) (scheme read) (scheme write))

;; A parser takes the text, a position, (succeed value position fail) and (fail).
(define (unit value)
  (lambda (text at succeed fail) (succeed value at fail)))

(define (satisfy ok?)
  (lambda (text at succeed fail)
    (if (and (< at (string-length text)) (ok? (string-ref text at)))
        (succeed (string-ref text at) (+ at 1) fail)
        (fail))))

(define (literal char) (satisfy (lambda (other) (char=? char other))))

(define (both combine first second)
  (lambda (text at succeed fail)
    (first text at
           (lambda (a at fail)
             (second text at (lambda (b at fail) (succeed (combine a b) at fail)) fail))
           fail)))

(define (either first second)
  (lambda (text at succeed fail)
    (first text at succeed (lambda () (second text at succeed fail)))))

(define (convert f parser)
  (lambda (text at succeed fail)
    (parser text at (lambda (value at fail) (succeed (f value) at fail)) fail)))

(define (many parser)
  (lambda (text at succeed fail)
    (let more ((items '()) (at at) (fail fail))
      (parser text at
              (lambda (item next fail) (more (cons item items) next fail))
              (lambda () (succeed (reverse items) at fail))))))

(define (fold-left f total items)
  (if (null? items) total (fold-left f (f total (car items)) (cdr items))))

(define (chain operator f operand)
  (both (lambda (first others) (fold-left f first others))
        operand
        (many (both (lambda (sign value) value) (literal operator) operand))))

(define digit (convert digit-value (satisfy char-numeric?)))
(define number
  (both (lambda (first others) (fold-left (lambda (n d) (+ (* n 10) d)) first others))
        digit
        (many digit)))
(define factor
  (either number
          (both (lambda (open value) value)
                (literal #\()
                (both (lambda (value close) value)
                      (lambda (text at succeed fail) (sum text at succeed fail))
                      (literal #\))))))
(define product (chain #\* (lambda (a b) (modulo (* a b) 10007)) factor))
(define sum (chain #\+ + product))

(define (parse text)
  (sum text 0
       (lambda (value at fail) (if (= at (string-length text)) value (fail)))
       (lambda () #f)))

(define (sample depth)
  (if (= depth 0)
      "127"
      (let ((inner (sample (- depth 1))))
        (string-append "(" inner "+45*" inner ")*" (number->string depth) "+9"))))

(define text (sample 8))
(do ((left (read) (- left 1))
     (total 0 (+ total (parse text))))
    ((= left 0) (write total) (newline)))
