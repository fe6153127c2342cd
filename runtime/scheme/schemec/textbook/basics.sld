;; The small words of the textbooks' dialect: constants, symbols, cells, output and errors.
(define-library (schemec textbook basics)
  (import (schemec symbols)
          (scheme base) (scheme write) (scheme time) (schemec arguments))
  (export true false nil unspecific void atom? false? identity identity-procedure
          constant-procedure assert warn condition/report-string (rename error-object? error?)
          (rename error-object-message error-message)
          (rename error-object-irritants error-irritants) write-line (rename write-line pp)
          write-to-string with-output-to-string call-with-output-string with-input-from-string
          (rename flush-output-port flush-output)
          (rename call/cc call-with-escape-continuation) (rename call-with-values with-values)
          symbol symbol-append symbol<? (rename string->symbol intern)
          gensym (rename gensym generate-uninterned-symbol)
          make-cell cell? cell-contents set-cell-contents! runtime real-time current-time)
  (begin
    (define true #t)
    (define false #f)
    (define nil '())
    (define unspecific (if #f #f))
    (define (void . ignored) unspecific)

    (define (atom? object) (not (or (pair? object) (null? object))))
    (define (false? object) (not object))
    (define (identity object) object)
    (define identity-procedure identity)
    (define (constant-procedure object) (lambda ignored object))

    (define (assert holds? . irritants)
      (unless holds? (apply error "Assertion failed" irritants)))

    (define (report message irritants port)
      (display message port)
      (for-each (lambda (irritant) (write-char #\space port) (write irritant port)) irritants))

    (define (warn message . irritants)
      (write-string ";Warning: " (current-error-port))
      (report message irritants (current-error-port))
      (newline (current-error-port)))

    (define (condition/report-string condition)
      (check-argument 'condition/report-string error-object? "an error object" condition)
      (call-with-output-string
       (lambda (port)
         (report (error-object-message condition) (error-object-irritants condition) port))))

    (define-optional (write-line object) ((port (current-output-port)))
      (write object port)
      (newline port))

    (define (call-with-output-string procedure)
      (let ((port (open-output-string)))
        (procedure port)
        (get-output-string port)))

    (define (with-output-to-string thunk)
      (call-with-output-string (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

    (define (with-input-from-string text thunk)
      (parameterize ((current-input-port (open-input-string text))) (thunk)))

    (define (write-to-string object)
      (call-with-output-string (lambda (port) (write object port))))

    (define (symbol . parts)
      (string->symbol
       (call-with-output-string (lambda (port) (for-each (lambda (x) (display x port)) parts)))))

    (define (symbol-append . symbols)
      (string->symbol (apply string-append (map symbol->string symbols))))

    (define (symbol<? first . others)
      (apply string<? (symbol->string first) (map symbol->string others)))

    (define-record-type cell (cell-of contents) cell? (contents cell-contents set-cell-contents!))
    (define-optional (make-cell) ((contents #f)) (cell-of contents))

    (define start (current-jiffy))
    (define (runtime) (/ (inexact (- (current-jiffy) start)) (jiffies-per-second)))
    (define (real-time) (* 1000 (runtime)))
    (define (current-time) (exact (floor (current-second))))))
