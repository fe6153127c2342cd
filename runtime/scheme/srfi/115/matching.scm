;; Searching, and what is made of the matches.

;; `bounds` lists the start and end of each submatch, with -1 for one that took no part.
(define-record-type regexp-match
  (make-match regexp text bounds)
  regexp-match?
  (regexp match-regexp)
  (text match-text)
  (bounds match-bounds))

(define (match-start match) (car (match-bounds match)))
(define (match-end match) (cadr (match-bounds match)))

(define (find-match regexp text start end from goal)
  (let ((bounds (%regexp-search (matcher-of regexp) text start end from goal)))
    (and bounds (make-match regexp text bounds))))

(define-ranged (regexp-matches re text) (text start end)
  (find-match (->regexp 'regexp-matches re) text start end start 'whole))

(define-ranged (regexp-matches? re text) (text start end)
  (regexp-match? (find-match (->regexp 'regexp-matches? re) text start end start 'whole)))

(define-ranged (regexp-search re text) (text start end)
  (let ((regexp (->regexp 'regexp-search re)))
    (find-match regexp text start end start (goal-of regexp))))

;; Submatches

(define (check-match who match) (check-argument who regexp-match? "a regexp match" match))

(define (regexp-match-count match)
  (check-match 'regexp-match-count match)
  (length (names-of (match-regexp match))))

;; The bounds from those of the submatch on, or #f if it took no part.
(define (bounds-of who match field)
  (check-match who match)
  (let ((numbers (submatch-numbers field (names-of (match-regexp match)))))
    (when (null? numbers) (%wrong-type who "the number or name of a submatch" field))
    (let loop ((numbers numbers))
      (and (pair? numbers)
           (let ((bounds (list-tail (match-bounds match) (* 2 (car numbers)))))
             (if (< (car bounds) 0) (loop (cdr numbers)) bounds))))))

(define (text-within match bounds)
  (and bounds (>= (car bounds) 0) (substring (match-text match) (car bounds) (cadr bounds))))

(define (regexp-match-submatch match field)
  (text-within match (bounds-of 'regexp-match-submatch match field)))

(define (regexp-match-submatch-start match field)
  (cond ((bounds-of 'regexp-match-submatch-start match field) => car)
        (else #f)))

(define (regexp-match-submatch-end match field)
  (cond ((bounds-of 'regexp-match-submatch-end match field) => cadr)
        (else #f)))

(define (regexp-match->list match)
  (check-match 'regexp-match->list match)
  (let loop ((bounds (match-bounds match)))
    (if (null? bounds) '() (cons (text-within match bounds) (loop (cddr bounds))))))

;; All the matches. After an empty one the search goes on from the next character. None is looked
;; for at the very end, unless it is the first.

(define (next-match regexp text start end previous)
  (let ((from (if previous (max (match-end previous) (+ (match-start previous) 1)) start)))
    (and (or (< from end) (not previous))
         (find-match regexp text start end from (goal-of regexp)))))

(define-ranged (regexp-fold re kons knil text)
               ((finish (lambda (from match text result) result)) text start end)
  (check-procedures 'regexp-fold kons finish)
  (let ((regexp (->regexp 'regexp-fold re)))
    (let loop ((from start) (previous #f) (result knil))
      (let ((match (next-match regexp text start end previous)))
        (if match
            (loop (match-end match) match (kons from match text result))
            (finish from #f text result))))))

;; Folds `kons` over the text before each match that is not empty and the match's own text. Then
;; `finish` gets the text that is left.
(define (fold-pieces who re kons finish text start end)
  (let ((regexp (->regexp who re)))
    (let loop ((from start) (previous #f) (pieces '()))
      (let ((match (next-match regexp text start end previous)))
        (cond ((not match) (reverse (finish (substring text from end) pieces)))
              ((= (match-start match) (match-end match)) (loop from match pieces))
              (else (loop (match-end match)
                          match
                          (kons (substring text from (match-start match))
                                (text-within match (match-bounds match))
                                pieces))))))))

(define-ranged (regexp-extract re text) (text start end)
  (fold-pieces 'regexp-extract re
               (lambda (before matched pieces) (cons matched pieces))
               (lambda (left pieces) pieces)
               text start end))

(define-ranged (regexp-split re text) (text start end)
  (fold-pieces 'regexp-split re (lambda (before matched pieces) (cons before pieces)) cons
               text start end))

(define-ranged (regexp-partition re text) (text start end)
  (fold-pieces 'regexp-partition re
               (lambda (before matched pieces) (cons matched (cons before pieces)))
               (lambda (left pieces)
                 (if (and (pair? pieces) (string=? left "")) pieces (cons left pieces)))
               text start end))

;; Replacing

;; Replaces the match with the number `only`, or every match if that is #f.
(define (replace who re text substitution start given-end only)
  (define end (or given-end (length-of who text)))
  (define (replacement part match)
    (cond ((string? part) part)
          ((eq? part 'pre) (substring text start (match-start match)))
          ((eq? part 'post) (substring text (match-end match) end))
          ((procedure? part) (part match))
          ((list? part) (%string-join who (map (lambda (part) (replacement part match)) part) ""))
          (else (or (text-within match (bounds-of who match part)) ""))))
  (check-substring who text start end)
  (let ((regexp (->regexp who re)))
    (let loop ((from start) (previous #f) (count 0) (pieces '()))
      (let ((match (and (not (and only (> count only)))
                        (next-match regexp text start end previous))))
        (cond ((not match) (%string-join who (reverse (cons (substring text from end) pieces)) ""))
              ((and only (< count only)) (loop from match (+ count 1) pieces))
              (else (loop (match-end match)
                          match
                          (+ count 1)
                          (cons (replacement substitution match)
                                (cons (substring text from (match-start match)) pieces)))))))))

(define-optional (regexp-replace re text substitution) ((start 0) (end #f) (count 0))
  (check-natural 'regexp-replace count)
  (replace 'regexp-replace re text substitution start end count))

(define-optional (regexp-replace-all re text substitution) ((start 0) (end #f))
  (replace 'regexp-replace-all re text substitution start end #f))
