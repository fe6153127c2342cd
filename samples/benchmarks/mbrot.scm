;; The Mandelbrot set: tight loops over inexact reals. Prints a small picture and the total number
;; of iterations. Input: the width of the grid.
(import (scheme base) (scheme read) (scheme write))

(define limit 100)

(define (escape-time real imaginary)
  (let loop ((x real) (y imaginary) (count 0))
    (let ((xx (* x x))
          (yy (* y y)))
      (if (or (= count limit) (> (+ xx yy) 4.0))
          count
          (loop (+ (- xx yy) real) (+ (* 2.0 x y) imaginary) (+ count 1))))))

(define (render size)
  (let ((grid (make-vector (* size size) 0))
        (step (/ 2.5 (inexact size))))
    (do ((row 0 (+ row 1))) ((= row size) grid)
      (do ((column 0 (+ column 1))) ((= column size))
        (vector-set! grid
                     (+ (* row size) column)
                     (escape-time (- (* step (inexact column)) 2.0)
                                  (- (* step (inexact row)) 1.25)))))))

(define (show grid size)
  (do ((line 1 (+ line 1))) ((= line 16))
    (do ((place 0 (+ place 1))) ((= place 40))
      (let ((count (vector-ref grid (+ (* (quotient (* line size) 16) size)
                                       (quotient (* place size) 40)))))
        (write-char (cond ((= count limit) #\#) ((> count 5) #\+) (else #\.)))))
    (newline)))

(define (sum counts)
  (do ((i 0 (+ i 1))
       (total 0 (+ total (vector-ref counts i))))
      ((= i (vector-length counts)) total)))

(let* ((size (read))
       (grid (render size)))
  (show grid size)
  (write (sum grid))
  (newline))
