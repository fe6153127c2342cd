;; The standard procedures on lists.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))

(define (work i)
  (let ((all (append items (reverse items) (list-copy items))))
    (+ (length all) (list-ref all size) (car (member size all)) (length (map + items all))
       (cdr (assoc size (map (lambda (n) (cons n i)) items))) (apply max items))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
