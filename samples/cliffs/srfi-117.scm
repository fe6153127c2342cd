;; SRFI 117 and 134: queues and deques.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 117) (srfi 134))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))

(define (work i)
  (let ((queue (list-queue)))
    (for-each (lambda (n) (list-queue-add-back! queue n)) items)
    (do ((deque (ideque) (ideque-add-back deque (list-queue-remove-front! queue))))
        ((list-queue-empty? queue)
         (do ((deque deque (ideque-remove-front deque)) (sum 0 (+ sum (ideque-front deque))))
             ((ideque-empty? deque) sum))))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
