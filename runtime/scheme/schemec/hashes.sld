;; The hash functions of SRFIs 13, 69, 125 and 128. Each takes a key and, if wanted, a bound.
(define-library (schemec hashes)
  (import (scheme base) (scheme case-lambda) (schemec arguments)
          (only (scheme char) char-ci=? char-foldcase string-ci=? string-foldcase)
          (only (scheme complex) imag-part real-part)
          (only (schemec primitives) %equal-hash %eqv-hash %fixnum? %string-hash))
  (export define-hash code-bound mix-codes hash-for with-one-argument
          hash hash-by-identity boolean-hash char-hash char-ci-hash string-hash string-ci-hash
          symbol-hash number-hash number-code)
  (begin
    (define code-bound 1073741824)

    (define (mix-codes code part) (%eqv-hash (+ (* code 31) (modulo part code-bound))))

    (define (bounded who code bound)
      (unless (and (exact-integer? bound) (positive? bound))
        (%wrong-type who "a positive exact integer" bound))
      (if (< bound code-bound) (remainder code bound) code))

    (define-syntax define-hash
      (syntax-rules ()
        ((_ (name key) code)
         (define name
           (case-lambda
             ((key) code)
             ((key bound) (bounded 'name (name key) bound)))))
        ((_ (name key) kind? expected code)
         (define-hash (name key) (begin (check-argument 'name kind? expected key) code)))))

    (define-hash (hash key) (%equal-hash key))
    (define-hash (hash-by-identity key) (%eqv-hash key))
    (define-hash (boolean-hash key) boolean? "a boolean" (%eqv-hash key))
    (define-hash (symbol-hash key) symbol? "a symbol" (%eqv-hash key))
    (define-hash (char-hash key) char? "a character" (%eqv-hash key))
    (define-hash (char-ci-hash key) char? "a character" (%eqv-hash (char-foldcase key)))
    (define-hash (string-ci-hash key) string? "a string" (%string-hash (string-foldcase key)))
    (define-hash (number-hash key) number? "a number" (number-code key))

    ;; SRFI 13 adds a range, and takes a bound of 0 for none.
    (define string-hash
      (case-lambda
        ((key)
         (check-argument 'string-hash string? "a string" key)
         (%string-hash key))
        ((key bound)
         (if (eqv? bound 0) (string-hash key) (bounded 'string-hash (string-hash key) bound)))
        ((key bound start) (string-hash key bound start (and (string? key) (string-length key))))
        ((key bound start end)
         (check-argument 'string-hash string? "a string" key)
         (check-range 'string-hash (string-length key) start end)
         (string-hash (substring key start end) bound))))

    ;; Numbers that are = hash alike, whatever their exactness or the sign of their zeros.
    (define (number-code z)
      (cond ((real? z) (real-code z))
            ((zero? (imag-part z)) (real-code (real-part z)))
            (else (mix-codes (real-code (real-part z)) (real-code (imag-part z))))))

    (define (real-code x)
      (let ((near (+ (inexact x) 0.0)))
        (%eqv-hash (if (or (%fixnum? x) (= near x)) near x))))

    ;; A hash function that suits an equivalence, if that is a known one or no coarser than equal?.
    (define (hash-for same?)
      (cond ((or (eq? same? eq?) (eq? same? eqv?)) hash-by-identity)
            ((eq? same? string=?) string-hash)
            ((eq? same? string-ci=?) string-ci-hash)
            ((eq? same? char-ci=?) char-ci-hash)
            ((eq? same? =) number-hash)
            (else hash)))

    ;; SRFI 69 passes a hash function a bound, and the later SRFIs do not. Only a call can tell
    ;; which a procedure wants, so the first offers the bound, and learns whether it was refused.
    (define (with-one-argument hash)
      (let ((count #f))
        (define (call key) (if (eq? count 1) (hash key) (hash key code-bound)))
        (lambda (key)
          (if count
              (call key)
              (guard (problem ((refuses-second-argument? problem) (set! count 1) (call key)))
                ;; `values`, as the identity, takes the bound only to give it back.
                (let-values (((code . others) (call key)))
                  (set! count (if (null? others) 2 1))
                  code))))))

    (define (refuses-second-argument? problem)
      (and (error-object? problem)
           (equal? (error-object-irritants problem) '(2))
           (string? (error-object-message problem))
           (let* ((ending ": expected 1 argument, got")
                  (message (error-object-message problem))
                  (start (- (string-length message) (string-length ending))))
             (and (>= start 0) (string=? (string-copy message start) ending)))))))
