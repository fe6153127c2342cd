;; What SRFI 13 offers to those who write more string procedures.

(define (substring-spec-ok? string start end)
  (and (string? string)
       (exact-integer? start)
       (exact-integer? end)
       (<= 0 start end (string-length string))))

;; `client` should be the procedure whose arguments these are, but its name makes a better message.
(define (name-of client) (if (symbol? client) client 'check-substring-spec))

(define (check-substring-spec client string start end)
  (check-substring (name-of client) string start end))

(define (string-parse-start+end client string arguments)
  (check-argument 'string-parse-start+end list? "a list" arguments)
  (let* ((start (if (pair? arguments) (car arguments) 0))
         (rest (if (pair? arguments) (cdr arguments) '()))
         (end (if (pair? rest) (car rest) (length-of (name-of client) string))))
    (check-substring-spec client string start end)
    (values (if (pair? rest) (cdr rest) '()) start end)))

(define (string-parse-final-start+end client string arguments)
  (let-values (((rest start end) (string-parse-start+end client string arguments)))
    (check-argument (name-of client) null? "no arguments after the end" rest)
    (values start end)))

(define-syntax let-string-start+end
  (syntax-rules ()
    ((_ (start end) client string arguments body ...)
     (let-values (((start end) (string-parse-final-start+end client string arguments)))
       body ...))
    ((_ (start end rest) client string arguments body ...)
     (let-values (((rest start end) (string-parse-start+end client string arguments)))
       body ...))))

;; Knuth, Morris and Pratt's search

(define (advance pattern restarts char matched same? start)
  (cond ((< matched 0) 0)
        ((same? char (string-ref pattern (+ start matched))) (+ matched 1))
        (else (advance pattern restarts char (vector-ref restarts matched) same? start))))

(define-ranged (make-kmp-restart-vector pattern) ((same? char=?) pattern start end)
  (check-procedures 'make-kmp-restart-vector same?)
  (do ((restarts (make-vector (- end start) -1))
       (i 1 (+ i 1)))
      ((>= i (- end start)) restarts)
    (vector-set! restarts i
                 (advance pattern restarts (string-ref pattern (+ start i -1))
                          (vector-ref restarts (- i 1)) same? start))))

(define (check-search-state who pattern restarts matched same? start)
  (check-argument who vector? "a restart vector" restarts)
  (check-procedures who same?)
  (check-natural who start)
  (check-substring who pattern start (+ start (vector-length restarts)))
  (unless (and (exact-integer? matched) (< -1 matched (vector-length restarts)))
    (%wrong-type who "an index into the pattern" matched)))

(define (kmp-step pattern restarts char matched same? start)
  (check-search-state 'kmp-step pattern restarts matched same? start)
  (check-argument 'kmp-step char? "a character" char)
  (advance pattern restarts char matched same? start))

(define-ranged (string-kmp-partial-search pattern restarts string matched)
               ((same? char=?) (pattern-start 0) string start end)
  (check-search-state 'string-kmp-partial-search pattern restarts matched same? pattern-start)
  (let loop ((i start) (matched matched))
    (cond ((= matched (vector-length restarts)) (- i))
          ((= i end) matched)
          (else
           (loop (+ i 1)
                 (advance pattern restarts (string-ref string i) matched same? pattern-start))))))
