;; SRFI 151: bitwise operations on exact integers, seen as endless two's-complement bit strings.
(define-library (srfi 151)
  (import (scheme base)
          (scheme case-lambda)
          (schemec checks)
          (only (schemec primitives)
                bitwise-not bitwise-and bitwise-ior bitwise-xor arithmetic-shift bit-count
                integer-length %wrong-type))
  (export bitwise-not bitwise-and bitwise-ior bitwise-xor bitwise-eqv bitwise-nand bitwise-nor
          bitwise-andc1 bitwise-andc2 bitwise-orc1 bitwise-orc2
          arithmetic-shift bit-count integer-length bitwise-if
          bit-set? copy-bit bit-swap any-bit-set? every-bit-set? first-set-bit
          bit-field bit-field-any? bit-field-every? bit-field-clear bit-field-set
          bit-field-replace bit-field-replace-same bit-field-rotate bit-field-reverse
          bits->list list->bits bits->vector vector->bits bits
          bitwise-fold bitwise-for-each bitwise-unfold make-bitwise-generator)
  (begin
    (define bitwise-eqv
      (case-lambda
        ((i j) (bitwise-not (bitwise-xor i j)))
        (integers (do ((rest integers (cdr rest))
                       (result -1 (bitwise-eqv result (car rest))))
                      ((null? rest) result)))))

    (define (bitwise-nand i j) (bitwise-not (bitwise-and i j)))
    (define (bitwise-nor i j) (bitwise-not (bitwise-ior i j)))
    (define (bitwise-andc1 i j) (bitwise-and (bitwise-not i) j))
    (define (bitwise-andc2 i j) (bitwise-and i (bitwise-not j)))
    (define (bitwise-orc1 i j) (bitwise-ior (bitwise-not i) j))
    (define (bitwise-orc2 i j) (bitwise-ior i (bitwise-not j)))
    (define (bitwise-if mask i j) (bitwise-ior (bitwise-and mask i) (bitwise-andc1 mask j)))

    (define (bit-set? index i)
      (check-natural 'bit-set? index)
      (odd? (arithmetic-shift i (- index))))

    (define (copy-bit index i set?)
      (check-natural 'copy-bit index)
      (let ((bit (arithmetic-shift 1 index)))
        (if set? (bitwise-ior i bit) (bitwise-andc2 i bit))))

    (define (bit-swap index1 index2 i)
      (copy-bit index2 (copy-bit index1 i (bit-set? index2 i)) (bit-set? index1 i)))

    (define (any-bit-set? mask i) (not (zero? (bitwise-and mask i))))
    (define (every-bit-set? mask i) (= mask (bitwise-and mask i)))
    (define (first-set-bit i) (- (integer-length (bitwise-and i (- i))) 1))

    (define (field-mask who start end)
      (check-natural who start)
      (unless (and (exact-integer? end) (>= end start))
        (%wrong-type who "an end that is not before the start" end))
      (- (arithmetic-shift 1 end) (arithmetic-shift 1 start)))

    (define (field who i start end)
      (arithmetic-shift (bitwise-and i (field-mask who start end)) (- start)))

    (define (bit-field i start end) (field 'bit-field i start end))
    (define (bit-field-any? i start end) (any-bit-set? (field-mask 'bit-field-any? start end) i))
    (define (bit-field-clear i start end) (bitwise-andc2 i (field-mask 'bit-field-clear start end)))
    (define (bit-field-set i start end) (bitwise-ior i (field-mask 'bit-field-set start end)))

    (define (bit-field-every? i start end)
      (every-bit-set? (field-mask 'bit-field-every? start end) i))

    (define (bit-field-replace target source start end)
      (bitwise-if (field-mask 'bit-field-replace start end) (arithmetic-shift source start) target))

    (define (bit-field-replace-same target source start end)
      (bitwise-if (field-mask 'bit-field-replace-same start end) source target))

    (define (bit-field-rotate i count start end)
      (let* ((old (field 'bit-field-rotate i start end))
             (width (- end start)))
        (if (zero? width)
            i
            (let ((count (modulo count width)))
              (bit-field-replace i
                                 (bitwise-ior (arithmetic-shift old count)
                                              (arithmetic-shift old (- count width)))
                                 start end)))))

    (define (bit-field-reverse i start end)
      (do ((old (field 'bit-field-reverse i start end) (arithmetic-shift old -1))
           (new 0 (+ new new (bitwise-and old 1)))
           (index start (+ index 1)))
          ((= index end) (bit-field-replace i new start end))))

    (define bits->list
      (case-lambda
        ((i) (bits->list i (integer-length i)))
        ((i count)
         (check-natural 'bits->list count)
         (do ((index (- count 1) (- index 1))
              (booleans '() (cons (bit-set? index i) booleans)))
             ((< index 0) booleans)))))

    (define (list->bits booleans)
      (unless (list? booleans) (%wrong-type 'list->bits "a list" booleans))
      (do ((rest (reverse booleans) (cdr rest))
           (i 0 (+ i i (if (car rest) 1 0))))
          ((null? rest) i)))

    (define bits->vector
      (case-lambda
        ((i) (list->vector (bits->list i)))
        ((i count) (list->vector (bits->list i count)))))

    (define (vector->bits booleans) (list->bits (vector->list booleans)))
    (define (bits . booleans) (list->bits booleans))

    (define (bitwise-fold combine seed i)
      (do ((count (integer-length i) (- count 1))
           (i i (arithmetic-shift i -1))
           (seed seed (combine (odd? i) seed)))
          ((= count 0) seed)))

    (define (bitwise-for-each visit i) (for-each visit (bits->list i)))

    (define (bitwise-unfold stop? mapper successor seed)
      (let loop ((seed seed) (bit 1) (i 0))
        (if (stop? seed)
            i
            (let ((i (if (mapper seed) (+ i bit) i)))
              (loop (successor seed) (+ bit bit) i)))))

    (define (make-bitwise-generator i)
      (lambda ()
        (let ((set? (odd? i)))
          (set! i (arithmetic-shift i -1))
          set?)))))
