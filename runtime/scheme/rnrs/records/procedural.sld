(define-library (rnrs records procedural)
  (import (schemec records))
  (export make-record-type-descriptor record-type-descriptor? make-record-constructor-descriptor
          record-constructor record-predicate record-accessor record-mutator))
