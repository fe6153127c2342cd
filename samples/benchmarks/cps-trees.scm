;; Walks over a binary tree in continuation-passing style. Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (build depth n k)
  (if (= depth 0)
      (k n)
      (build (- depth 1) (* n 2)
             (lambda (left)
               (build (- depth 1) (+ (* n 2) 1) (lambda (right) (k (cons left right))))))))

(define (sum tree k)
  (if (pair? tree)
      (sum (car tree) (lambda (a) (sum (cdr tree) (lambda (b) (k (+ a b))))))
      (k tree)))

(define (mirror tree k)
  (if (pair? tree)
      (mirror (cdr tree) (lambda (a) (mirror (car tree) (lambda (b) (k (cons a b))))))
      (k tree)))

(define (search wanted tree found missing)
  (cond ((pair? tree)
         (search wanted (car tree) found (lambda () (search wanted (cdr tree) found missing))))
        ((= tree wanted) (found tree))
        (else (missing))))

(define tree (build 15 1 (lambda (tree) tree)))

(define (one-round n)
  (mirror tree
          (lambda (image)
            (sum image
                 (lambda (total)
                   (search (+ 32768 n) image (lambda (leaf) (+ total leaf)) (lambda () total)))))))

(do ((n (read) (- n 1))
     (total 0 (modulo (+ total (one-round n)) 1000003)))
    ((= n 0) (write total) (newline)))
