;; From an extended regular expression of POSIX, with GNU's escapes, to an SRE.

(define (posix->sre pattern line-start line-end)
  (define port (open-input-string pattern))
  (define (fail) (scm-error 'regular-expression-syntax "make-regexp" "cannot read ~S" (list pattern) #f))
  (define (next) (let ((char (read-char port))) (if (char? char) char (fail))))
  (define (take? char) (and (eqv? (peek-char port) char) (next)))

  (define (text-until closer)
    (do ((chars '() (cons (next) chars))) ((take? closer) (list->string (reverse chars)))))

  (define (alternatives inner?)
    (let loop ((items '()))
      (cond ((take? #\|) `(or (: ,@(reverse items)) ,(alternatives inner?)))
            ((if inner? (take? #\)) (eof-object? (peek-char port))) `(: ,@(reverse items)))
            (else (loop (cons (repeated (atom (next))) items))))))

  (define (repeated item)
    (cond ((take? #\*) (repeated `(* ,item)))
          ((take? #\+) (repeated `(+ ,item)))
          ((take? #\?) (repeated `(? ,item)))
          ((take? #\{)
           (let* ((bounds (string-split (text-until #\}) #\,))
                  (count (lambda (text) (or (string->number (string-append "0" text)) (fail))))
                  (least (count (car bounds))))
             (repeated (cond ((null? (cdr bounds)) `(= ,least ,item))
                             ((string=? (cadr bounds) "") `(>= ,least ,item))
                             (else `(** ,least ,(count (cadr bounds)) ,item))))))
          (else item)))

  (define (atom char)
    (case char
      ((#\() `($ ,(alternatives #t)))
      ((#\[) (if (take? #\^) `(~ ,@(bracketed (next))) `(or ,@(bracketed (next)))))
      ((#\.) (if (eq? line-end 'eol) 'nonl 'any))
      ((#\^) line-start)
      ((#\$) line-end)
      ((#\* #\+ #\?) (fail))
      ((#\\) (escaped (next)))
      (else char)))

  (define (escaped char)
    (case char
      ((#\w) '(or alnum #\_))
      ((#\W) '(~ alnum #\_))
      ((#\s) 'space)
      ((#\S) '(~ space))
      ((#\b) '(or bow eow))
      ((#\B) 'nwb)
      ((#\<) 'bow)
      ((#\>) 'eow)
      ((#\1 #\2 #\3 #\4 #\5 #\6 #\7 #\8 #\9) `(backref ,(- (char->integer char) 48)))
      (else char)))

  (define (bracketed char)
    (define (and-the-rest set) (cons set (if (take? #\]) '() (bracketed (next)))))
    (cond ((and (eqv? char #\[) (take? #\:))
           (let ((class (assoc (text-until #\]) classes)))
             (and-the-rest (if class (cdr class) (fail)))))
          ((not (take? #\-)) (and-the-rest char))
          ((take? #\]) (list char #\-))
          (else (and-the-rest `(/ ,char ,(next))))))

  (alternatives #f))

(define classes
  '(("alpha:" . alpha) ("digit:" . (/ "09")) ("alnum:" . alnum) ("upper:" . upper)
    ("lower:" . lower) ("space:" . space) ("blank:" . (" \t")) ("punct:" . (or punct symbol))
    ("print:" . (or graph #\space)) ("graph:" . graph) ("cntrl:" . cntrl) ("xdigit:" . xdigit)))
