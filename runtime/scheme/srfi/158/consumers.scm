;; What takes a generator's items, and the accumulators.

;; A `limit` of #f is none.
(define (taken-in-reverse who source limit)
  (check-procedures who source)
  (when limit (check-natural who limit))
  (let loop ((items '()) (count 0))
    (if (eqv? count limit)
        items
        (with-next (item source items) (loop (cons item items) (+ count 1))))))

(define-optional (generator->reverse-list source) ((limit #f))
  (taken-in-reverse 'generator->reverse-list source limit))

(define-optional (generator->list source) ((limit #f))
  (reverse (taken-in-reverse 'generator->list source limit)))

(define-optional (generator->vector source) ((limit #f))
  (reversed->vector (taken-in-reverse 'generator->vector source limit)))

(define-optional (generator->string source) ((limit #f))
  (let ((items (reverse (taken-in-reverse 'generator->string source limit))))
    (for-each (lambda (item) (check-argument 'generator->string char? "a character" item)) items)
    (list->string items)))

(define (reversed->vector items) (list->vector (reverse items)))

(define (generator->vector! target at source)
  (check-argument 'generator->vector! vector? "a vector" target)
  (check-range 'generator->vector! (vector-length target) at at)
  (check-procedures 'generator->vector! source)
  (let loop ((i at))
    (if (= i (vector-length target))
        (- i at)
        (with-next (item source (- i at))
          (vector-set! target i item)
          (loop (+ i 1))))))

(define-syntax fold-items
  (syntax-rules ()
    ((_ (item source) (state initial) step)
     (let loop ((state initial))
       (with-next (item source state) (loop step))))))

(define generator-fold
  (case-lambda
    ((f initial source)
     (check-procedures 'generator-fold f source)
     (fold-items (item source) (state initial) (f item state)))
    ((f initial source . others)
     (check-procedures 'generator-fold f)
     (let ((rows (zipped 'generator-fold (cons source others))))
       (fold-items (items rows) (state initial) (apply f (append items (list state))))))))

(define generator-for-each
  (case-lambda
    ((f source)
     (check-procedures 'generator-for-each f source)
     (fold-items (item source) (nothing (if #f #f)) (begin (f item) nothing)))
    ((f source . others)
     (check-procedures 'generator-for-each f)
     (generator-for-each (lambda (items) (apply f items))
                         (zipped 'generator-for-each (cons source others))))))

(define generator-map->list
  (case-lambda
    ((f source)
     (check-procedures 'generator-map->list f source)
     (reverse (fold-items (item source) (results '()) (cons (f item) results))))
    ((f source . others)
     (check-procedures 'generator-map->list f)
     (generator-map->list (lambda (items) (apply f items))
                          (zipped 'generator-map->list (cons source others))))))

(define (generator-find wanted? source)
  (check-procedures 'generator-find wanted? source)
  (let loop ()
    (with-next (item source #f) (if (wanted? item) item (loop)))))

(define (generator-count wanted? source)
  (check-procedures 'generator-count wanted? source)
  (fold-items (item source) (count 0) (if (wanted? item) (+ count 1) count)))

(define (generator-any test source)
  (check-procedures 'generator-any test source)
  (let loop ()
    (with-next (item source #f) (or (test item) (loop)))))

(define (generator-every test source)
  (check-procedures 'generator-every test source)
  (let loop ((last #t))
    (and last (with-next (item source last) (loop (test item))))))

(define (generator-unfold source unfold . arguments)
  (check-procedures 'generator-unfold source unfold)
  (apply unfold eof-object? (lambda (item) item) (lambda (item) (source)) (source) arguments))

(define (make-accumulator combine state finish)
  (check-procedures 'make-accumulator combine finish)
  (lambda (item)
    (if (eof-object? item) (finish state) (set! state (combine item state)))))

(define (checking-accumulator who accepts? expected combine state finish)
  (make-accumulator (lambda (item state)
                      (check-argument who accepts? expected item)
                      (combine item state))
                    state
                    finish))

(define (byte? item) (and (exact-integer? item) (<= 0 item 255)))

(define (count-accumulator) (make-accumulator (lambda (item count) (+ count 1)) 0 values))
(define (list-accumulator) (make-accumulator cons '() reverse))
(define (reverse-list-accumulator) (make-accumulator cons '() values))
(define (vector-accumulator) (make-accumulator cons '() reversed->vector))
(define (reverse-vector-accumulator) (make-accumulator cons '() list->vector))
(define (sum-accumulator) (checking-accumulator 'sum-accumulator number? "a number" + 0 values))

(define (product-accumulator)
  (checking-accumulator 'product-accumulator number? "a number" * 1 values))

(define (string-accumulator)
  (checking-accumulator 'string-accumulator char? "a character" cons '()
                        (lambda (items) (list->string (reverse items)))))

(define (bytevector-accumulator)
  (checking-accumulator 'bytevector-accumulator byte? "a byte" cons '()
                        (lambda (items) (apply bytevector (reverse items)))))

(define (filling-accumulator who target size at store!)
  (check-range who size at at)
  (make-accumulator (lambda (item i)
                      (when (= i size)
                        (%wrong-type who "no more items than there is room for" item))
                      (store! target i item)
                      (+ i 1))
                    at
                    (lambda (i) target)))

(define (vector-accumulator! target at)
  (check-argument 'vector-accumulator! vector? "a vector" target)
  (filling-accumulator 'vector-accumulator! target (vector-length target) at vector-set!))

(define (bytevector-accumulator! target at)
  (check-argument 'bytevector-accumulator! bytevector? "a bytevector" target)
  (filling-accumulator 'bytevector-accumulator! target (bytevector-length target) at
                       (lambda (target i item)
                         (check-argument 'bytevector-accumulator! byte? "a byte" item)
                         (bytevector-u8-set! target i item))))
