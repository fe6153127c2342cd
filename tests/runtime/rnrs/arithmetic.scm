(import (scheme base) (scheme write) (rnrs arithmetic bitwise))
(include "../srfi/checks.scm")

;; Bits

(check (list (bitwise-not 5) (bitwise-and 6 3) (bitwise-ior 6 3) (bitwise-xor 6 3) (bitwise-if 12 10 5)) (-6 2 7 5 9))
(check (list (bitwise-bit-count 7) (bitwise-bit-count -8) (bitwise-length -9) (bitwise-first-bit-set 24)) (3 -4 4 3))
(check (list (bitwise-bit-set? 4 2) (bitwise-copy-bit 4 0 1) (bitwise-copy-bit -1 1 0)) (#t 5 -3))
(check (list (bitwise-bit-field #b11010 1 4) (bitwise-copy-bit-field #b10001 1 3 #b110)) (#b101 #b10101))
(check (list (bitwise-arithmetic-shift -3 -1) (bitwise-arithmetic-shift-left 1 64) (bitwise-arithmetic-shift-right 9 2))
       (-2 #x10000000000000000 2))
(check (list (bitwise-rotate-bit-field #b0110 0 4 2) (bitwise-reverse-bit-field #b0011 0 3)) (#b1001 #b0110))
(check-fault (bitwise-copy-bit 0 0 #t) "bitwise-copy-bit: expected 0 or 1, got")

(finish-checks)
