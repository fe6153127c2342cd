;; The comparators that take any value: the default one, and those of eq?, eqv? and equal?.

(define (comparator-register-default! comparator)
  (check-comparator 'comparator-register-default! comparator)
  (register! comparator))

(define (registered-for value)
  (let ((registration (registration-of value)))
    (and registration (car registration))))

;; Values of different types are ordered by this.
(define (rank value)
  (cond ((null? value) 0)
        ((pair? value) 1)
        ((boolean? value) 2)
        ((char? value) 3)
        ((string? value) 4)
        ((symbol? value) 5)
        ((number? value) 6)
        ((vector? value) 7)
        ((bytevector? value) 8)
        ((registration-of value) => (lambda (registration) (+ (cdr registration) 10)))
        (else 9)))

(define-syntax order-by
  (syntax-rules ()
    ((_ less? a b) (let ((x a) (y b)) (cond ((less? x y) -1) ((less? y x) 1) (else 0))))))

;; The first order that is not zero.
(define-syntax then
  (syntax-rules ()
    ((_ first second) (let ((order first)) (if (= order 0) second order)))))

(define-syntax order-of-sequences
  (syntax-rules ()
    ((_ a b size ref order)
     (then (- (size a) (size b))
           (let loop ((i 0))
             (if (= i (size a)) 0 (then (order (ref a i) (ref b i)) (loop (+ i 1)))))))))

;; A NaN comes after every other number, so that the order is total.
(define (real-order a b)
  (cond ((< a b) -1)
        ((= a b) 0)
        ((= b b) 1)
        ((= a a) -1)
        (else 0)))

;; Negative, zero or positive.
(define (default-order a b)
  (cond ((eq? a b) 0)
        ((and (real? a) (real? b)) (real-order a b))
        ((and (pair? a) (pair? b))
         (then (default-order (car a) (car b)) (default-order (cdr a) (cdr b))))
        ((and (string? a) (string? b)) (order-by string<? a b))
        ((and (symbol? a) (symbol? b)) (order-by string<? (symbol->string a) (symbol->string b)))
        (else (then (- (rank a) (rank b)) (order-within-type a b)))))

(define (order-within-type a b)
  (cond ((boolean? a) (if a 1 -1))
        ((char? a) (order-by char<? a b))
        ((number? a)
         (then (real-order (real-part a) (real-part b)) (real-order (imag-part a) (imag-part b))))
        ((vector? a) (order-of-sequences a b vector-length vector-ref default-order))
        ((bytevector? a) (order-of-sequences a b bytevector-length bytevector-u8-ref -))
        ((registered-for a) => (lambda (by) (comparator-if<=> by a b -1 0 1)))
        (else (arbitrary-order eqv? hash-by-identity a b))))

;; The few values that have had to be ordered against another of the same hash, oldest first.
(define tied '())

;; A total order that never changes, for values that have no natural one.
(define (arbitrary-order same? hash a b)
  (define (position value)
    (unless (member value tied same?) (set! tied (append tied (list value))))
    (- (length tied) (length (member value tied same?))))
  (if (same? a b) 0 (then (order-by < (hash a) (hash b)) (order-by < (position a) (position b)))))

;; This is not (zero? (default-order a b)), since a registered comparator need have no ordering.
(define (default=? a b)
  (cond ((eq? a b) #t)
        ((symbol? a) #f)
        ((number? a) (and (number? b) (or (= a b) (= (default-order a b) 0))))
        ((pair? a) (and (pair? b) (default=? (car a) (car b)) (default=? (cdr a) (cdr b))))
        ((vector? a)
         (and (vector? b)
              (= 0 (order-of-sequences a b vector-length vector-ref
                                       (lambda (x y) (if (default=? x y) 0 1))))))
        ((or (string? a) (bytevector? a)) (equal? a b))
        ((registered-for a) => (lambda (by) (and (eq? by (registered-for b)) ((equality by) a b))))
        (else #f)))

(define (default<? a b)
  (if (and (%fixnum? a) (%fixnum? b)) (< a b) (< (default-order a b) 0)))

(define (default-code value)
  (cond ((number? value) (number-code value))
        ((pair? value)
         (do ((rest value (cdr rest))
              (code 1 (mix-codes code (default-code (car rest)))))
             ((not (pair? rest)) (mix-codes code (default-code rest)))))
        ((symbol? value) (%eqv-hash value))
        ((string? value) (%string-hash value))
        ((vector? value)
         (do ((i 0 (+ i 1))
              (code 2 (mix-codes code (default-code (vector-ref value i)))))
             ((= i (vector-length value)) code)))
        ((registered-for value) => (lambda (by) (comparator-hash by value)))
        (else (%equal-hash value))))

(define-hash (default-hash value) (default-code value))

(define default-comparator (comparator-of anything? default=? default<? default-hash))
(define (make-default-comparator) default-comparator)

;; What a value holds may change, or be circular, so only its type and its identity count.
(define (identity-order a b)
  (define (holder? value) (or (pair? value) (string? value) (>= (rank value) 7)))
  (if (or (holder? a) (holder? b)) (- (rank a) (rank b)) (default-order a b)))

(define (refined order same? hash)
  (comparator-of anything?
                 same?
                 (lambda (a b)
                   (and (not (same? a b))
                        (< (then (order a b) (arbitrary-order same? hash a b)) 0)))
                 hash))

(define eq-comparator (refined identity-order eq? hash-by-identity))
(define eqv-comparator (refined identity-order eqv? hash-by-identity))
(define equal-comparator (refined default-order equal? hash))
(define (make-eq-comparator) eq-comparator)
(define (make-eqv-comparator) eqv-comparator)
(define (make-equal-comparator) equal-comparator)
