;; Integers and floats of any size in a bytevector.

(define (check-place who bytes index size)
  (check-bytes who bytes)
  (unless (and (exact-integer? index) (<= 0 index (- (bytevector-length bytes) size)))
    (%wrong-type who "an index with room for the number" index)))

(define (aligned who index size)
  (unless (and (exact-integer? index) (zero? (remainder index size)))
    (%wrong-type who "an index that is a multiple of the number's size" index))
  index)

(define (check-size who size)
  (unless (and (exact-integer? size) (positive? size)) (%wrong-type who "a positive size" size)))

(define (unsigned-at bytes index size little?)
  (let ((step (if little? -1 1)))
    (do ((at (if little? (+ index size -1) index) (+ at step))
         (left size (- left 1))
         (n 0 (+ (* n 256) (bytevector-u8-ref bytes at))))
        ((= left 0) n))))

(define (count-of-values size) (arithmetic-shift 1 (* 8 size)))

(define (unsigned-ref who bytes index order size)
  (check-place who bytes index size)
  (unsigned-at bytes index size (little? who order)))

(define (signed-ref who bytes index order size)
  (let ((n (unsigned-ref who bytes index order size))
        (count (count-of-values size)))
    (if (< (+ n n) count) n (- n count))))

(define (integer-set! who bytes index n order size least)
  (check-place who bytes index size)
  (unless (and (exact-integer? n) (<= least n) (< n (+ least (count-of-values size))))
    (%wrong-type who "an exact integer that fits" n))
  (let ((step (if (little? who order) 1 -1)))
    (do ((at (if (= step 1) index (+ index size -1)) (+ at step))
         (left size (- left 1))
         (n n (arithmetic-shift n -8)))
        ((= left 0))
      (bytevector-u8-set! bytes at (bitwise-and n 255)))))

(define (unsigned-set! who bytes index n order size) (integer-set! who bytes index n order size 0))

(define (signed-set! who bytes index n order size)
  (integer-set! who bytes index n order size (quotient (count-of-values size) -2)))

(define (float-ref who bytes index order size)
  (check-place who bytes index size)
  (%float-ref bytes index size (little? who order)))

(define (float-set! who bytes index x order size)
  (check-place who bytes index size)
  (check-argument who real? "a real number" x)
  (%float-set! bytes index size (little? who order) (inexact x)))

(define (bytevector-s8-ref bytes index)
  (check-place 'bytevector-s8-ref bytes index 1)
  (let ((byte (bytevector-u8-ref bytes index)))
    (if (< byte 128) byte (- byte 256))))

(define (bytevector-s8-set! bytes index n) (signed-set! 'bytevector-s8-set! bytes index n 'big 1))

(define-syntax define-accessors
  (syntax-rules ()
    ((_ (load store! size) ref native-ref put! native-put!)
     (begin
       (define (ref bytes index order) (load 'ref bytes index order size))
       (define (put! bytes index n order) (store! 'put! bytes index n order size))
       (define (native-ref bytes index)
         (load 'native-ref bytes (aligned 'native-ref index size) 'little size))
       (define (native-put! bytes index n)
         (store! 'native-put! bytes (aligned 'native-put! index size) n 'little size))))))

(define-accessors (unsigned-ref unsigned-set! 2)
  bytevector-u16-ref bytevector-u16-native-ref
  bytevector-u16-set! bytevector-u16-native-set!)
(define-accessors (signed-ref signed-set! 2)
  bytevector-s16-ref bytevector-s16-native-ref
  bytevector-s16-set! bytevector-s16-native-set!)
(define-accessors (unsigned-ref unsigned-set! 4)
  bytevector-u32-ref bytevector-u32-native-ref
  bytevector-u32-set! bytevector-u32-native-set!)
(define-accessors (signed-ref signed-set! 4)
  bytevector-s32-ref bytevector-s32-native-ref
  bytevector-s32-set! bytevector-s32-native-set!)
(define-accessors (unsigned-ref unsigned-set! 8)
  bytevector-u64-ref bytevector-u64-native-ref
  bytevector-u64-set! bytevector-u64-native-set!)
(define-accessors (signed-ref signed-set! 8)
  bytevector-s64-ref bytevector-s64-native-ref
  bytevector-s64-set! bytevector-s64-native-set!)
(define-accessors (float-ref float-set! 4)
  bytevector-ieee-single-ref bytevector-ieee-single-native-ref
  bytevector-ieee-single-set! bytevector-ieee-single-native-set!)
(define-accessors (float-ref float-set! 8)
  bytevector-ieee-double-ref bytevector-ieee-double-native-ref
  bytevector-ieee-double-set! bytevector-ieee-double-native-set!)

(define (bytes->list who load bytes order size)
  (check-bytes who bytes)
  (check-size who size)
  (unless (zero? (remainder (bytevector-length bytes) size))
    (%wrong-type who "a size that divides the length" size))
  (do ((index (- (bytevector-length bytes) size) (- index size))
       (numbers '() (cons (load who bytes index order size) numbers)))
      ((< index 0) numbers)))

(define (list->bytes who store! numbers order size)
  (check-list who numbers)
  (check-size who size)
  (do ((bytes (make-bytes (* size (length numbers))))
       (index 0 (+ index size))
       (rest numbers (cdr rest)))
      ((null? rest) bytes)
    (store! who bytes index (car rest) order size)))

(define-syntax define-sized-accessors
  (syntax-rules ()
    ((_ (load store!) ref put! to-list from-list)
     (begin
       (define (ref bytes index order size)
         (check-size 'ref size)
         (load 'ref bytes index order size))
       (define (put! bytes index n order size)
         (check-size 'put! size)
         (store! 'put! bytes index n order size))
       (define (to-list bytes order size) (bytes->list 'to-list load bytes order size))
       (define (from-list numbers order size)
         (list->bytes 'from-list store! numbers order size))))))

(define-sized-accessors (unsigned-ref unsigned-set!)
  bytevector-uint-ref bytevector-uint-set! bytevector->uint-list uint-list->bytevector)
(define-sized-accessors (signed-ref signed-set!)
  bytevector-sint-ref bytevector-sint-set! bytevector->sint-list sint-list->bytevector)

(define (bytevector->u8-list bytes) (bytes->list 'bytevector->u8-list unsigned-ref bytes 'big 1))
(define (u8-list->bytevector items) (list->bytes 'u8-list->bytevector unsigned-set! items 'big 1))
