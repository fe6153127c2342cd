;; Change anything: the other panes follow as you type.
(import (scheme base) (scheme write) (schemec match))

(define (width shape) (cadr shape))
(define (area shape) (* (width shape) (car (reverse shape))))

;; 1. Point at (measure ...): arrows lead to what it can call.
(define (total measure shapes)
  (do ((rest shapes (cdr rest))
       (sum 0 (+ sum (measure (car rest)))))
      ((null? rest) sum)))

;; 2. No path reaches the dimmed text. Point at it to see why.
(define (describe shape)
  (let ((kind (if (eq? (car shape) 'square) 'even 'uneven)))
    (match (cons kind shape)
      (('even 'oblong . _) "odd")
      (('even . _) "all sides alike")
      (_ "sides differ"))))

;; 3. Run it. Then switch off a pass, and open Compare.
(define shapes '((square 3) (oblong 2 5)))
(write (map describe shapes))
(newline)
(write (list (total width shapes) (total area shapes)))
