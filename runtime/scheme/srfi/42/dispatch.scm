;; Generators that are chosen at run time. A generator procedure gives the next value each time
;; that it is called, and its own argument when there is none.

(define-generator :dispatched
  ((_ next variable dispatcher argument0 argument ...)
   (:do next
        (let ((generate (generator-for dispatcher (list argument0 argument ...)))))
        ((variable (generate nothing)))
        (not (eq? variable nothing))
        (let ())
        #t
        ((generate nothing)))))

(define-generator :
  ((_ next variable argument0 argument ...)
   (:dispatched next variable current-dispatcher argument0 argument ...)))

(define (generator-for dispatcher arguments)
  (check-procedures ':dispatched dispatcher)
  (let ((generate (dispatcher arguments)))
    (unless (procedure? generate)
      (error ":dispatched: no generator takes the arguments" arguments (dispatcher '())))
    generate))

(define-syntax :generator-proc
  (syntax-rules ()
    ((_ (generator argument ...)) (generator (loop->procedure value) value argument ...))))

;; `resume` takes the loop on to its next value, so nothing is evaluated before it is asked for.
(define-syntax loop->procedure
  (syntax-rules ()
    ((_ value (outer (command ...) ((name initial) ...) (test ...) stages (after ...) (step ...)))
     (let outer
       command ...
       (letrec ((resume (lambda (end) (turn end initial ...)))
                (finish (lambda (end) (set! resume values) end))
                (turn (lambda (end name ...)
                        (if (and test ...)
                            (run-stages stages
                                        (begin
                                          (set! resume
                                                (lambda (end)
                                                  (if (and after ...)
                                                      (turn end step ...)
                                                      (finish end))))
                                          value)
                                        (finish end))
                            (finish end)))))
         (lambda (end) (resume end)))))))

(define (initial-dispatcher arguments)
  (define (all? kind?) (every?-ec (:list argument arguments) (kind? argument)))
  (let* ((count (length arguments))
         (start (if (> count 1) (car arguments) 0))
         (stop (and (> count 0) (list-ref arguments (if (> count 1) 1 0))))
         (step (if (> count 2) (list-ref arguments 2) 1)))
    (cond ((= count 0) 'srfi-42)
          ((and (<= count 3) (all? exact-integer?)) (:generator-proc (:range start stop step)))
          ((all? list?) (:generator-proc (:list (apply append arguments))))
          ((all? string?) (:generator-proc (:string (%string-join ': arguments ""))))
          ((all? vector?)
           (:generator-proc (:vector (if (= count 1) stop (apply vector-append arguments)))))
          ((and (<= count 3) (all? real?)) (:generator-proc (:real-range start stop step)))
          ((and (= count 2) (all? char?)) (:generator-proc (:char-range start stop)))
          ((not (input-port? (car arguments))) #f)
          ((= count 1) (:generator-proc (:port (car arguments))))
          ((and (= count 2) (procedure? stop)) (:generator-proc (:port start stop)))
          (else #f))))

(define current-dispatcher initial-dispatcher)

(define (make-initial-:-dispatch) initial-dispatcher)
(define (:-dispatch-ref) current-dispatcher)

(define (:-dispatch-set! dispatcher)
  (check-procedures ':-dispatch-set! dispatcher)
  (set! current-dispatcher dispatcher))

(define (dispatch-union left right)
  (define (as-list names) (if (list? names) names (list names)))
  (check-procedures 'dispatch-union left right)
  (lambda (arguments)
    (let* ((first (left arguments))
           (second (right arguments)))
      (cond ((null? arguments) (append (as-list first) (as-list second)))
            ((and first second)
             (error "dispatch-union: two dispatchers take the arguments"
                    arguments (left '()) (right '())))
            (else (or first second))))))
