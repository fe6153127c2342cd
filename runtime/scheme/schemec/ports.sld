;; The port procedures that call a procedure. A port is closed only when that returns, since an
;; escaping continuation may come back.
(define-library (schemec ports)
  (import (schemec primitives) (schemec core-syntax) (schemec control) (schemec checks))
  (export call-with-port call-with-input-file call-with-output-file
          with-input-from-file with-output-to-file)
  (begin
    (define (call-with-port port receiver)
      (check-argument 'call-with-port port? "a port" port)
      (check-argument 'call-with-port procedure? "a procedure" receiver)
      ;; Several values travel as one object, so a variable can hold them.
      (let ((result (receiver port)))
        (close-port port)
        result))

    ;; Comes before the file is opened, which may empty it.
    (define (check-file-arguments who name procedure)
      (check-argument who string? "a string" name)
      (check-argument who procedure? "a procedure" procedure))

    (define (call-with-input-file name receiver)
      (check-file-arguments 'call-with-input-file name receiver)
      (call-with-port (open-input-file name) receiver))

    (define (call-with-output-file name receiver)
      (check-file-arguments 'call-with-output-file name receiver)
      (call-with-port (open-output-file name) receiver))

    (define (with-input-from-file name thunk)
      (check-file-arguments 'with-input-from-file name thunk)
      (call-with-port (open-input-file name)
        (lambda (port) (%parameterize current-input-port port thunk))))

    (define (with-output-to-file name thunk)
      (check-file-arguments 'with-output-to-file name thunk)
      (call-with-port (open-output-file name)
        (lambda (port) (%parameterize current-output-port port thunk))))))
