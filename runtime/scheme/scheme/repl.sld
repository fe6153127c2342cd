;; The environment that load and the prompt define names in.
(define-library (scheme repl)
  (import (schemec eval))
  (export interaction-environment))
