;; R6RS's binary input and output, as Guile has it.
(define-library (ice-9 binary-ports)
  (import (rnrs io ports))
  (export eof-object open-bytevector-input-port open-bytevector-output-port
          call-with-bytevector-output-port make-custom-binary-input-port
          make-custom-binary-output-port make-custom-binary-input/output-port
          get-u8 lookahead-u8 get-bytevector-n get-bytevector-n! get-bytevector-some
          get-bytevector-all put-u8 put-bytevector))
