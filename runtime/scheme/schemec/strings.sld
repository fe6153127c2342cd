;; The procedures that SRFIs 13 and 130 have in common, and the parts that their others are made
;; of. A cursor of SRFI 130 is an index. Wherever one takes a test of characters, that may be a
;; character, a char-set or a predicate.
(define-library (schemec strings)
  (import (scheme base) (only (scheme char) char-whitespace?)
          (schemec arguments)
          (only (schemec primitives)
                %char-set? %char-set-has? %string-search %string-join %string-reverse))
  (export string-null? string-every string-any string-tabulate string-unfold string-unfold-right
          reverse-list->string string-join
          string-take string-drop string-take-right string-drop-right string-pad string-pad-right
          string-trim string-trim-right string-trim-both
          string-prefix-length string-suffix-length string-prefix? string-suffix? string-contains
          string-reverse string-concatenate string-concatenate-reverse string-fold
          string-fold-right string-count string-replace string-filter
          ;; The parts
          define-ranged define-with-two-ranges length-of check-substring
          scan scan-right prefix-length suffix-length tabulate replicate
          define-selection for-each-index)
  (begin
    (define (length-of who string)
      (check-argument who string? "a string" string)
      (string-length string))

    (define (check-substring who string start end)
      (check-range who (length-of who string) start end))

    ;; Like define-optional, with a range of `string` as the last two optional parameters.
    (define-syntax define-ranged
      (syntax-rules ()
        ((_ (name . required) (optional ... string start end) body ...)
         (define-optional (name . required) (optional ... (start 0) (end (length-of 'name string)))
           (check-substring 'name string start end)
           body ...))))

    (define-syntax define-with-two-ranges
      (syntax-rules ()
        ((_ (name a b . others) (a-start a-end b-start b-end) body ...)
         (define-ranged (name a b . others)
                        ((a-start 0) (a-end (length-of 'name a)) b b-start b-end)
           (check-substring 'name a a-start a-end)
           body ...))))

    ;; Testing characters

    (define (check-test who test)
      (unless (or (procedure? test) (char? test) (%char-set? test))
        (%wrong-type who "a character, a char-set or a predicate" test)))

    (define (passes? test char)
      (cond ((procedure? test) (test char))
            ((char? test) (char=? test char))
            (else (%char-set-has? test char))))

    ;; The first index at which the test's answer is `answer`, or else `end`.
    (define (scan who string test answer start end)
      (check-test who test)
      (do ((i start (+ i 1)))
          ((or (>= i end) (if (passes? test (string-ref string i)) answer (not answer))) i)))

    ;; The index after the last such one, or else `start`.
    (define (scan-right who string test answer start end)
      (check-test who test)
      (do ((i end (- i 1)))
          ((or (<= i start) (if (passes? test (string-ref string (- i 1))) answer (not answer)))
           i)))

    (define (string-null? string) (= (length-of 'string-null? string) 0))

    (define-syntax define-quantifier
      (syntax-rules ()
        ((_ name connective)
         (define-ranged (name test string) (string start end)
           (check-test 'name test)
           (let loop ((i start))
             (cond ((< (+ i 1) end)
                    (connective (passes? test (string-ref string i)) (loop (+ i 1))))
                   ((< i end) (passes? test (string-ref string i)))
                   (else (connective))))))))

    (define-quantifier string-every and)
    (define-quantifier string-any or)

    (define-ranged (string-count string test) (string start end)
      (check-test 'string-count test)
      (do ((i start (+ i 1))
           (count 0 (if (passes? test (string-ref string i)) (+ count 1) count)))
          ((>= i end) count)))

    ;; The characters for which the test's answer is `answer`.
    (define (select who string test answer start end)
      (check-substring who string start end)
      (check-test who test)
      (let ((kept (make-string (- end start))))
        (let loop ((i start) (count 0))
          (if (< i end)
              (let ((char (string-ref string i)))
                (cond ((if (passes? test char) answer (not answer))
                       (string-set! kept count char)
                       (loop (+ i 1) (+ count 1)))
                      (else (loop (+ i 1) count))))
              (substring kept 0 count)))))

    ;; Drafts of SRFI 13 had the string first, and programs written to them are still about.
    (define-syntax define-selection
      (syntax-rules ()
        ((_ name answer)
         (define-optional (name a b) ((start 0) (end (length-of 'name (if (string? a) a b))))
           (if (string? a)
               (select 'name a b answer start end)
               (select 'name b a answer start end))))))

    (define-selection string-filter #t)

    ;; Making strings

    ;; The limit is that of make-string.
    (define (check-size who size)
      (check-natural who size)
      (when (> size 500000000) (%wrong-type who "a length that a string can have" size)))

    (define (checked-char who char)
      (check-argument who char? "a character from the procedure" char)
      char)

    (define (tabulate who char-at length)
      (do ((result (make-string length))
           (i 0 (+ i 1)))
          ((>= i length) result)
        (string-set! result i (checked-char who (char-at i)))))

    (define (string-tabulate char-at length)
      (check-procedures 'string-tabulate char-at)
      (check-size 'string-tabulate length)
      (tabulate 'string-tabulate char-at length))

    ;; `assemble` gets the base, the characters with the last first, and the final string.
    (define-syntax define-unfold
      (syntax-rules ()
        ((_ name assemble)
         (define-optional (name stop? mapper successor seed)
                          ((base "") (make-final (lambda (seed) "")))
           (check-procedures 'name stop? mapper successor make-final)
           (check-argument 'name string? "a string" base)
           (let loop ((seed seed) (chars '()))
             (if (stop? seed)
                 (%string-join 'name (assemble base chars (make-final seed)) "")
                 (let ((char (checked-char 'name (mapper seed))))
                   (loop (successor seed) (cons char chars)))))))))

    (define-unfold string-unfold
      (lambda (base chars final) (list base (list->string (reverse chars)) final)))

    (define-unfold string-unfold-right
      (lambda (base chars final) (list final (list->string chars) base)))

    (define (reverse-list->string chars)
      (check-argument 'reverse-list->string list? "a list" chars)
      (for-each (lambda (char) (check-argument 'reverse-list->string char? "a character" char))
                chars)
      (list->string (reverse chars)))

    (define-ranged (string-reverse string) (string start end) (%string-reverse string start end))

    ;; From `from` up to `to` in the endless repetition of a range of the string.
    (define (replicate who string from to start end)
      (check-argument who exact-integer? "an exact integer" from)
      (unless (and (exact-integer? to) (>= to from))
        (%wrong-type who "an end that is not before the start" to))
      (check-size who (- to from))
      (cond ((= from to) (make-string 0))
            ((= start end)
             (error (string-append (symbol->string who) ": nothing to repeat in") string))
            (else
             (let* ((first (modulo from (- end start)))
                    (last (+ first (- to from))))
               (do ((copies (substring string start end) (string-append copies copies)))
                   ((>= (string-length copies) last) (substring copies first last)))))))

    ;; Joining

    (define (string-concatenate strings) (%string-join 'string-concatenate strings ""))

    (define-optional (string-concatenate-reverse strings)
                     ((final "") (end (length-of 'string-concatenate-reverse final)))
      (check-argument 'string-concatenate-reverse list? "a list" strings)
      (check-substring 'string-concatenate-reverse final 0 end)
      (%string-join 'string-concatenate-reverse
                    (reverse (cons (substring final 0 end) strings))
                    ""))

    (define-optional (string-join strings) ((delimiter " ") (grammar 'infix))
      (check-argument 'string-join string? "a string as the delimiter" delimiter)
      (let ((joined (%string-join 'string-join strings delimiter)))
        (case grammar
          ((infix) joined)
          ((strict-infix)
           (check-argument 'string-join pair? "at least one string for strict-infix" strings)
           joined)
          ((prefix) (if (null? strings) joined (string-append delimiter joined)))
          ((suffix) (if (null? strings) joined (string-append joined delimiter)))
          (else (%wrong-type 'string-join "infix, strict-infix, prefix or suffix" grammar)))))

    (define-ranged (string-replace string insert from to) (insert start end)
      (check-substring 'string-replace string from to)
      (string-append (substring string 0 from)
                     (substring insert start end)
                     (string-copy string to)))

    ;; Parts of a string

    ;; How many characters there are besides `count` of them.
    (define (others who string count)
      (let ((length (length-of who string)))
        (unless (and (exact-integer? count) (<= 0 count length))
          (%wrong-type who "a count within the string's length" count))
        (- length count)))

    (define (string-take string count)
      (others 'string-take string count)
      (substring string 0 count))

    (define (string-drop string count)
      (others 'string-drop string count)
      (string-copy string count))

    (define (string-take-right string count)
      (string-copy string (others 'string-take-right string count)))

    (define (string-drop-right string count)
      (substring string 0 (others 'string-drop-right string count)))

    (define (padding who length char present)
      (check-size who length)
      (check-argument who char? "a character" char)
      (make-string (max 0 (- length present)) char))

    (define-ranged (string-pad string length) ((char #\space) string start end)
      (let ((fill (padding 'string-pad length char (- end start))))
        (string-append fill (substring string (max start (- end length)) end))))

    (define-ranged (string-pad-right string length) ((char #\space) string start end)
      (let ((fill (padding 'string-pad-right length char (- end start))))
        (string-append (substring string start (min end (+ start length))) fill)))

    (define-ranged (string-trim string) ((test char-whitespace?) string start end)
      (substring string (scan 'string-trim string test #f start end) end))

    (define-ranged (string-trim-right string) ((test char-whitespace?) string start end)
      (substring string start (scan-right 'string-trim-right string test #f start end)))

    (define-ranged (string-trim-both string) ((test char-whitespace?) string start end)
      (let ((first (scan 'string-trim-both string test #f start end)))
        (substring string first (scan-right 'string-trim-both string test #f first end))))

    ;; Comparing and searching

    (define (common-length same? a i b j step most)
      (do ((count 0 (+ count 1))
           (i i (+ i step))
           (j j (+ j step)))
          ((or (>= count most) (not (same? (string-ref a i) (string-ref b j)))) count)))

    (define (prefix-length same? a b a-start a-end b-start b-end)
      (common-length same? a a-start b b-start 1 (min (- a-end a-start) (- b-end b-start))))

    (define (suffix-length same? a b a-start a-end b-start b-end)
      (common-length same? a (- a-end 1) b (- b-end 1) -1
                     (min (- a-end a-start) (- b-end b-start))))

    (define-with-two-ranges (string-prefix-length a b) (a-start a-end b-start b-end)
      (prefix-length char=? a b a-start a-end b-start b-end))

    (define-with-two-ranges (string-suffix-length a b) (a-start a-end b-start b-end)
      (suffix-length char=? a b a-start a-end b-start b-end))

    (define-with-two-ranges (string-prefix? a b) (a-start a-end b-start b-end)
      (= (prefix-length char=? a b a-start a-end b-start b-end) (- a-end a-start)))

    (define-with-two-ranges (string-suffix? a b) (a-start a-end b-start b-end)
      (= (suffix-length char=? a b a-start a-end b-start b-end) (- a-end a-start)))

    (define-with-two-ranges (string-contains text pattern) (start end from to)
      (%string-search text (substring pattern from to) start end #f #f))

    ;; Going through a string

    (define-ranged (string-fold kons knil string) (string start end)
      (check-procedures 'string-fold kons)
      (do ((i start (+ i 1))
           (result knil (kons (string-ref string i) result)))
          ((>= i end) result)))

    (define-ranged (string-fold-right kons knil string) (string start end)
      (check-procedures 'string-fold-right kons)
      (do ((i (- end 1) (- i 1))
           (result knil (kons (string-ref string i) result)))
          ((< i start) result)))

    (define (for-each-index who visit start end)
      (check-procedures who visit)
      (do ((i start (+ i 1))) ((>= i end))
        (visit i)))))
