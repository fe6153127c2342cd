;; R6RS's simple input and output. It is R7RS's, except for some spellings, and that no file is
;; written over.
(define-library (rnrs io simple)
  (import (scheme base) (scheme read) (schemec arguments) (schemec io-conditions)
          (only (schemec primitives) r6rs:display r6rs:write)
          (rename (scheme file) (open-output-file open-emptied)
                  (call-with-output-file call-with-emptied) (with-output-to-file with-emptied)))
  (export &i/o make-i/o-error i/o-error? &i/o-read make-i/o-read-error i/o-read-error?
          &i/o-write make-i/o-write-error i/o-write-error?
          &i/o-invalid-position make-i/o-invalid-position-error i/o-invalid-position-error?
          i/o-error-position &i/o-filename make-i/o-filename-error i/o-filename-error?
          i/o-error-filename
          &i/o-file-protection make-i/o-file-protection-error i/o-file-protection-error?
          &i/o-file-is-read-only make-i/o-file-is-read-only-error i/o-file-is-read-only-error?
          &i/o-file-already-exists make-i/o-file-already-exists-error i/o-file-already-exists-error?
          &i/o-file-does-not-exist make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error?
          &i/o-port make-i/o-port-error i/o-port-error? i/o-error-port
          eof-object eof-object? call-with-input-file call-with-output-file input-port? output-port?
          current-input-port current-output-port current-error-port
          with-input-from-file with-output-to-file open-input-file open-output-file
          close-input-port close-output-port read-char peek-char read
          write-char newline (rename r6rs:display display) (rename r6rs:write write))
  (begin
    (define (new-file who name)
      (check-argument who string? "a string" name)
      (when (file-exists? name)
        (raise-i/o (make-i/o-file-already-exists-error name) who "the file already exists:" name))
      name)

    (define (open-output-file name) (open-emptied (new-file 'open-output-file name)))

    (define (call-with-output-file name receiver)
      (call-with-emptied (new-file 'call-with-output-file name) receiver))

    (define (with-output-to-file name thunk)
      (with-emptied (new-file 'with-output-to-file name) thunk))))
