#!/usr/bin/guile \
-e main -s
!#
;; Guile 3.0 prints what script.out holds.
(use-modules (ice-9 match) (ice-9 format) (ice-9 rdelim) (ice-9 regex) (ice-9 q) (ice-9 control)
             (ice-9 textual-ports) (ice-9 hash-table) (ice-9 string-fun) (ice-9 receive)
             (ice-9 pretty-print) (ice-9 getopt-long) (ice-9 exceptions) (srfi srfi-9)
             ((srfi srfi-1) #:select (fold (first . head)))
             ((srfi srfi-2) #:prefix s:))

(define (show . objects) (write objects) (newline))
(define (key-of thunk) (catch #t thunk (lambda (key . arguments) key)))

;; Keywords and parameters
(define* (optional a #:optional (b (* a 2)) c) (list a b c))
(define* (keyed #:optional o #:key (x 1) (y (+ x 1)) (z 0 #:zed)) (list o x y z))
(define* (lenient #:key x #:allow-other-keys #:rest all) (list x all))
(show #:a (keyword? #:a) (symbol? #:a) (eq? #:a (symbol->keyword 'a)) (keyword->symbol #:b)
      (call-with-input-string "(#:c)" read) (case #:k ((#:k) 'case)) (match '(#:k 1) ((#:k n) n)))
(show (optional 1) (optional 1 5) (optional 1 5 6) ((lambda* (a #:optional b . c) (list a b c)) 1 2 3))
(show (keyed) (keyed #:x 5) (keyed 'o #:zed 1 #:y 2 #:y 3) (lenient #:w 1 #:x 2))
(show (key-of (lambda () (apply keyed '(#:w 1)))) (key-of (lambda () (apply optional '()))))

;; catch and throw
(show (catch 'outer (lambda () (catch 'inner (lambda () (throw 'outer 1 2)) list)) list))
(show (catch 'misc-error (lambda () (error "bad:" 1 "two"))
        (lambda (key who template objects . rest) (list who (apply format #f template objects)))))
(show (map key-of (list (lambda () (car (key-of list))) (lambda () (vector-ref (vector) 0))
                        (lambda () (/ 1 (length (list)))) (lambda () (open-input-file "/no/such"))
                        (lambda () (match 1 (2 3))) (lambda () (raise-exception 1))
                        (lambda () ((key-of list))) (lambda () (error "f: expected x, got" 1)))))
(show (catch 'own (lambda () (scm-error 'own "me" "~a" '(1) #f)) list) (false-if-exception (throw 'x)))
(catch 'x (lambda () (dynamic-wind noop (lambda () (throw 'x)) (lambda () (show 'left)))) show
       (lambda (key) (show 'before)))
(show (with-exception-handler exception-args (lambda () (throw 'k 1)) #:unwind? #t)
      (with-exception-handler 1+ (lambda () (+ 1 (raise-exception 1 #:continuable? #t)))))

(define-exception-type &own &error make-own own? (part own-part))
(show (guard (problem ((own? problem) (list (error? problem) (own-part problem) (exception-message problem))))
        (raise-exception (make-exception (make-own 1) (make-exception-with-message "m")))))

#!
A comment, with ( in it.
!#

;; Tables
(define table (make-hash-table))
(for-each (lambda (word) (hash-set! table word (1+ (hash-ref table word 0)))) (string-split "a b a" #\space))
(set-cdr! (hash-create-handle! table "c" 0) 7)
(show (sort (hash-map->list cons table) (lambda (a b) (string<? (car a) (car b))))
      (hash-ref table "z") (hash-count (const #t) table) (hash-remove! table "b")
      (hash-fold (lambda (key value sum) (+ value sum)) 0 table) (hash-get-handle table "a"))
(let ((by-identity (make-hash-table 31)) (key (list 1)))
  (hashq-set! by-identity key 'found)
  (hashv-set! by-identity 1.5 'number)
  (show (hashq-ref by-identity key) (hashq-ref by-identity (list 1)) (hashv-ref by-identity 1.5)
        (hash-ref (alist->hash-table '((a . 1) (a . 2))) 'a)))
(show (assoc-ref (assoc-set! (acons "a" 1 '()) "a" 2) "a") (assq-ref '() 'a)
      (assv-remove! (list (cons 1 2) (cons 3 4)) 1) (assq-set! '() 'k 'v))

;; Data
(show (string-split ":a::b" #\:) (string-split "a1b" char-numeric?) (string-split "" char-set:blank)
      (string-join '("a" "b") "-") (string-replace-substring "a.b.c" "." "--") (string-rindex "aba" #\a))
(show (sort '(3 1 2) <) (sort #(1 3 2) >) (stable-sort '((1 . b) (0) (1 . a)) (lambda (a b) (< (car a) (car b)))))
(show (logand 12 10) (logior 1 2) (logxor 5 1) (lognot 0) (ash 1 70) (ash -5 -1) (logcount -2) (logbit? 1 2)
      (logtest 1 2) (bit-extract 54 1 4) (modulo-expt 3 200 1000) (euclidean-remainder -7 -2) (log10 1000))
(show (list-head '(1 2 3) 2) (list-index '(a b) 'b) (delq 'a '(a b)) (iota 3 1) (and=> 1 1-)
      ((compose - *) 2 3) ((negate odd?) 2) (fold + 0 '(1 2)) (head '(1)) (s:and-let* ((x 2)) x))
(show (basename "/a/b.scm" ".scm") (basename "/") (dirname "/a/b/") (dirname "a") (object->string "a"))
(let ((fluid (make-fluid 1)) (queue (make-q)))
  (enq! queue 1) (q-push! queue 0) (enq! queue 2) (deq! queue)
  (show (with-fluids ((fluid 2)) (fluid-ref fluid)) (fluid-ref fluid) (q-front queue) (q-rear queue)
        (let/ec leave (leave 'left) 'stayed)))
(let ((grid (make-array 0 2 '(1 3))))
  (array-index-map! grid (lambda (i j) (* i j)))
  (array-set! grid 'x 0 1)
  (array-map! grid list grid)
  (show (array->list grid) (array-dimensions grid) (array-in-bounds? grid 1 0) (make-array 1 2)
        (array-ref (list->array 2 '((a b) (c d))) 1 0) (key-of (lambda () (array-ref grid 2 1)))))
(let ((options (getopt-long '("x" "-vo" "out" "a" "--level=2" "--" "-b")
                            '((verbose (single-char #\v)) (output (single-char #\o) (value #t))
                              (level (value optional)) (help)))))
  (show (map (lambda (name) (option-ref options name 'absent)) '(verbose output level help ()))))
(set! *random-state* (seed->random-state 1))
(let ((copy (copy-random-state))) (show (= (random 1000000) (random 1000000 copy))))
(let ((i 0))
  (show (while #t (set! i (1+ i)) (when (odd? i) (continue)) (display i) (when (> i 4) (break 'done)))
        (while #f)))
(define-macro (swap! a b) `(let ((held ,a)) (set! ,a ,b) (set! ,b held)))
(define-syntax-rule (twice form) (begin form form))
(let ((a 1) (b 2)) (swap! a b) (twice (show a b)))

;; Text
(with-input-from-string "one\r\ntwo\na,b\nrest"
  (lambda ()
    (let* ((a (read-line)) (b (read-line (current-input-port) 'split)) (c (read-delimited ",;"))
           (d (read-line (current-input-port) 'concat)) (e (get-string-all (current-input-port))))
      (show a b c d e (read-string) (eof-object? (read-line))))))
(let ((found (string-match "([a-z]+)-([[:digit:]]{2,}|x)?" "A bc-123!")))
  (show (match:substring found 1) (match:start found 2) (match:prefix found) (match:suffix found)
        (regexp-substitute #f found 'pre 2 "/" 1 'post) (string-match "^b" "ab")))
(show (regexp-substitute/global #f "[ \t]+" "a  b c" 'pre "-" 'post) (map match:substring (list-matches "a|ab|[^]a-c]" "abd]"))
      (match:end (regexp-exec (make-regexp "b\\.$" regexp/icase) "aB.")) (regexp-quote "a.(b)"))
(pretty-print '(a "b" #(c)))
(format #t "~a ~s|~5a|~5@a|~5,,,'*a|~~~%" "a" "s" 'l 'r 1)
(format #t "~d ~5d ~5,'0d ~:d ~@d ~x ~o ~8,'0b ~3r ~r, ~@r~%" 1 -2 3 1234567 5 255 8 5 5 1234021 1994)
(format #t "~f ~,2f ~8,3f ~,0f ~5f ~,2f ~@f ~,2f ~4,2f ~$ ~3,2,8$~%" 1.5 2.675 -3.14159 2.5 1.23456 1/3 1 0.005 123.456 3 1.5)
(format #t "~e ~,2e ~10,3e ~e~%" 1234.5 0.000123456 -1.0 100)
(format #t "~{~a~^, ~}. ~:{(~a ~a)~} ~2{~a~} ~@{~a~^-~}~%" '(1 2) '((a 1) (b 2)) '(1 2 3) 'x 'y)
(format #t "~[a~;b~:;c~]~[a~;b~:;c~] ~:[no~;yes~] ~@[<~a>~]~@[<~a>~] ~d cat~:p ~d fl~:@p~%" 1 7 #f #f 1 2 1)
(format #t "~(AB~) ~:@(ab~) ~c~@c ~va| ~a~*~a~:*~a ~?~%" #\a #\b 3 'v 1 2 3 "<~a>" '(4))
(format #t "a~6tb~2_c~&~&d~
            e~%")
(simple-format #t "~a ~S~%" "a" "s")

(define (main arguments) (show 'main (cdr arguments)))
