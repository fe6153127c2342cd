;; The Scheme half of `schemec repl`: evaluates what was typed, and prints its values or its error.
(define-library (schemec prompt)
  (import (scheme base) (scheme read) (scheme write) (schemec eval)
          (only (schemec primitives) %offer-prompt %condition-report))
  (export start-prompt)
  (begin
    (define (start-prompt)
      (%offer-prompt respond (interaction-environment)))

    (define (respond port finish)
      (if (respond-to-next port) (respond port finish) (finish)))

    ;; The result is false at the end of the port.
    (define (respond-to-next port)
      (guard (condition (else (report condition) #t))
        (let ((datum (read port)))
          (and (not (eof-object? datum))
               (call-with-values (lambda () (eval datum))
                 (lambda results (for-each show results) #t))))))

    (define (show value)
      (unless (eq? value (if #f #f))
        (write value)
        (newline)))

    (define (report condition)
      (flush-output-port)
      (parameterize ((current-output-port (current-error-port)))
        (display "error: ")
        (apply describe (%condition-report condition))))

    (define (describe message . irritants)
      (display message)
      (for-each (lambda (irritant) (display " ") (write irritant)) irritants)
      (newline))))
