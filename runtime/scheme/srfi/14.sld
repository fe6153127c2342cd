;; SRFI 14: sets of characters, over all of Unicode. A set never changes, so each procedure with a
;; `!` is its pure twin. runtime/text/char-set.ts has the representation.
(define-library (srfi 14)
  (import (scheme base) (schemec arguments)
          (only (schemec primitives)
                %char-set? %char-set-has? %char-set-next %char-set-edges %class->char-set
                %range->char-set %list->char-set %combine-char-sets))
  (export char-set? char-set= char-set<= char-set-hash
          char-set-cursor char-set-ref char-set-cursor-next end-of-char-set?
          char-set-fold char-set-unfold char-set-unfold! char-set-for-each char-set-map
          char-set-copy char-set list->char-set list->char-set! string->char-set string->char-set!
          char-set-filter char-set-filter! ucs-range->char-set ucs-range->char-set! ->char-set
          char-set->list char-set->string char-set-size char-set-count char-set-contains?
          char-set-every char-set-any
          char-set-adjoin char-set-adjoin! char-set-delete char-set-delete!
          char-set-complement char-set-complement! char-set-union char-set-union!
          char-set-intersection char-set-intersection! char-set-difference char-set-difference!
          char-set-xor char-set-xor! char-set-diff+intersection char-set-diff+intersection!
          char-set:lower-case char-set:upper-case char-set:title-case char-set:letter
          char-set:digit char-set:letter+digit char-set:graphic char-set:printing
          char-set:whitespace char-set:iso-control char-set:punctuation char-set:symbol
          char-set:hex-digit char-set:blank char-set:ascii char-set:empty char-set:full)
  (begin
    (define char-set:lower-case (%class->char-set "\\p{Lowercase}"))
    (define char-set:upper-case (%class->char-set "\\p{Uppercase}"))
    (define char-set:title-case (%class->char-set "\\p{Lt}"))
    (define char-set:letter (%class->char-set "\\p{Alphabetic}"))
    (define char-set:digit (%class->char-set "\\p{Nd}"))
    (define char-set:letter+digit (%class->char-set "\\p{Alphabetic}\\p{Nd}"))
    (define char-set:graphic (%class->char-set "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}"))
    (define char-set:printing (%class->char-set "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{White_Space}"))
    (define char-set:whitespace (%class->char-set "\\p{White_Space}"))
    (define char-set:iso-control (%class->char-set "\\p{Cc}"))
    (define char-set:punctuation (%class->char-set "\\p{P}"))
    (define char-set:symbol (%class->char-set "\\p{S}"))
    (define char-set:hex-digit (%class->char-set "0-9A-Fa-f"))
    (define char-set:blank (%class->char-set "\\p{Zs}\\t"))
    (define char-set:ascii (%range->char-set 0 128))
    (define char-set:empty (%range->char-set 0 0))
    (define char-set:full (%range->char-set 0 #x110000))

    (define (char-set? object) (%char-set? object))

    (define (checked who set)
      (check-argument who %char-set? "a char-set" set)
      set)

    ;; Algebra. Each operation is named by which members it keeps: 1 stands for those of the left
    ;; set alone, 2 for those of the right set alone, and 4 for those of both.

    (define difference 1)
    (define xor 3)
    (define intersection 4)
    (define union 7)

    (define (combine who operation left right)
      (%combine-char-sets operation (checked who left) (checked who right)))

    (define (combine-all who operation first others)
      (do ((rest others (cdr rest))
           (result (checked who first) (combine who operation result (car rest))))
          ((null? rest) result)))

    (define (char-set-union . sets) (combine-all 'char-set-union union char-set:empty sets))
    (define (char-set-xor . sets) (combine-all 'char-set-xor xor char-set:empty sets))
    (define (char-set-complement set) (combine 'char-set-complement difference char-set:full set))

    (define (char-set-intersection . sets)
      (combine-all 'char-set-intersection intersection char-set:full sets))

    (define (char-set-difference set . others)
      (combine-all 'char-set-difference difference set others))

    (define (char-set-diff+intersection set . others)
      (let ((outside (combine-all 'char-set-diff+intersection difference set others)))
        (values outside (%combine-char-sets difference set outside))))

    (define (with-chars who operation set chars)
      (combine who operation set (%list->char-set who chars)))

    (define (char-set-adjoin set . chars) (with-chars 'char-set-adjoin union set chars))
    (define (char-set-delete set . chars) (with-chars 'char-set-delete difference set chars))

    ;; Whether the operation leaves nothing of each set and the next.
    (define (all-cancel? who operation sets)
      (for-each (lambda (set) (checked who set)) sets)
      (let loop ((sets sets))
        (or (null? sets)
            (null? (cdr sets))
            (and (not (%char-set-next (%combine-char-sets operation (car sets) (cadr sets)) 0))
                 (loop (cdr sets))))))

    (define (char-set= . sets) (all-cancel? 'char-set= xor sets))
    (define (char-set<= . sets) (all-cancel? 'char-set<= difference sets))

    (define-optional (char-set-hash set) ((bound 0))
      (check-natural 'char-set-hash bound)
      (do ((edges (%char-set-edges (checked 'char-set-hash set)) (cdr edges))
           (hash 0 (remainder (+ (* hash 8191) (car edges)) 1073741789)))
          ((null? edges) (if (zero? bound) hash (remainder hash bound)))))

    ;; Making sets

    (define (char-set . chars) (%list->char-set 'char-set chars))
    (define (char-set-copy set) (combine 'char-set-copy union set char-set:empty))

    (define-optional (list->char-set chars) ((base char-set:empty))
      (with-chars 'list->char-set union base chars))

    (define-optional (string->char-set string) ((base char-set:empty))
      (check-argument 'string->char-set string? "a string" string)
      (with-chars 'string->char-set union base (string->list string)))

    (define-optional (ucs-range->char-set lower upper) ((error? #f) (base char-set:empty))
      (check-natural 'ucs-range->char-set lower)
      (unless (and (exact-integer? upper) (>= upper lower))
        (%wrong-type 'ucs-range->char-set "an upper bound that is not below the lower" upper))
      (let ((range (%range->char-set (min lower #x110000) (min upper #x110000))))
        (when (and error? (< (char-set-size range) (- upper lower)))
          (error "ucs-range->char-set: some codes are no characters in the range" lower upper))
        (combine 'ucs-range->char-set union base range)))

    (define (->char-set object)
      (cond ((char? object) (char-set object))
            ((string? object) (string->char-set object))
            ((%char-set? object) object)
            (else (%wrong-type '->char-set "a string, a character or a char-set" object))))

    (define-optional (char-set-unfold stop? mapper successor seed) ((base char-set:empty))
      (check-procedures 'char-set-unfold stop? mapper successor)
      (let loop ((seed seed) (chars '()))
        (if (stop? seed)
            (with-chars 'char-set-unfold union base chars)
            (let ((char (mapper seed)))
              (loop (successor seed) (cons char chars))))))

    (define-optional (char-set-filter keep? set) ((base char-set:empty))
      (check-procedures 'char-set-filter keep?)
      (with-chars 'char-set-filter union base
                  (fold 'char-set-filter
                        (lambda (char kept) (if (keep? char) (cons char kept) kept))
                        '()
                        set)))

    (define (char-set-map f set)
      (check-procedures 'char-set-map f)
      (%list->char-set 'char-set-map
                       (fold 'char-set-map (lambda (char chars) (cons (f char) chars)) '() set)))

    ;; Going through a set, in ascending order. A cursor is a member's code, or #f at the end.

    (define (char-set-cursor set) (%char-set-next (checked 'char-set-cursor set) 0))
    (define (end-of-char-set? cursor) (not cursor))

    (define (check-cursor who set cursor)
      (checked who set)
      (unless (and (exact-integer? cursor)
                   (<= 0 cursor #x10ffff)
                   (eqv? (%char-set-next set cursor) cursor))
        (%wrong-type who "a cursor at a member of the set" cursor)))

    (define (char-set-ref set cursor)
      (check-cursor 'char-set-ref set cursor)
      (integer->char cursor))

    (define (char-set-cursor-next set cursor)
      (check-cursor 'char-set-cursor-next set cursor)
      (%char-set-next set (+ cursor 1)))

    (define (fold who kons knil set)
      (do ((code (%char-set-next (checked who set) 0) (%char-set-next set (+ code 1)))
           (result knil (kons (integer->char code) result)))
          ((not code) result)))

    (define (char-set-fold kons knil set)
      (check-procedures 'char-set-fold kons)
      (fold 'char-set-fold kons knil set))

    (define (char-set-for-each visit set)
      (check-procedures 'char-set-for-each visit)
      (fold 'char-set-for-each (lambda (char nothing) (visit char) nothing) (if #f #f) set))

    (define (char-set-count counts? set)
      (check-procedures 'char-set-count counts?)
      (fold 'char-set-count (lambda (char count) (if (counts? char) (+ count 1) count)) 0 set))

    (define (char-set->list set) (reverse (fold 'char-set->list cons '() set)))
    (define (char-set->string set) (list->string (reverse (fold 'char-set->string cons '() set))))

    (define (char-set-size set)
      (do ((edges (%char-set-edges (checked 'char-set-size set)) (cddr edges))
           (size 0 (+ size (- (cadr edges) (car edges)))))
          ((null? edges) size)))

    (define (char-set-contains? set char)
      (check-argument 'char-set-contains? char? "a character" char)
      (%char-set-has? (checked 'char-set-contains? set) char))

    (define-syntax define-quantifier
      (syntax-rules ()
        ((_ name connective)
         (define (name test set)
           (check-procedures 'name test)
           (let loop ((code (%char-set-next (checked 'name set) 0)))
             (let ((next (and code (%char-set-next set (+ code 1)))))
               (cond (next (connective (test (integer->char code)) (loop next)))
                     (code (test (integer->char code)))
                     (else (connective)))))))))

    (define-quantifier char-set-every and)
    (define-quantifier char-set-any or)

    (define char-set-unfold! char-set-unfold)
    (define list->char-set! list->char-set)
    (define string->char-set! string->char-set)
    (define char-set-filter! char-set-filter)
    (define ucs-range->char-set! ucs-range->char-set)
    (define char-set-adjoin! char-set-adjoin)
    (define char-set-delete! char-set-delete)
    (define char-set-complement! char-set-complement)
    (define char-set-union! char-set-union)
    (define char-set-intersection! char-set-intersection)
    (define char-set-difference! char-set-difference)
    (define char-set-xor! char-set-xor)
    (define char-set-diff+intersection! char-set-diff+intersection)))
