;; The portable SRFIs of chez-srfi want a few small libraries from each Scheme: those in this folder.
;; A macro finds files as `include` does, so "." stands for every folder of libraries.
(define-library (srfi private include compat)
  (import (scheme base))
  (export search-paths)
  (begin
    (define (search-paths) '("."))))
