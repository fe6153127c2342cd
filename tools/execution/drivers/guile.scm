;;; Runs an R7RS program under Guile, as schemec would take it: one with no
;;; import gets the standard libraries, and (schemec match) is Guile's matcher.
;;;
;;;   guile.scm interpret SOURCE
;;;   guile.scm compile SOURCE OBJECT
;;;   guile.scm load SOURCE OBJECT

(define standard-imports
  '(import (scheme base) (scheme case-lambda) (scheme char) (scheme complex)
           (scheme cxr) (scheme eval) (scheme file) (scheme inexact)
           (scheme lazy) (scheme process-context) (scheme read) (scheme time)
           (scheme write)))

(define (opens-with-import? source)
  (let ((form (call-with-input-file source read)))
    (and (pair? form) (memq (car form) '(import define-library)))))

(define (module-for source)
  (let ((module (make-fresh-user-module))
        (matcher (define-module* '(schemec match))))
    (module-use! (module-public-interface matcher)
                 (resolve-interface '(ice-9 match)))
    (unless (opens-with-import? source)
      (eval standard-imports module))
    module))

(define (main mode source . object)
  (let ((module (module-for source)))
    (set-program-arguments (list source))
    (set-current-module module)
    (case (string->symbol mode)
      ((interpret) (primitive-load source))
      ((load) (load-compiled (car object)))
      ((compile)
       ((module-ref (resolve-interface '(system base compile)) 'compile-file)
        source
        #:output-file (car object)
        #:env module
        #:optimization-level 3
        #:warning-level 0)))))

(parameterize ((current-warning-port (%make-void-port "w")))
  (apply main (cdr (command-line))))
