;; Guile's ports and files, and what a script asks of its process.
(define-library (schemec guile output)
  (import (scheme base) (scheme file) (scheme process-context) (scheme time) (scheme write)
          (schemec arguments) (ice-9 format)
          (only (srfi 13) string-index-right string-suffix? string-trim-right)
          (only (schemec textbook basics)
                with-output-to-string call-with-output-string with-input-from-string current-time)
          (only (schemec primitives) %open-file-to-append))
  (export format simple-format object->string with-output-to-string call-with-output-string
          with-input-from-string call-with-input-string
          with-output-to-port with-input-from-port with-error-to-port
          (rename current-error-port current-warning-port) (rename flush-output-port force-output)
          set-current-input-port set-current-output-port set-current-error-port
          open-file (rename close-port close) port-closed? pk (rename pk peek)
          basename dirname (rename get-environment-variable getenv)
          (rename command-line program-arguments) (rename exit quit)
          (rename emergency-exit primitive-exit) EXIT_SUCCESS EXIT_FAILURE
          current-time gettimeofday get-internal-real-time
          (rename get-internal-real-time get-internal-run-time) internal-time-units-per-second
          setlocale LC_ALL)
  (begin
    (define-optional (object->string object) ((print write))
      (call-with-output-string (lambda (port) (print object port))))

    (define (call-with-input-string text receiver) (receiver (open-input-string text)))
    (define (with-input-from-port port thunk) (parameterize ((current-input-port port)) (thunk)))
    (define (with-output-to-port port thunk) (parameterize ((current-output-port port)) (thunk)))
    (define (with-error-to-port port thunk) (parameterize ((current-error-port port)) (thunk)))

    (define (exchange! parameter port) (let ((old (parameter))) (parameter port) old))
    (define (set-current-input-port port) (exchange! current-input-port port))
    (define (set-current-output-port port) (exchange! current-output-port port))
    (define (set-current-error-port port) (exchange! current-error-port port))

    (define (open-file name mode)
      (cond ((equal? mode "r") (open-input-file name))
            ((equal? mode "w") (open-output-file name))
            ((equal? mode "a") (%open-file-to-append name))
            ((equal? mode "rb") (open-binary-input-file name))
            ((equal? mode "wb") (open-binary-output-file name))
            (else (%wrong-type 'open-file "one of the modes r, w, a, rb and wb" mode))))

    (define (port-closed? port) (not (or (input-port-open? port) (output-port-open? port))))

    (define (pk first . others)
      (simple-format #t "~%;;; ~s~%" (cons first others))
      (list-ref (cons first others) (length others)))

    (define (trimmed path) (string-trim-right path #\/))

    (define-optional (basename path) ((suffix ""))
      (let* ((whole (trimmed path))
             (name (string-copy whole (+ (or (string-index-right whole #\/) -1) 1))))
        (cond ((string=? name "") (if (string=? path "") path "/"))
              ((string-suffix? suffix name)
               (string-copy name 0 (- (string-length name) (string-length suffix))))
              (else name))))

    (define (dirname path)
      (let* ((whole (trimmed path))
             (folder (trimmed (string-copy whole 0 (or (string-index-right whole #\/) 0)))))
        (cond ((not (string=? folder "")) folder)
              ((and (> (string-length path) 0) (eqv? (string-ref path 0) #\/)) "/")
              (else "."))))

    (define EXIT_SUCCESS 0)
    (define EXIT_FAILURE 1)

    (define (gettimeofday)
      (call-with-values (lambda () (floor/ (exact (round (* (current-second) 1e6))) 1000000)) cons))

    (define internal-time-units-per-second 1000000000)

    (define (get-internal-real-time)
      (* (current-jiffy) (quotient internal-time-units-per-second (jiffies-per-second))))

    ;; Scripts call it to get UTF-8, which is all there is.
    (define LC_ALL 6)
    (define (setlocale category . locale) "C.UTF-8")))
