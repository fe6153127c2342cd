;; JavaScript can detach or resize the buffer of a bytevector, so no length is known across a call.
(import (scheme base) (scheme write) (schemec js))

(define (show . items) (write items) (newline))
(define-syntax caught
  (syntax-rules ()
    ((_ body) (guard (e ((error-object? e) (error-object-message e))) body))))

(define (detach! bytes)
  (let ((buffer (js-get bytes "buffer")))
    (js-call (js-global) "structuredClone" buffer (js-object "transfer" (vector buffer)))))
(define (resizable length)
  (js-new (js-global "Uint8Array")
          (js-new (js-global "ArrayBuffer") length (js-object "maxByteLength" 64))))
(define (resize! bytes length) (js-call (js-get bytes "buffer") "resize" length))

(define memory (js-new (js-get (js-global "WebAssembly") "Memory") (js-object "initial" 1)))
(let* ((bytes (js-new (js-global "Uint8Array") (js-get memory "buffer")))
       (before (bytevector-length bytes)))
  (js-call memory "grow" 1)
  (show before (bytevector-length bytes)))

(let ((bytes (resizable 8)))
  (bytevector-u8-set! bytes 7 1)
  (resize! bytes 4)
  (show (caught (bytevector-u8-ref bytes 7)) (caught (bytevector-u8-set! bytes 7 2)))
  (resize! bytes 16)
  (show (bytevector-length bytes) (bytevector-u8-ref bytes 15)))

;; The loop's own test no longer proves the index.
(define (sum-shrinking bytes)
  (let ((length (bytevector-length bytes)))
    (do ((i 0 (+ i 1)) (sum 0 (+ sum (bytevector-u8-ref bytes i))))
        ((>= i length) sum)
      (when (= i 2) (resize! bytes 2)))))
(show (caught (sum-shrinking (resizable 8))))

;; Scheme's own go the same way, even a literal, and by way of a closure.
(let ((bytes #u8(1 2 3)))
  (detach! bytes)
  (show (bytevector-length bytes) (caught (bytevector-u8-ref bytes 0))))
(define gone (make-bytevector 100 7))
(define (around thunk)
  (let ((before (bytevector-u8-ref gone 5)))
    (thunk)
    (list before (caught (bytevector-u8-ref gone 5)))))
(show (around (lambda () #f)) (around (lambda () (detach! gone))))

;; Every procedure takes it for an empty one.
(show gone (bytevector-copy gone) (bytevector-append gone #u8(1)) (utf8->string gone)
      (equal? gone (bytevector)) (read-u8 (open-input-bytevector gone)))
(let ((port (open-output-bytevector)))
  (bytevector-copy! gone 0 gone)
  (write-bytevector gone port)
  (show (get-output-bytevector port)))

;; Two views of one buffer may overlap.
(let ((bytes (bytevector 1 2 3 4)))
  (bytevector-copy! (js-call bytes "subarray" 1) 0 bytes 0 3)
  (show bytes))
