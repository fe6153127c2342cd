;; The program that `schemec repl` keeps loaded. The package build compiles it.
(import (schemec prompt))

(start-prompt)
