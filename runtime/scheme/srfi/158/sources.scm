;; The generators that take from no other.

(define (generator . items) (list->generator items))

(define (circular-generator first . others)
  (let* ((items (cons first others))
         (rest items))
    (lambda ()
      (let ((item (car rest)))
        (set! rest (if (null? (cdr rest)) items (cdr rest)))
        item))))

;; Each number is computed from the start, so that rounding errors do not add up.
(define (progression who start step continue?)
  (check-argument who number? "a number" start)
  (check-argument who number? "a number" step)
  (let ((start (if (exact? step) start (inexact start)))
        (index 0))
    (lambda ()
      (let ((item (if (= index 0) start (+ start (* index step)))))
        (cond ((continue? index item) (set! index (+ index 1)) item)
              (else (eof-object)))))))

(define-optional (make-iota-generator count) ((start 0) (step 1))
  (unless (and (real? count) (>= count 0))
    (%wrong-type 'make-iota-generator "a non-negative count" count))
  (progression 'make-iota-generator start step (lambda (index item) (< index count))))

(define make-range-generator
  (case-lambda
    ((start) (progression 'make-range-generator start 1 (lambda (index item) #t)))
    ((start end) (make-range-generator start end 1))
    ((start end step)
     (check-argument 'make-range-generator real? "a real number" end)
     (progression 'make-range-generator start step (lambda (index item) (< item end))))))

(define (make-coroutine-generator body)
  (check-procedures 'make-coroutine-generator body)
  (letrec ((return #f)
           (yield (lambda (item)
                    (call/cc (lambda (rest) (set! resume rest) (return item)))))
           (resume (lambda (ignored)
                     (body yield)
                     (set! resume #f)
                     (return (eof-object)))))
    (lambda ()
      (if resume
          (call/cc (lambda (caller) (set! return caller) (resume (if #f #f))))
          (eof-object)))))

(define (make-for-each-generator for-each collection)
  (check-procedures 'make-for-each-generator for-each)
  (make-coroutine-generator (lambda (yield) (for-each yield collection))))

(define (list->generator items)
  (unless (or (pair? items) (null? items)) (%wrong-type 'list->generator "a list" items))
  (lambda ()
    (cond ((pair? items)
           (let ((item (car items)))
             (set! items (cdr items))
             item))
          ((null? items) (eof-object))
          (else (%wrong-type 'list->generator "a list" items)))))

;; The generator gives `item` for each `i` of the range, upward.
(define-syntax define-indexed-source
  (syntax-rules ()
    ((_ (name items start end) (kind? expected size) (i item))
     (define-optional (name items)
       ((start 0) (end (begin (check-argument 'name kind? expected items) (size items))))
       (check-argument 'name kind? expected items)
       (check-range 'name (size items) start end)
       (let ((next start))
         (lambda ()
           (let ((i next))
             (cond ((< i end) (set! next (+ i 1)) item)
                   (else (eof-object))))))))))

(define-indexed-source (vector->generator items start end) (vector? "a vector" vector-length)
  (i (vector-ref items i)))

(define-indexed-source (reverse-vector->generator items start end)
  (vector? "a vector" vector-length)
  (i (vector-ref items (- (+ start end) i 1))))

(define-indexed-source (string->generator items start end) (string? "a string" string-length)
  (i (string-ref items i)))

(define-indexed-source (bytevector->generator items start end)
  (bytevector? "a bytevector" bytevector-length)
  (i (bytevector-u8-ref items i)))

(define (make-unfold-generator stop? mapper successor seed)
  (check-procedures 'make-unfold-generator stop? mapper successor)
  (let ((done? #f))
    (lambda ()
      (let ((current seed))
        (cond ((or done? (stop? current)) (set! done? #t) (eof-object))
              (else (let ((item (mapper current)))
                      (set! seed (successor current))
                      item)))))))
