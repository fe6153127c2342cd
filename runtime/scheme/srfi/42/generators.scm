;; The generators. comprehensions.scm says what they expand to.

(define-syntax :do
  (syntax-rules (let)
    ((_ (next ...) bindings test steps) (next ... (() () bindings (test) () () steps)))
    ((_ (next ...) (let outer . commands) bindings test (let . inner) after steps)
     (next ... (outer commands bindings (test) ((let . inner)) (after) steps)))))

(define-syntax :parallel
  (syntax-rules ()
    ((_ next generator ...) (merge-loops next (generator ...) (() () () () () () ())))))

(define-syntax merge-loops
  (syntax-rules ()
    ((_ (next ...) () loop) (next ... loop))
    ((_ next ((generator argument ...) . others) loop)
     (generator (merge-loops next others loop) argument ...))
    ((_ next others ((part ...) ...) ((more ...) ...))
     (merge-loops next others ((part ... more ...) ...)))))

(define-syntax :while
  (syntax-rules ()
    ((_ next (generator argument ...) test)
     (generator (extend-loop next (() () () () ((if test)) () ())) argument ...))))

(define-syntax :until
  (syntax-rules ()
    ((_ next (generator argument ...) test)
     (generator (extend-loop next (() () () () () ((not test)) ())) argument ...))))

(define-syntax extend-loop
  (syntax-rules ()
    ((_ next addition loop) (merge-loops next () loop addition))))

;; Like define-syntax with these rules, and one before them for an index after the variable.
(define-syntax define-generator
  (syntax-rules ()
    ((_ name rule ...)
     (define-syntax name
       (syntax-rules (index)
         ((_ next variable (index i) . arguments)
          (name (extend-loop next (() () ((i 0)) () () () ((+ i 1)))) variable . arguments))
         rule ...
         ((_ next . arguments)
          (syntax-error "wrong operands for the generator" (name . arguments))))))))

(define-generator :let
  ((_ next variable expression)
   (:do next (let ((value expression))) () #t (let ((variable value))) #f ())))

(define-generator :integers
  ((_ next variable) (:do next ((variable 0)) #t ((+ variable 1)))))

(define-generator :list
  ((_ next variable items)
   (:do next (let ((start items))) ((rest start))
        (or (pair? rest) (and (not (null? rest)) (%wrong-type ':list "a list" start)))
        (let ((variable (car rest)))) #t ((cdr rest))))
  ((_ next variable items more ...) (:list next variable (append items more ...))))

(define-syntax by-index
  (syntax-rules ()
    ((_ next variable sequence (who kind? expected size ref))
     (:do next
          (let ((items sequence)) (check-argument 'who kind? expected items))
          ((i 0))
          (< i (size items))
          (let ((variable (ref items i))))
          #t
          ((+ i 1))))))

(define-generator :string
  ((_ next variable text)
   (by-index next variable text (:string string? "a string" string-length string-ref)))
  ((_ next variable text more ...) (:string next variable (string-append text more ...))))

(define-generator :vector
  ((_ next variable items)
   (by-index next variable items (:vector vector? "a vector" vector-length vector-ref)))
  ((_ next variable items more ...) (:vector next variable (vector-append items more ...))))

(define-syntax check-steps
  (syntax-rules ()
    ((_ who kind? expected start stop step)
     (begin (check-argument who kind? expected start)
            (check-argument who kind? expected stop)
            (check-argument who kind? expected step)
            (when (zero? step) (%wrong-type who "a step other than zero" step))))))

(define-generator :range
  ((_ next variable stop) (:range next variable 0 stop 1))
  ((_ next variable start stop) (:range next variable start stop 1))
  ((_ next variable start stop step)
   (:do next
        (let ((from start) (to stop) (by step))
          (check-steps ':range exact-integer? "an exact integer" from to by))
        ((i from))
        (if (> by 0) (< i to) (> i to))
        (let ((variable i)))
        #t
        ((+ i by)))))

(define-generator :real-range
  ((_ next variable stop) (:real-range next variable 0 stop 1))
  ((_ next variable start stop) (:real-range next variable start stop 1))
  ((_ next variable start stop step)
   (:do next
        (let ((from start) (to stop) (by step))
          (check-steps ':real-range real? "a real number" from to by))
        ((i 0)
         (count (/ (- to from) by))
         (origin (if (and (exact? to) (exact? by)) from (inexact from))))
        (< i count)
        (let ((variable (+ origin (* i by)))))
        #t
        ((+ i 1) count origin))))

(define (code-of char)
  (check-argument ':char-range char? "a character" char)
  (char->integer char))

(define-generator :char-range
  ((_ next variable least greatest)
   (:do next
        (let ((from (code-of least)) (to (code-of greatest))))
        ((code from))
        (<= code to)
        (let ((variable (integer->char code))))
        #t
        ((if (= code #xd7ff) #xe000 (+ code 1))))))

(define-generator :port
  ((_ next variable port) (:port next variable port read))
  ((_ next variable port reader)
   (:do next
        (let ((source port) (read-next reader))
          (check-argument ':port input-port? "an input port" source)
          (check-procedures ':port read-next))
        ((variable (read-next source)))
        (not (eof-object? variable))
        (let ())
        #t
        ((read-next source)))))
