;; Recursion under cons keeps its order of effects, its tail calls and its re-entry, and a
;; combinator keeps apart the procedures that it is given.
(import (scheme base) (scheme read) (scheme write))

(define (opaque text) (read (open-input-string text)))
(define (show label value)
  (display label) (display ": ") (write value) (newline))

(define (keep wanted? items finish)
  (cond ((null? items) (finish))
        ((wanted? (car items))
         (cons (begin (display (car items)) (car items)) (keep wanted? (cdr items) finish)))
        (else (keep wanted? (cdr items) finish))))
(show " odd" (keep odd? (opaque "(1 2 3 4 5)") (lambda () 'end)))
(show " even" (keep even? (opaque "(1 2 3 4 5)") list))
(show "none" (keep zero? (opaque "(1 2)") (lambda () 'end)))

(define (ping n) (cond ((= n 0) '()) ((= n 2) (cons n (ping (- n 1)))) (else (pong (- n 1)))))
(define (pong n) (if (< n 0) (pong 0) (ping n)))
(show "tail calls" (list (ping (opaque "1000000")) (pong 3)))

(define (fold-tree combine tree)
  (if (pair? tree)
      (combine (fold-tree combine (car tree)) (fold-tree combine (cdr tree)))
      tree))
(let ((tree (opaque "((1 . 2) . (3 . 4))")))
  (show "folded" (list (fold-tree + tree) (fold-tree * tree) (fold-tree list tree))))

(define again #f)
(define (marked items)
  (if (null? items)
      '()
      (cons (if (eq? (car items) 'mark) (call/cc (lambda (k) (set! again k) 0)) (car items))
            (marked (cdr items)))))
(let ((results '()))
  (let ((result (marked (opaque "(a mark b)"))))
    (set! results (cons result results))
    (if (< (length results) 3) (again (length results)) (show "re-entered" results))))
