;; SRFI 27: sources of random bits. The generator is L'Ecuyer's MRG32k3a, the difference of two
;; linear recurrences of order three. Its products stay below 2^53, so a step needs no bignums.
(define-library (srfi 27)
  (import (scheme base) (scheme case-lambda) (scheme time) (schemec checks)
          (only (schemec primitives) %wrong-type))
  (export random-integer random-real default-random-source make-random-source random-source?
          random-source-state-ref random-source-state-set! random-source-randomize!
          random-source-pseudo-randomize! random-source-make-integers random-source-make-reals)
  (begin
    (define modulus-x 4294967087)
    (define modulus-y 4294944443)

    ;; The last three terms of each recurrence, oldest first.
    (define-record-type random-source
      (source-of xs ys)
      random-source?
      (xs source-xs set-source-xs!)
      (ys source-ys set-source-ys!))

    (define (first-terms) (make-vector 3 12345))
    (define (make-random-source) (source-of (first-terms) (first-terms)))
    (define default-random-source (make-random-source))

    (define (check-source who source)
      (unless (random-source? source) (%wrong-type who "a random source" source)))

    (define (shift-in! terms term)
      (vector-set! terms 0 (vector-ref terms 1))
      (vector-set! terms 1 (vector-ref terms 2))
      (vector-set! terms 2 term))

    ;; A uniform integer below modulus-x.
    (define (draw! source)
      (let* ((xs (source-xs source))
             (ys (source-ys source))
             (x (modulo (- (* 1403580 (vector-ref xs 1)) (* 810728 (vector-ref xs 0))) modulus-x))
             (y (modulo (- (* 527612 (vector-ref ys 2)) (* 1370589 (vector-ref ys 0))) modulus-y)))
        (shift-in! xs x)
        (shift-in! ys y)
        (if (> x y) (- x y 1) (+ (- x y 1) modulus-x))))

    ;; Draws digits until they span the limit, and starts again if they fall in the uneven part.
    (define (draw-integer! source limit)
      (unless (and (exact-integer? limit) (positive? limit))
        (%wrong-type 'random-integer "a positive exact integer" limit))
      (let loop ((value (draw! source)) (span modulus-x))
        (if (< span limit)
            (loop (+ (* value modulus-x) (draw! source)) (* span modulus-x))
            (let ((result (quotient value (quotient span limit))))
              (if (< result limit) result (loop (draw! source) modulus-x))))))

    (define (draw-real! source) (/ (+ (draw! source) 1.0) (+ modulus-x 1.0)))

    (define (random-integer limit) (draw-integer! default-random-source limit))
    (define (random-real) (draw-real! default-random-source))

    (define (random-source-make-integers source)
      (check-source 'random-source-make-integers source)
      (lambda (limit) (draw-integer! source limit)))

    (define random-source-make-reals
      (case-lambda
        ((source)
         (check-source 'random-source-make-reals source)
         (lambda () (draw-real! source)))
        ((source unit)
         (check-source 'random-source-make-reals source)
         (unless (and (real? unit) (< 0 unit 1))
           (%wrong-type 'random-source-make-reals "a real number between 0 and 1" unit))
         (let ((steps (ceiling (/ (exact unit)))))
           (lambda ()
             (let retry ()
               (let* ((fraction (/ (+ 1 (draw-integer! source (- steps 1))) steps))
                      (result (if (exact? unit) fraction (inexact fraction))))
                 (if (< 0 result 1) result (retry)))))))))

    (define (random-source-state-ref source)
      (check-source 'random-source-state-ref source)
      (list 'mrg32k3a (vector-copy (source-xs source)) (vector-copy (source-ys source))))

    (define (terms? terms modulus)
      (define (term? index)
        (let ((term (vector-ref terms index))) (and (exact-integer? term) (< -1 term modulus))))
      (and (vector? terms)
           (= (vector-length terms) 3)
           (term? 0) (term? 1) (term? 2)
           (not (equal? terms '#(0 0 0)))))

    (define (random-source-state-set! source state)
      (check-source 'random-source-state-set! source)
      (unless (and (list? state)
                   (= (length state) 3)
                   (eq? (car state) 'mrg32k3a)
                   (terms? (cadr state) modulus-x)
                   (terms? (list-ref state 2) modulus-y))
        (%wrong-type 'random-source-state-set! "the state of a random source" state))
      (set-source-xs! source (vector-copy (cadr state)))
      (set-source-ys! source (vector-copy (list-ref state 2))))

    ;; A step is a linear map on the terms, so repeated squaring takes any number at once.
    ;; A matrix is the vector of its columns.
    (define (jump terms step modulus distance)
      (define (times matrix column)
        (vector-map (lambda (a b c)
                      (modulo (+ (* a (vector-ref column 0))
                                 (* b (vector-ref column 1))
                                 (* c (vector-ref column 2)))
                              modulus))
                    (vector-ref matrix 0) (vector-ref matrix 1) (vector-ref matrix 2)))
      (do ((distance distance (quotient distance 2))
           (terms terms (if (odd? distance) (times step terms) terms))
           (step step (vector-map (lambda (column) (times step column)) step)))
          ((zero? distance) terms)))

    ;; Moves ahead by i streams of 2^127 steps and j substreams of 2^76.
    (define (advance! source i j)
      (let ((distance (+ (* i (expt 2 127)) (* j (expt 2 76)))))
        (set-source-xs! source (jump (source-xs source) '#(#(0 0 -810728) #(1 0 1403580) #(0 1 0))
                                     modulus-x distance))
        (set-source-ys! source (jump (source-ys source) '#(#(0 0 -1370589) #(1 0 0) #(0 1 527612))
                                     modulus-y distance))))

    (define (random-source-randomize! source)
      (check-source 'random-source-randomize! source)
      (advance! source (exact (floor (* (current-second) 1e6))) (abs (current-jiffy))))

    (define (random-source-pseudo-randomize! source i j)
      (check-source 'random-source-pseudo-randomize! source)
      (check-natural 'random-source-pseudo-randomize! i)
      (check-natural 'random-source-pseudo-randomize! j)
      (set-source-xs! source (first-terms))
      (set-source-ys! source (first-terms))
      (advance! source i j))))
