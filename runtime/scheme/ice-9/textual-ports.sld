;; R6RS's textual input and output, as Guile has it: all of no text is an empty string.
(define-library (ice-9 textual-ports)
  (import (except (rnrs io ports) get-string-all) (only (ice-9 rdelim) read-string))
  (export get-char lookahead-char get-string-n get-string-n! (rename read-string get-string-all)
          get-line put-char put-string))
