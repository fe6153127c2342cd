;; R6RS's condition types. The runtime knows some by their uids.

(define-standard-type &message rnrs:&message &condition
  make-message-condition message-condition?
  (message condition-message own-message))

(define-standard-type &warning rnrs:&warning &condition
  make-warning warning?)

(define-standard-type &serious rnrs:&serious &condition
  make-serious-condition serious-condition?)

(define-standard-type &error rnrs:&error &serious
  make-error error?)

(define-standard-type &violation rnrs:&violation &serious
  make-violation violation?)

(define-standard-type &assertion rnrs:&assertion &violation
  make-assertion-violation assertion-violation?)

(define-standard-type &irritants rnrs:&irritants &condition
  make-irritants-condition irritants-condition?
  (irritants condition-irritants own-irritants))

(define-standard-type &who rnrs:&who &condition
  make-who-condition who-condition?
  (who condition-who own-who))

(define-standard-type &non-continuable rnrs:&non-continuable &violation
  make-non-continuable-violation non-continuable-violation?)

(define-standard-type &implementation-restriction rnrs:&implementation-restriction &violation
  make-implementation-restriction-violation implementation-restriction-violation?)

(define-standard-type &lexical rnrs:&lexical &violation
  make-lexical-violation lexical-violation?)

(define-standard-type &syntax rnrs:&syntax &violation
  make-syntax-violation syntax-violation?
  (form syntax-violation-form own-form)
  (subform syntax-violation-subform own-subform))

(define-standard-type &undefined rnrs:&undefined &violation
  make-undefined-violation undefined-violation?)

(define-standard-type &i/o rnrs:&i/o &error
  make-i/o-error i/o-error?)

(define-standard-type &i/o-read rnrs:&i/o-read &i/o
  make-i/o-read-error i/o-read-error?)

(define-standard-type &i/o-write rnrs:&i/o-write &i/o
  make-i/o-write-error i/o-write-error?)

(define-standard-type &i/o-invalid-position rnrs:&i/o-invalid-position &i/o
  make-i/o-invalid-position-error i/o-invalid-position-error?
  (position i/o-error-position own-position))

(define-standard-type &i/o-filename rnrs:&i/o-filename &i/o
  make-i/o-filename-error i/o-filename-error?
  (filename i/o-error-filename own-filename))

(define-standard-type &i/o-file-protection rnrs:&i/o-file-protection &i/o-filename
  make-i/o-file-protection-error i/o-file-protection-error?)

(define-standard-type &i/o-file-is-read-only rnrs:&i/o-file-is-read-only &i/o-file-protection
  make-i/o-file-is-read-only-error i/o-file-is-read-only-error?)

(define-standard-type &i/o-file-already-exists rnrs:&i/o-file-already-exists &i/o-filename
  make-i/o-file-already-exists-error i/o-file-already-exists-error?)

(define-standard-type &i/o-file-does-not-exist rnrs:&i/o-file-does-not-exist &i/o-filename
  make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error?)

(define-standard-type &i/o-port rnrs:&i/o-port &i/o
  make-i/o-port-error i/o-port-error?
  (port i/o-error-port own-port))

(define-standard-type &i/o-decoding rnrs:&i/o-decoding &i/o-port
  make-i/o-decoding-error i/o-decoding-error?)

(define-standard-type &i/o-encoding rnrs:&i/o-encoding &i/o-port
  make-i/o-encoding-error i/o-encoding-error?
  (char i/o-encoding-error-char own-char))
