;; Guile's format, after Common Lisp's. A template is parsed whole, and then run on the arguments.
(define-library (ice-9 format)
  (import (scheme base) (scheme case-lambda) (scheme char) (scheme inexact) (scheme write)
          (schemec arguments) (only (rnrs unicode) string-titlecase)
          (only (schemec macros) syntax syntax-case syntax->datum))
  (export format simple-format)
  (include "format/parsing.scm" "format/numbers.scm" "format/directives.scm" "format/simple.scm"))
