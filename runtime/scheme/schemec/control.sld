;; Continuations, winds, handlers, parameters and promises. The dynamic state lives in two variables
;; here, never on the JavaScript stack, so that it survives unwinding, and analysis follows it like
;; any other data.
(define-library (schemec control)
  (import (schemec primitives) (schemec core-syntax))
  (export call/cc call-with-current-continuation dynamic-wind
          with-exception-handler raise raise-continuable error
          make-parameter %parameterize %cell-of %converted %with-binding
          current-input-port current-output-port current-error-port
          exit emergency-exit
          force make-promise promise? %make-delayed %make-lazy
          %open-boundary! %call-detached %guard)
  (begin
    (define (require-procedure who value)
      (unless (procedure? value) (%wrong-type who "a procedure" value)))

    ;; The innermost dynamic-wind that is active, or #f, and the handlers, innermost first.
    (define current-wind #f)
    (define current-handlers '())

    ;; Constant, and so free of cost, in a program that never meets JavaScript.
    (define boundary-open? #f)

    ;; That of a parameterize has no thunks, but a cell, and the value that is out of it just now.
    (define-record-type wind
      (make-wind before after cell value handlers outer depth)
      wind?
      (before wind-before)
      (after wind-after)
      (cell wind-cell)
      (value wind-value set-wind-value!)
      (handlers wind-handlers)
      (outer wind-outer)
      (depth wind-depth))

    (define (inner-wind before after cell value)
      (let ((outer current-wind))
        (make-wind before after cell value current-handlers outer (+ (depth-of outer) 1))))

    (define (cross wind thunk) (if thunk (thunk) (swap-binding! wind)))

    (define (depth-of wind) (if wind (wind-depth wind) 0))

    (define (dynamic-wind before thunk after)
      (require-procedure 'dynamic-wind before)
      (require-procedure 'dynamic-wind thunk)
      (require-procedure 'dynamic-wind after)
      (before)
      (let ((outer current-wind))
        (set! current-wind (inner-wind before after #f #f))
        (let ((result (thunk)))
          (set! current-wind outer)
          (after)
          result)))

    ;; Leaves winds up to the common ancestor, then enters those down to the target.
    (define (travel-to target)
      (cond ((eq? current-wind target))
            ((< (depth-of current-wind) (depth-of target))
             (travel-to (wind-outer target))
             (set! current-handlers (wind-handlers target))
             (cross target (wind-before target))
             (set! current-wind target))
            (else
             (let ((leaving current-wind))
               (set! current-wind (wind-outer leaving))
               (set! current-handlers (wind-handlers leaving))
               (cross leaving (wind-after leaving))
               (travel-to target)))))

    (define (call-with-current-continuation receiver)
      (let ((wind current-wind)
            (handlers current-handlers)
            (activation (and boundary-open? (%js-activation))))
        (%capture
         (lambda (return)
           (receiver
            (lambda results
              (let ((result (if (and (pair? results) (null? (cdr results)))
                                (car results)
                                (%list->values results))))
                (when activation (go-to-activation activation wind handlers return result))
                (restore! wind handlers)
                (return result))))))))

    (define call/cc call-with-current-continuation)

    (define (restore! wind handlers)
      (unless (eq? current-wind wind) (travel-to wind))
      (set! current-handlers handlers))

    (define (go-to-activation activation wind handlers return result)
      (unless (eq? activation (%js-activation))
        (%js-escape activation (lambda () (restore! wind handlers) (return result)))))

    (define (has-handlers?) (pair? current-handlers))

    (define (with-exception-handler handler thunk)
      (require-procedure 'with-exception-handler handler)
      (require-procedure 'with-exception-handler thunk)
      (%on-fault! raise has-handlers?)
      (let ((outer current-handlers))
        (set! current-handlers (cons handler outer))
        (let ((result (thunk)))
          (set! current-handlers outer)
          result)))

    (define-record-type caught (make-caught clause) caught? (clause caught-clause))

    ;; choose runs a guard's tests, and gives the rest of a clause as a thunk, or #f. It has the
    ;; guard's dynamic environment but runs above the raise, so going back there needs no continuation.
    (define (%guard choose body)
      (%on-fault! raise has-handlers?)
      (let* ((wind current-wind)
             (outer current-handlers)
             (result
              (%capture-exit
               (lambda (return)
                 (define (handler condition)
                   (let ((inner current-wind))
                     (restore! wind outer)
                     (let ((clause (choose condition)))
                       (when clause (return (make-caught clause)))
                       (restore! inner outer)
                       (raise-continuable condition))))
                 (set! current-handlers (cons handler outer))
                 (body)))))
        (set! current-handlers outer)
        (if (caught? result) ((caught-clause result)) result)))

    (define (uncaught object) (if boundary-open? (%js-uncaught object) (%uncaught object)))

    (define (raise-continuable object)
      (let ((handlers current-handlers))
        (when (null? handlers) (uncaught object))
        (set! current-handlers (cdr handlers))
        (let ((result ((car handlers) object)))
          (set! current-handlers handlers)
          result)))

    (define (raise object)
      (let ((handlers current-handlers))
        (when (null? handlers) (uncaught object))
        (set! current-handlers (cdr handlers))
        ((car handlers) object)
        (error "a handler returned from the non-continuable raise of" object)))

    ;; Gives the runtime the means to run a call from JavaScript with winds and handlers of its own.
    (define (%open-boundary!)
      (set! boundary-open? #t)
      (%js-open! raise
                 (lambda ()
                   (let ((wind current-wind) (handlers current-handlers))
                     (set! current-wind #f)
                     (set! current-handlers '())
                     (lambda () (set! current-wind wind) (set! current-handlers handlers))))
                 (lambda (then) (travel-to #f) (set! current-handlers '()) (then))))

    ;; Like call/cc, for a receiver that lets other code run until it returns. No wind is left, but
    ;; those that swap a value in and out, as parameterize does, swap it out meanwhile.
    (define (%call-detached receiver)
      (define (swap! wind)
        (when (eq? (wind-before wind) (wind-after wind)) (cross wind (wind-before wind))))
      (let ((wind current-wind) (handlers current-handlers))
        (let outwards ((inner wind))
          (when inner (swap! inner) (outwards (wind-outer inner))))
        (set! current-wind #f)
        (set! current-handlers '())
        (let ((result (%capture receiver)))
          (let inwards ((inner wind))
            (when inner (inwards (wind-outer inner)) (swap! inner)))
          (set! current-wind wind)
          (set! current-handlers handlers)
          result)))

    (define exit
      (case-lambda
        (() (exit #t))
        ((status) (travel-to #f) (%exit status))))

    (define emergency-exit
      (case-lambda
        (() (%exit #t))
        ((status) (%exit status))))

    ;; Where a parameter's value is. The runtime keeps the current ports, so theirs have a procedure
    ;; that exchanges the value instead.
    (define-record-type cell
      (make-cell value convert exchange)
      cell?
      (value cell-value set-cell-value!)
      (convert cell-convert)
      (exchange cell-exchange))

    (define (exchange! cell new)
      (if (cell-exchange cell)
          ((cell-exchange cell) new)
          (let ((old (cell-value cell)))
            (set-cell-value! cell new)
            old)))

    (define (%converted cell value)
      (if (cell-convert cell) ((cell-convert cell) value) value))

    ;; A parameter that is called with a request answers with its cell. Any other argument is its new
    ;; value, as in SRFI 39.
    (define-record-type request (make-request) request?)

    (define (answer argument cell)
      (if (request? argument)
          cell
          (begin (exchange! cell (%converted cell argument)) (if #f #f))))

    (define (parameter-of cell)
      (define parameter
        (case-lambda
          (() (cell-value cell))
          ((argument) (answer argument cell))))
      parameter)

    (define make-parameter
      (case-lambda
        ((initial) (parameter-of (make-cell initial #f #f)))
        ((initial convert) (parameter-of (make-cell (convert initial) convert #f)))))

    (define (%cell-of parameter)
      (let ((cell (and (procedure? parameter) (parameter (make-request)))))
        (if (cell? cell) cell (%wrong-type 'parameterize "a parameter" parameter))))

    (define (swap-binding! wind)
      (set-wind-value! wind (exchange! (wind-cell wind) (wind-value wind))))

    (define (%with-binding cell value thunk)
      (let ((wind (inner-wind #f #f cell (exchange! cell value))))
        (set! current-wind wind)
        (let ((result (thunk)))
          (set! current-wind (wind-outer wind))
          (swap-binding! wind)
          result)))

    (define (%parameterize parameter value thunk)
      (let ((cell (%cell-of parameter)))
        (%with-binding cell (%converted cell value) thunk)))

    (define (as-port value)
      (if (port? value) value (%wrong-type 'parameterize "a port" value)))

    (define-syntax define-current-port
      (syntax-rules ()
        ((_ name get set)
         (define name
           (case-lambda
             (() (get))
             ((argument)
              (answer argument
                      (make-cell #f as-port (lambda (new) (let ((old (get))) (set new) old))))))))))

    (define-current-port current-input-port %current-input-port %set-current-input-port!)
    (define-current-port current-output-port %current-output-port %set-current-output-port!)
    (define-current-port current-error-port %current-error-port %set-current-error-port!)

    ;; A promise's state says what its content is: its value if it is done, a thunk that gives the value
    ;; if it is delayed, a thunk that gives a promise if it is lazy, or the promise that has taken it
    ;; over. The head of a delay-force chain takes over each link, so the chain takes no space.
    (define-record-type promise
      (promise-with state content)
      promise?
      (state promise-state set-state!)
      (content promise-content set-content!))

    (define (%make-delayed thunk) (promise-with 'delayed thunk))
    (define (%make-lazy thunk) (promise-with 'lazy thunk))
    (define (make-promise value) (if (promise? value) value (promise-with 'done value)))

    (define (settle! promise state content)
      (set-state! promise state)
      (set-content! promise content))

    (define (owner-of promise)
      (if (eq? (promise-state promise) 'taken) (owner-of (promise-content promise)) promise))

    (define (force promise)
      (cond ((not (promise? promise)) promise)
            ((eq? (promise-state promise) 'done) (promise-content promise))
            (else (run-promise promise))))

    ;; The thunk may itself have forced this promise; the first answer stands.
    (define (run-promise promise)
      (let ((state (promise-state promise)))
        (case state
          ((done) (promise-content promise))
          ((taken) (run-promise (promise-content promise)))
          (else
           (%unwind-now-and-then)
           (let* ((result ((promise-content promise)))
                  (owner (owner-of promise)))
             (unless (or (eq? state 'delayed) (promise? result))
               (%wrong-type 'delay-force "a promise" result))
             (cond ((eq? (promise-state owner) 'done) (promise-content owner))
                   ((eq? state 'delayed) (settle! owner 'done result) result)
                   (else (take-over! owner (owner-of result)) (run-promise owner))))))))

    (define (take-over! owner next)
      (unless (eq? owner next)
        (settle! owner (promise-state next) (promise-content next))
        (unless (eq? (promise-state next) 'done) (settle! next 'taken owner))))))
