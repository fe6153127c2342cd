;; Continuations, winds, handlers, parameters and promises. The dynamic state lives in two variables
;; here, never on the JavaScript stack, so that it survives unwinding, and analysis follows it like
;; any other data.
(define-library (schemec control)
  (import (schemec primitives) (schemec core-syntax))
  (export call/cc call-with-current-continuation dynamic-wind
          with-exception-handler raise raise-continuable error
          make-parameter %parameterize
          current-input-port current-output-port current-error-port
          exit emergency-exit
          force make-promise promise? %make-delayed %make-lazy
          %open-boundary! %call-detached %call/once)
  (begin
    (define (require-procedure who value)
      (unless (procedure? value) (%wrong-type who "a procedure" value)))

    ;; The innermost dynamic-wind that is active, or #f, and the handlers, innermost first.
    (define current-wind #f)
    (define current-handlers '())

    ;; Constant, and so free of cost, in a program that never meets JavaScript.
    (define boundary-open? #f)

    (define-record-type wind
      (make-wind before after handlers outer depth)
      wind?
      (before wind-before)
      (after wind-after)
      (handlers wind-handlers)
      (outer wind-outer)
      (depth wind-depth))

    (define (depth-of wind) (if wind (wind-depth wind) 0))

    (define (dynamic-wind before thunk after)
      (require-procedure 'dynamic-wind before)
      (require-procedure 'dynamic-wind thunk)
      (require-procedure 'dynamic-wind after)
      (before)
      (let ((outer current-wind))
        (set! current-wind (make-wind before after current-handlers outer (+ (depth-of outer) 1)))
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
             ((wind-before target))
             (set! current-wind target))
            (else
             (let ((leaving current-wind))
               (set! current-wind (wind-outer leaving))
               (set! current-handlers (wind-handlers leaving))
               ((wind-after leaving))
               (travel-to target)))))

    (define (call-with-current-continuation receiver)
      (let ((wind current-wind)
            (handlers current-handlers)
            (activation (and boundary-open? (%js-activation))))
        (%capture
         (lambda (return)
           (define (leave result)
             (when (and activation (not (eq? activation (%js-activation))))
               (%js-escape activation (lambda () (leave result))))
             (unless (eq? current-wind wind) (travel-to wind))
             (set! current-handlers handlers)
             (return result))
           (define continuation
             (case-lambda
               ((result) (leave result))
               (results (leave (apply values results)))))
           (receiver continuation)))))

    (define call/cc call-with-current-continuation)

    ;; For a form that, as a whole, returns no more often than its parts. It tells the compiler so.
    (define %call/once call-with-current-continuation)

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
        (when (eq? (wind-before wind) (wind-after wind)) ((wind-before wind))))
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

    ;; A parameter that is called with a request answers with the means to rebind it. Any other
    ;; argument is its new value, as in SRFI 39.
    (define-record-type request (make-request) request?)
    (define-record-type rebinder
      (make-rebinder convert set)
      rebinder?
      (convert rebinder-convert)
      (set rebinder-set))

    (define (answer argument convert set)
      (if (request? argument)
          (make-rebinder convert set)
          (set (convert argument))))

    (define make-parameter
      (case-lambda
        ((initial) (make-parameter initial (lambda (value) value)))
        ((initial convert)
         (let ((current (convert initial)))
           (define parameter
             (case-lambda
               (() current)
               ((argument) (answer argument convert (lambda (value) (set! current value))))))
           parameter))))

    (define (rebinder-of parameter)
      (let ((rebinder (and (procedure? parameter) (parameter (make-request)))))
        (if (rebinder? rebinder)
            rebinder
            (%wrong-type 'parameterize "a parameter" parameter))))

    ;; Every value is converted on the way down, before any parameter is rebound.
    (define (%parameterize parameters new-values thunk)
      (if (null? parameters)
          (thunk)
          (let* ((parameter (car parameters))
                 (rebinder (rebinder-of parameter))
                 (other ((rebinder-convert rebinder) (car new-values)))
                 (swap! (lambda ()
                          (let ((value (parameter)))
                            ((rebinder-set rebinder) other)
                            (set! other value)))))
            (%parameterize (cdr parameters)
                           (cdr new-values)
                           (lambda () (dynamic-wind swap! thunk swap!))))))

    (define (as-port value)
      (if (port? value) value (%wrong-type 'parameterize "a port" value)))

    (define current-input-port
      (case-lambda
        (() (%current-input-port))
        ((argument) (answer argument as-port %set-current-input-port!))))

    (define current-output-port
      (case-lambda
        (() (%current-output-port))
        ((argument) (answer argument as-port %set-current-output-port!))))

    (define current-error-port
      (case-lambda
        (() (%current-error-port))
        ((argument) (answer argument as-port %set-current-error-port!))))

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
