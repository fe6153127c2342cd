;; Guile's bit operations, divisions and random numbers.
(define-library (schemec guile numbers)
  (import (scheme base) (scheme inexact) (schemec arguments) (srfi 27) (srfi 141)
          (only (srfi 60) logand logior logxor lognot logtest logbit? logcount ash integer-length bit-field)
          (only (schemec textbook numbers) 1+ 1-) (only (schemec macros syntax) identifier-syntax)
          (only (schemec primitives) %equal-hash %log10 %sinh %cosh %tanh))
  (export 1+ 1- logand logior logxor lognot logtest logbit? logcount ash integer-length
          (rename bit-field bit-extract) (rename expt integer-expt) modulo-expt log10
          sinh cosh tanh inf nan (rename infinite? inf?) most-positive-fixnum most-negative-fixnum
          euclidean/ euclidean-quotient euclidean-remainder
          ceiling/ ceiling-quotient ceiling-remainder round/ round-quotient round-remainder
          (rename balanced/ centered/) (rename balanced-quotient centered-quotient)
          (rename balanced-remainder centered-remainder)
          random random:uniform random:normal *random-state* seed->random-state
          random-state-from-platform copy-random-state)
  (begin
    (define (modulo-expt base power modulus)
      (check-natural 'modulo-expt power)
      (do ((base (modulo base modulus) (modulo (* base base) modulus))
           (power power (quotient power 2))
           (result (modulo 1 modulus) (if (odd? power) (modulo (* result base) modulus) result)))
          ((= power 0) result)))

    (define (log10 x) (if (and (real? x) (< 0 x 1e308)) (%log10 (inexact x)) (log x 10)))
    (define (sinh x) (%sinh (inexact x)))
    (define (cosh x) (%cosh (inexact x)))
    (define (tanh x) (%tanh (inexact x)))
    (define (inf) +inf.0)
    (define (nan) +nan.0)
    (define most-positive-fixnum 2305843009213693951)
    (define most-negative-fixnum -2305843009213693952)

    ;; A state is a source of SRFI 27.
    (define state default-random-source)

    (define (set-state! new)
      (check-argument '*random-state* random-source? "a random state" new)
      (set! state new))

    (define (current-state) state)

    (define-syntax *random-state*
      (identifier-syntax (name (current-state)) ((set! name new) (set-state! new))))

    (define-optional (random:uniform) ((source state)) ((random-source-make-reals source)))

    (define-optional (random limit) ((source state))
      (cond ((and (exact-integer? limit) (positive? limit))
             ((random-source-make-integers source) limit))
            ((and (real? limit) (inexact? limit)) (* limit (random:uniform source)))
            (else (%wrong-type 'random "a positive integer or an inexact real" limit))))

    (define-optional (random:normal) ((source state))
      (* (sqrt (* -2 (log (random:uniform source)))) (cos (* 8 (atan 1) (random:uniform source)))))

    (define (new-state prepare!) (let ((source (make-random-source))) (prepare! source) source))
    (define (random-state-from-platform) (new-state random-source-randomize!))

    (define (seed->random-state seed)
      (let ((code (if (exact-integer? seed) (abs seed) (%equal-hash seed))))
        (new-state (lambda (source) (random-source-pseudo-randomize! source code 0)))))

    (define-optional (copy-random-state) ((original state))
      (new-state (lambda (source) (random-source-state-set! source (random-source-state-ref original)))))))
