;; From an SRE to a regexp. Code is a list of the instructions of runtime/regexp/program.ts. Its
;; jumps are relative, so a piece can be put anywhere, and repeated.

(define-record-type compiled-regexp
  (make-regexp sre matcher names goal)
  regexp?
  (sre sre-of)
  (matcher matcher-of)
  ;; For each submatch from the first, its name or #f.
  (names names-of)
  ;; Which match a search takes, of those that start at one place.
  (goal goal-of))

(define most-instructions 1000000)
(define deepest-nesting 2000)

;; The matcher calls itself for each.
(define deepest-look-around 100)

;; A copy that later changes to the SRE cannot reach, and that has no cycle.
(define (copy-sre sre refuse)
  (let copy ((sre sre) (depth 0))
    (cond ((> depth deepest-nesting) (refuse "less deep nesting in an SRE" depth))
          ((string? sre) (string-copy sre))
          ((regexp? sre) (sre-of sre))
          ((not (pair? sre)) sre)
          ((list? sre) (map (lambda (part) (copy part (+ depth 1))) sre))
          (else (refuse "an SRE" sre)))))

(define (optional-code code count greedy?)
  (let ((size (+ (length code) 1)))
    (do ((i 1 (+ i 1))
         (result '((join)) (cons (list (if greedy? 'fork 'leap) (* i size)) (append code result))))
        ((> i count) result))))

(define (looping-code code greedy?)
  `((join) ,@code (,(if greedy? 'leap 'fork) ,(- -1 (length code)))))

;; `most` is #f for no limit.
(define (repeated-code code least most greedy?)
  (define (after-copies count tail)
    (if (= count 0) tail (after-copies (- count 1) (append code tail))))
  (cond ((eqv? least most) (after-copies least '()))
        (most (after-copies least (optional-code code (- most least) greedy?)))
        ((and greedy? (= (length code) 1) (eq? (caar code) 'one))
         (after-copies least `((run ,(cadr (car code))))))
        ((= least 0) (optional-code (looping-code code greedy?) 1 greedy?))
        (else (after-copies (- least 1) (looping-code code greedy?)))))

(define (alternative-code codes)
  (let ((codes (reverse codes)))
    (let loop ((codes (cdr codes))
               (tail (append (car codes) '((join))))
               (size (length (car codes))))
      (if (null? codes)
          tail
          (let ((skip (+ (length (car codes)) 2)))
            (loop (cdr codes)
                  `((fork ,skip) ,@(car codes) (jump ,(+ size 1)) ,@tail)
                  (+ size skip)))))))

;; `refuse` is called with what was expected and the part that is wrong, and does not return.
(define (compile-sre given refuse)
  (define whole (copy-sre given refuse))
  (define names '())
  (define has-backrefs? #f)
  (define has-non-greedy? #f)
  (define look-depth 0)

  (define (in-order codes context) (apply append (if (backward? context) (reverse codes) codes)))

  ;; Submatches are numbered from the left, whichever way the text is read.
  (define (each-code sres context)
    (do ((sres sres (cdr sres))
         (codes '() (cons (code-of (car sres) context) codes)))
        ((null? sres) (reverse codes))))

  (define (sequence sres context) (in-order (each-code sres context) context))

  (define (submatch name sres context)
    (if (capture? context)
        (let ((bound (* 2 (+ (length names) 1))))
          (set! names (cons name names))
          (in-order `(((save ,bound)) ,(sequence sres context) ((save ,(+ bound 1)))) context))
        (sequence sres context)))

  (define (backref sre context)
    (let ((numbers (and (= (length sre) 2) (submatch-numbers (cadr sre) (reverse names))))
          (operation (if (nocase? context) 'backref-ci 'backref)))
      (unless (and (pair? numbers) (> (car numbers) 0))
        (refuse "a reference to an earlier submatch" sre))
      (set! has-backrefs? #t)
      (alternative-code (map (lambda (number) `((,operation ,number))) numbers))))

  (define (keyword-code sre context)
    (case sre
      ((bos eos bol eol) `((,sre)))
      ((bow eow nwb) `((,sre ,(in-context word-chars context))))
      ((bog eog) (if (ascii? context) '() '((bog))))
      ((word) (code-of '(word+ any) context))
      ((grapheme)
       (let ((any (code-of 'any context)))
         (if (ascii? context)
             any
             `(,@any ,@(repeated-code `((nog) ,@any) 0 #f #t) (bog)))))
      (else (refuse "an SRE" sre))))

  (define (form-code sre context)
    (define operands (cdr sre))
    (define (count-at index)
      (let ((count (and (< index (length operands)) (list-ref operands index))))
        (unless (and (exact-integer? count) (>= count 0)) (refuse "a repetition with a count" sre))
        count))
    (define (repeat least most greedy? sres)
      (let ((code (sequence sres context)))
        (when (and most (< most least)) (refuse "a repetition with the lesser count first" sre))
        (when (> (* (or most least) (+ (length code) 1)) most-instructions)
          (refuse "a smaller repetition" sre))
        (unless greedy? (set! has-non-greedy? #t))
        (repeated-code code least most greedy?)))
    (define (repeat-between greedy?)
      (let* ((least (count-at 0))
             (most (and (or (null? (cdr operands)) (cadr operands)) (count-at 1))))
        (repeat least most greedy? (cddr operands))))
    (define (look operation)
      (when (= look-depth deepest-look-around)
        (refuse "less deep look-around in an SRE" look-depth))
      (set! look-depth (+ look-depth 1))
      (let* ((inner (context-within (car sre) context))
             (code (append (sequence operands inner) '((match)))))
        (set! look-depth (- look-depth 1))
        `((,operation ,(%regexp-program code (if (backward? inner) -1 1))))))
    (case (car sre)
      ((: seq) (sequence operands context))
      ((or |\||) (alternative-code (each-code operands context)))
      ((* zero-or-more) (repeat 0 #f #t operands))
      ((+ one-or-more) (repeat 1 #f #t operands))
      ((? optional) (repeat 0 1 #t operands))
      ((= exactly) (let ((count (count-at 0))) (repeat count count #t (cdr operands))))
      ((>= at-least) (let ((count (count-at 0))) (repeat count #f #t (cdr operands))))
      ((** repeated) (repeat-between #t))
      ((*? non-greedy-zero-or-more) (repeat 0 #f #f operands))
      ((?? non-greedy-optional) (repeat 0 1 #f operands))
      ((**? non-greedy-repeated) (repeat-between #f))
      (($ submatch) (submatch #f operands context))
      ((-> => submatch-named)
       (unless (and (pair? operands) (symbol? (car operands)))
         (refuse "a submatch with a name" sre))
       (submatch (car operands) (cdr operands) context))
      ((backref) (backref sre context))
      ((w/case w/nocase w/ascii w/unicode w/nocapture)
       (sequence operands (context-within (car sre) context)))
      ((word) (sequence `(bow ,@operands eow) context))
      ((word+)
       (code-of `(word (+ (and ,(in-context word-chars context) (or ,@operands)))) context))
      ((look-ahead look-behind) (look 'look))
      ((neg-look-ahead neg-look-behind) (look 'look-not))
      (else (refuse "an SRE" sre))))

  (define (code-of sre context)
    (cond ((sre->set sre context) => (lambda (set) `((one ,set))))
          ((string? sre) (sequence (string->list sre) context))
          ((pair? sre) (form-code sre context))
          (else (keyword-code sre context))))

  (let ((code (append (code-of whole (make-context #f #f #t #f)) '((match)))))
    (make-regexp whole
                 (%regexp-matcher (%regexp-program code 1) (* 2 (+ (length names) 1)) has-backrefs?)
                 (reverse names)
                 (if (or has-backrefs? has-non-greedy?) 'first 'longest))))

;; The numbers of the submatches that `field` names or counts to.
(define (submatch-numbers field names)
  (if (exact-integer? field)
      (if (<= 0 field (length names)) (list field) '())
      (let loop ((names names) (number 1))
        (cond ((null? names) '())
              ((and field (eq? (car names) field)) (cons number (loop (cdr names) (+ number 1))))
              (else (loop (cdr names) (+ number 1)))))))

;; Programs pass an SRE where a regexp would do, often in a loop, so the latest are kept.
(define recent-regexps '())
(define most-recent-regexps 32)

(define (->regexp who re)
  (define (remember! compiled)
    (set! recent-regexps (cons compiled recent-regexps))
    (when (> (length recent-regexps) most-recent-regexps)
      (set-cdr! (list-tail recent-regexps (- most-recent-regexps 1)) '()))
    compiled)
  (if (regexp? re)
      re
      (let search ((recent recent-regexps))
        (cond ((null? recent)
               (remember!
                (compile-sre re (lambda (expected part) (%wrong-type who expected part)))))
              ((equal? (sre-of (car recent)) re) (car recent))
              (else (search (cdr recent)))))))

(define (regexp re) (->regexp 'regexp re))

(define-syntax rx
  (syntax-rules ()
    ((_ sre ...) (->regexp 'rx `(: sre ...)))))

(define (valid-sre? object)
  (call/cc (lambda (return) (regexp? (compile-sre object (lambda (expected part) (return #f)))))))

(define (regexp->sre re)
  (let copy ((sre (sre-of (->regexp 'regexp->sre re))))
    (cond ((pair? sre) (map copy sre))
          ((string? sre) (string-copy sre))
          (else sre))))
