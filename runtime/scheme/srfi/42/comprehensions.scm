;; A generator (g argument ...) is expanded as (g (next operand ...) argument ...), and must come to
;; (next operand ... loop). There `loop` is
;;
;;   ((outer-binding ...) (outer-command ...) (loop-binding ...) (test ...) (stage ...)
;;    (test-after ...) (step ...))
;;
;; and a stage, between the tests and the body, is (if test) or (let bindings command ...).

;; The value of `result` once it has become `next` for each binding, or until `done?` holds.
(define-syntax accumulate
  (syntax-rules (nested if not and or begin)
    ((_ result done? next) next)
    ((_ result done? next (nested inner ...) qualifier ...)
     (accumulate result done? next inner ... qualifier ...))
    ((_ result done? next (if test) qualifier ...)
     (if test (accumulate result done? next qualifier ...) result))
    ((_ result done? next (not test) qualifier ...)
     (accumulate result done? next (if (not test)) qualifier ...))
    ((_ result done? next (and test ...) qualifier ...)
     (accumulate result done? next (if (and test ...)) qualifier ...))
    ((_ result done? next (or test ...) qualifier ...)
     (accumulate result done? next (if (or test ...)) qualifier ...))
    ((_ result done? next (begin command ...) qualifier ...)
     (begin command ... (accumulate result done? next qualifier ...)))
    ((_ result done? next (generator argument ...) qualifier ...)
     (generator (run-loop result done? (accumulate result done? next qualifier ...)) argument ...))
    ((_ result done? next other qualifier ...)
     (syntax-error "expected a generator or a filter in the comprehension, got" other))))

(define-syntax run-loop
  (syntax-rules ()
    ((_ result done? body (outer (command ...) bindings (test ...) stages (after ...) steps))
     (let outer
       command ...
       (let loop ((result result) . bindings)
         (if (and test ...)
             (run-stages stages
                         (let ((result body))
                           (if (and (not done?) after ...) (loop result . steps) result))
                         result)
             result))))))

(define-syntax run-stages
  (syntax-rules (if let)
    ((_ () body ended) body)
    ((_ ((if test) . stages) body ended) (if test (run-stages stages body ended) ended))
    ((_ ((let bindings command ...) . stages) body ended)
     (let bindings command ... (run-stages stages body ended)))))

(define-syntax do-ec
  (syntax-rules ()
    ((_ qualifier ... command)
     (let ((result (if #f #f))) (accumulate result #f (begin command result) qualifier ...)))))

(define-syntax fold-ec
  (syntax-rules ()
    ((_ initial qualifier ... expression combine)
     (let ((result initial)) (accumulate result #f (combine expression result) qualifier ...)))))

;; The result before there is one.
(define nothing (list 'nothing))

(define-syntax fold3-ec
  (syntax-rules ()
    ((_ default qualifier ... expression start combine)
     (let ((folded (fold-ec nothing qualifier ... expression
                            (lambda (value result)
                              (if (eq? result nothing) (start value) (combine value result))))))
       (if (eq? folded nothing) default folded)))))

(define-syntax first-ec
  (syntax-rules ()
    ((_ default qualifier ... expression)
     (let* ((fallback default)
            (result nothing)
            (result (accumulate result (not (eq? result nothing)) expression qualifier ...)))
       (if (eq? result nothing) fallback result)))))

(define-syntax last-ec
  (syntax-rules ()
    ((_ default qualifier ... expression)
     (let ((result default)) (accumulate result #f expression qualifier ...)))))

(define-syntax any?-ec
  (syntax-rules ()
    ((_ qualifier ... test)
     (let ((result #f)) (accumulate result result (and test #t) qualifier ...)))))

(define-syntax every?-ec
  (syntax-rules ()
    ((_ qualifier ... test) (not (any?-ec qualifier ... (not test))))))

(define-syntax list-ec
  (syntax-rules ()
    ((_ qualifier ... expression) (reverse (fold-ec '() qualifier ... expression cons)))))

(define-syntax append-ec
  (syntax-rules ()
    ((_ qualifier ... expression) (apply append (list-ec qualifier ... expression)))))

(define-syntax string-ec
  (syntax-rules ()
    ((_ qualifier ... expression) (list->string (list-ec qualifier ... expression)))))

(define-syntax string-append-ec
  (syntax-rules ()
    ((_ qualifier ... expression)
     (%string-join 'string-append-ec (list-ec qualifier ... expression) ""))))

(define-syntax vector-ec
  (syntax-rules ()
    ((_ qualifier ... expression) (list->vector (list-ec qualifier ... expression)))))

(define-syntax sum-ec
  (syntax-rules ()
    ((_ qualifier ... expression) (fold-ec 0 qualifier ... expression +))))

(define-syntax product-ec
  (syntax-rules ()
    ((_ qualifier ... expression) (fold-ec 1 qualifier ... expression *))))

(define-syntax min-ec
  (syntax-rules ()
    ((_ qualifier ... expression)
     (fold3-ec (error "min-ec: there are no values") qualifier ... expression min min))))

(define-syntax max-ec
  (syntax-rules ()
    ((_ qualifier ... expression)
     (fold3-ec (error "max-ec: there are no values") qualifier ... expression max max))))

(define-syntax vector-of-length-ec
  (syntax-rules ()
    ((_ length qualifier ... expression)
     (let ((items (vector-to-fill length)))
       (filled items (fold-ec 0 qualifier ... expression
                              (lambda (item count) (fill-next! items count item))))))))

(define (vector-to-fill length)
  (check-natural 'vector-of-length-ec length)
  (make-vector length #f))

(define (fill-next! items count item)
  (when (= count (vector-length items))
    (error "vector-of-length-ec: there are more values than" count))
  (vector-set! items count item)
  (+ count 1))

(define (filled items count)
  (when (< count (vector-length items))
    (error "vector-of-length-ec: there are fewer values than" (vector-length items)))
  items)
