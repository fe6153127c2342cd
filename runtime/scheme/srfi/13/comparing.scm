;; Comparing and searching.

;; Calls one of the three procedures with the index in `a` at which the strings part.
(define (compare fold a b less same greater a-start a-end b-start b-end)
  (let* ((count (prefix-length (lambda (x y) (char=? (fold x) (fold y)))
                               a b a-start a-end b-start b-end))
         (i (+ a-start count))
         (j (+ b-start count)))
    (cond ((= i a-end) (if (= j b-end) (same i) (less i)))
          ((= j b-end) (greater i))
          ((char<? (fold (string-ref a i)) (fold (string-ref b j))) (less i))
          (else (greater i)))))

(define (as-it-is char) char)

(define-with-two-ranges (string-compare a b less same greater) (a-start a-end b-start b-end)
  (check-procedures 'string-compare less same greater)
  (compare as-it-is a b less same greater a-start a-end b-start b-end))

(define-with-two-ranges (string-compare-ci a b less same greater) (a-start a-end b-start b-end)
  (check-procedures 'string-compare-ci less same greater)
  (compare char-foldcase a b less same greater a-start a-end b-start b-end))

(define-syntax define-order
  (syntax-rules ()
    ((_ (name fold) ... less same greater)
     (begin
       (define-with-two-ranges (name a b) (a-start a-end b-start b-end)
         (compare fold a b (lambda (i) less) (lambda (i) same) (lambda (i) greater)
                  a-start a-end b-start b-end))
       ...))))

(define-order (string= as-it-is) (string-ci= char-foldcase) #f #t #f)
(define-order (string<> as-it-is) (string-ci<> char-foldcase) #t #f #t)
(define-order (string< as-it-is) (string-ci< char-foldcase) #t #f #f)
(define-order (string> as-it-is) (string-ci> char-foldcase) #f #f #t)
(define-order (string<= as-it-is) (string-ci<= char-foldcase) #t #t #f)
(define-order (string>= as-it-is) (string-ci>= char-foldcase) #f #t #t)

(define-ranged (string-hash-ci string) ((bound 0) string start end)
  (check-natural 'string-hash-ci bound)
  (string-hash (string-foldcase (substring string start end)) bound))

(define-with-two-ranges (string-prefix-length-ci a b) (a-start a-end b-start b-end)
  (prefix-length char-ci=? a b a-start a-end b-start b-end))

(define-with-two-ranges (string-suffix-length-ci a b) (a-start a-end b-start b-end)
  (suffix-length char-ci=? a b a-start a-end b-start b-end))

(define-with-two-ranges (string-prefix-ci? a b) (a-start a-end b-start b-end)
  (= (prefix-length char-ci=? a b a-start a-end b-start b-end) (- a-end a-start)))

(define-with-two-ranges (string-suffix-ci? a b) (a-start a-end b-start b-end)
  (= (suffix-length char-ci=? a b a-start a-end b-start b-end) (- a-end a-start)))

(define-with-two-ranges (string-contains-ci text pattern) (start end from to)
  (%string-search text (substring pattern from to) start end #f #t))

(define-syntax define-searches
  (syntax-rules ()
    ((_ from-left from-right answer)
     (begin
       (define-ranged (from-left string test) (string start end)
         (let ((i (scan 'from-left string test answer start end)))
           (and (< i end) i)))
       (define-ranged (from-right string test) (string start end)
         (let ((i (scan-right 'from-right string test answer start end)))
           (and (> i start) (- i 1))))))))

(define-searches string-index string-index-right #t)
(define-searches string-skip string-skip-right #f)

(define-ranged (string-tokenize string) ((test char-set:graphic) string start end)
  (let loop ((end end) (tokens '()))
    (let* ((to (scan-right 'string-tokenize string test #t start end))
           (from (scan-right 'string-tokenize string test #f start to)))
      (if (< from to)
          (loop from (cons (substring string from to) tokens))
          tokens))))
