#!chezscheme
;;; The parts of R7RS-small that Chez Scheme lacks or spells otherwise, enough
;;; for benchmarks and generated programs. Every other name is Chez's own.

(library (chez-r7rs)
  (export
   assoc bytevector-append bytevector-copy bytevector-copy! cond-expand
   current-jiffy current-second define-record-type delay-force digit-value
   emergency-exit error error-object-irritants error-object-message
   error-object? exact-integer? file-error? floor-quotient floor-remainder
   floor/ flush-output-port for-each jiffies-per-second list-set! map member
   peek-u8 read-error? read-line read-string read-u8 square string->list
   string->vector string-copy string-copy! string-map truncate-quotient
   truncate-remainder truncate/ vector->list vector->string vector-append
   vector-copy vector-copy! vector-fill! write-shared write-simple write-string
   write-u8 get-output-bytevector open-input-bytevector open-output-bytevector)
  (import
   (except (chezscheme)
           assoc bytevector-copy bytevector-copy! define-record-type error
           flush-output-port for-each map member string->list string-copy
           string-copy! vector->list vector-copy vector-fill!)
   (prefix (chezscheme) chez:))

  (define-syntax define-record-type
    (lambda (form)
      (syntax-case form ()
        ((_ type (construct given ...) predicate (field access modify ...) ...)
         (with-syntax
             (((initial ...)
               (chez:map (lambda (name)
                           (or (find (lambda (g) (bound-identifier=? g name))
                                     #'(given ...))
                               #f))
                         #'(field ...)))
              ((kind ...)
               (chez:map (lambda (setter) (if (null? setter) #'immutable #'mutable))
                         #'((modify ...) ...))))
           #'(chez:define-record-type (type construct predicate)
               (fields (kind field access modify ...) ...)
               (sealed #t)
               (protocol (lambda (new) (lambda (given ...) (new initial ...))))))))))

  (define-syntax cond-expand
    (lambda (form)
      (define (holds? test)
        (case (if (pair? test) (car test) test)
          ((else r7rs chez library) #t)
          ((and) (for-all holds? (cdr test)))
          ((or) (exists holds? (cdr test)))
          ((not) (not (holds? (cadr test))))
          (else #f)))
      (syntax-case form ()
        ((_) #'(begin))
        ((_ (test body ...) others ...)
         (if (holds? (syntax->datum #'test))
             #'(begin body ...)
             #'(cond-expand others ...))))))

  (define-syntax delay-force
    (syntax-rules () ((_ expression) (delay (force expression)))))

  ;; Defines a procedure whose last two arguments, a range, are optional.
  (define-syntax define-ranged
    (syntax-rules ()
      ((_ (name parameter ...) (start end size) body ...)
       (define name
         (case-lambda
           ((parameter ...) (name parameter ... 0))
           ((parameter ... start) (name parameter ... start size))
           ((parameter ... start end) body ...))))))

  (define-syntax define-with-port
    (syntax-rules ()
      ((_ (name parameter ...) (port default) body)
       (define name
         (case-lambda
           ((parameter ...) (name parameter ... (default)))
           ((parameter ... port) body))))))

  ;; Errors

  (define (error message . irritants)
    (raise (condition (make-error)
                      (make-message-condition message)
                      (make-irritants-condition irritants))))
  (define error-object? condition?)
  (define (error-object-message e)
    (if (message-condition? e) (condition-message e) ""))
  (define (error-object-irritants e)
    (if (irritants-condition? e) (condition-irritants e) '()))
  (define file-error? i/o-filename-error?)
  (define read-error? lexical-violation?)
  (define emergency-exit exit)

  ;; Numbers and time

  (define (exact-integer? x) (or (fixnum? x) (bignum? x)))
  (define (square x) (* x x))
  (define (floor-quotient a b) (quotient (- a (modulo a b)) b))
  (define (floor-remainder a b) (modulo a b))
  (define (floor/ a b) (values (floor-quotient a b) (modulo a b)))
  (define (truncate-quotient a b) (quotient a b))
  (define (truncate-remainder a b) (remainder a b))
  (define (truncate/ a b) (values (quotient a b) (remainder a b)))
  (define (digit-value c) (and (char<=? #\0 c #\9) (char- c #\0)))
  (define (jiffies-per-second) 1000000000)
  (define (current-jiffy)
    (let ((now (current-time)))
      (+ (* (time-second now) (jiffies-per-second)) (time-nanosecond now))))
  (define (current-second) (inexact (/ (current-jiffy) (jiffies-per-second))))

  ;; Lists

  (define (to-shortest lists)
    (let ((size (apply min (chez:map length lists))))
      (chez:map (lambda (items) (list-head items size)) lists)))
  (define map
    (case-lambda
      ((f items) (chez:map f items))
      ((f . lists) (apply chez:map f (to-shortest lists)))))
  (define for-each
    (case-lambda
      ((f items) (chez:for-each f items))
      ((f . lists) (apply chez:for-each f (to-shortest lists)))))
  (define member
    (case-lambda
      ((x items) (chez:member x items))
      ((x items same?) (memp (lambda (y) (same? x y)) items))))
  (define assoc
    (case-lambda
      ((x items) (chez:assoc x items))
      ((x items same?) (assp (lambda (y) (same? x y)) items))))
  (define (list-set! items k x) (set-car! (list-tail items k) x))

  ;; Vectors, strings and bytevectors

  (define-ranged (vector-copy! to at from) (start end (vector-length from))
    (let ((from (if (eq? to from) (chez:vector-copy from) from)))
      (do ((i start (+ i 1)) (j at (+ j 1))) ((= i end))
        (vector-set! to j (vector-ref from i)))))
  (define-ranged (vector-copy v) (start end (vector-length v))
    (let ((copy (make-vector (- end start))))
      (vector-copy! copy 0 v start end)
      copy))
  (define-ranged (vector-fill! v x) (start end (vector-length v))
    (do ((i start (+ i 1))) ((= i end)) (vector-set! v i x)))
  (define-ranged (vector->list v) (start end (vector-length v))
    (do ((i (- end 1) (- i 1)) (items '() (cons (vector-ref v i) items)))
        ((< i start) items)))
  (define (vector-append . vectors)
    (list->vector (apply append (chez:map vector->list vectors))))
  (define (vector->string . range) (list->string (apply vector->list range)))

  (define-ranged (string-copy s) (start end (string-length s))
    (substring s start end))
  (define-ranged (string-copy! to at from) (start end (string-length from))
    (chez:string-copy! from start to at (- end start)))
  (define string->list
    (case-lambda
      ((s) (chez:string->list s))
      (range (chez:string->list (apply string-copy range)))))
  (define (string->vector . range) (list->vector (apply string->list range)))
  (define (string-map f . strings)
    (list->string (apply map f (chez:map string->list strings))))

  (define-ranged (bytevector-copy! to at from) (start end (bytevector-length from))
    (chez:bytevector-copy! from start to at (- end start)))
  (define-ranged (bytevector-copy b) (start end (bytevector-length b))
    (let ((copy (make-bytevector (- end start))))
      (bytevector-copy! copy 0 b start end)
      copy))
  (define (bytevector-append . parts)
    (u8-list->bytevector (apply append (chez:map bytevector->u8-list parts))))

  ;; Ports

  (define-with-port (read-line) (port current-input-port) (get-line port))
  (define-with-port (read-string k) (port current-input-port) (get-string-n port k))
  (define open-input-bytevector open-bytevector-input-port)
  (define extractors (make-ephemeron-eq-hashtable))
  (define (open-output-bytevector)
    (let-values (((port extract) (open-bytevector-output-port)))
      (hashtable-set! extractors port extract)
      port))
  (define (get-output-bytevector port)
    (let ((bytes ((hashtable-ref extractors port #f))))
      (put-bytevector port bytes)
      bytes))
  (define-with-port (read-u8) (port current-input-port) (get-u8 port))
  (define-with-port (peek-u8) (port current-input-port) (lookahead-u8 port))
  (define-with-port (write-u8 byte) (port current-output-port) (put-u8 port byte))
  (define-with-port (write-string s) (port current-output-port) (put-string port s))
  (define-with-port (flush-output-port) (port current-output-port)
    (chez:flush-output-port port))
  (define-with-port (write-shared x) (port current-output-port)
    (parameterize ((print-graph #t)) (write x port)))
  (define write-simple write))
