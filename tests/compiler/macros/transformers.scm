;; Every kind of transformer. It runs as a file with no import, and again a form at a time under eval.
(define checks 0)
(define-syntax-rule (check expression expected)
  (let ((actual expression))
    (set! checks (+ checks 1))
    (unless (equal? actual 'expected)
      (write (list 'expression 'gave actual))
      (newline))))

;;; Hygiene, both ways and for each kind

(define-syntax case-or
  (lambda (form)
    (syntax-case form ()
      ((_ a b) #'(let ((t a)) (if t t b))))))
(define-syntax er-or
  (er-macro-transformer
   (lambda (form rename compare)
     `(,(rename 'let) ((,(rename 't) ,(cadr form)))
       (,(rename 'if) ,(rename 't) ,(rename 't) ,(caddr form))))))
(define-syntax ir-or
  (ir-macro-transformer
   (lambda (form inject compare) `(let ((t ,(cadr form))) (if t t ,(caddr form))))))
(define-syntax sc-or
  (sc-macro-transformer
   (lambda (form env)
     `(let ((t ,(close-syntax (cadr form) env))) (if t t ,(close-syntax (caddr form) env))))))
(define-syntax rsc-or
  (rsc-macro-transformer
   (lambda (form env)
     (let ((t (close-syntax 't env)))
       `(,(close-syntax 'let env) ((,t ,(cadr form))) (,(close-syntax 'if env) ,t ,t ,(caddr form)))))))
(define-macro (lisp-or a b)
  (let ((t (gensym))) `(let ((,t ,a)) (if ,t ,t ,b))))

(check (let ((t 5) (if list) (let 0))
         (list (case-or #f t) (er-or #f t) (ir-or #f t) (sc-or #f t) (rsc-or #f t)))
       (5 5 5 5 5))
(check (let ((t 5)) (lisp-or #f t)) 5)
(check (let ((t 1)) (er-or #f (ir-or #f (sc-or #f (case-or #f (lisp-or #f (rsc-or #f t))))))) 1)

;; Two names of one spelling stay two as they pass through.
(define-syntax-rule (beside-t either other) (let ((t #f)) (either t other)))
(check (let ((t 2))
         (list (beside-t case-or t) (beside-t er-or t) (beside-t ir-or t) (beside-t sc-or t)
               (beside-t rsc-or t) (beside-t lisp-or t)))
       (2 2 2 2 2 2))

;; The transformer's own variables are not those of its output.
(check (let ((x 'outer))
         (define-syntax m (lambda (x) (let ((y 1)) #'x)))
         (let ((x 'middle)) (let ((x 'inner)) (m))))
       outer)

;;; Capture on purpose

(define-syntax case-if
  (lambda (form)
    (syntax-case form ()
      ((keyword test then) (with-syntax ((it (datum->syntax #'keyword 'it)))
                             #'(let ((it test)) (and it then)))))))
(define-syntax ir-if
  (ir-macro-transformer
   (lambda (form inject compare)
     `(let ((,(inject 'it) ,(cadr form))) (and ,(inject 'it) ,(caddr form))))))
(define-syntax sc-if
  (sc-macro-transformer
   (lambda (form env)
     `(let ((it ,(close-syntax (cadr form) env)))
        (and it ,(make-syntactic-closure env '(it) (caddr form)))))))
(defmacro lisp-if (test then) `(let ((it ,test)) (and it ,then)))
(check (list (case-if 1 it) (ir-if 2 it) (sc-if 3 it) (lisp-if 4 it)) (1 2 3 4))

;; The name goes with the keyword, so a template's is not the user's.
(define-syntax-rule (within-template other)
  (list (case-if 1 (list it other)) (ir-if 2 (list it other)) (lisp-if 3 (list it other))))
(check (let ((it 0)) (within-template it)) ((1 0) (2 0) (3 0)))

(define-syntax (define-getter form)
  (syntax-case form ()
    ((_ name value)
     #`(define (#,(datum->syntax #'name (symbol-append 'get- (syntax->datum #'name)))) value))))
(define-getter answer 42)
(check (get-answer) 42)

(define-syntax sc-define
  (sc-macro-transformer (lambda (form env) `(define ,(cadr form) ,(close-syntax (caddr form) env)))))
(sc-define seven 7)
(check seven 7)

;;; Comparing identifiers

(define-syntax compare-both
  (lambda (form)
    (syntax-case form ()
      ((_ a b) #`'(#,(free-identifier=? #'a #'b) #,(bound-identifier=? #'a #'b))))))
(define-syntax-rule (compare-with-car other) (compare-both other car))
(check (list (compare-both car car) (compare-both car cdr) (compare-with-car car)
             (let ((car 1)) (compare-with-car car)))
       ((#t #t) (#f #f) (#t #f) (#f #f)))

(define-syntax case-else? (lambda (form) (syntax-case form (else) ((_ else) #t) (_ #f))))
(define-syntax er-else?
  (er-macro-transformer (lambda (form rename compare) (compare (cadr form) (rename 'else)))))
(define-syntax ir-else? (ir-macro-transformer (lambda (form inject compare) (compare (cadr form) 'else))))
(define-syntax sc-else?
  (sc-macro-transformer
   (lambda (form env)
     (capture-syntactic-environment
      (lambda (own) (and (identifier? (cadr form)) (identifier=? env (cadr form) own 'else)))))))
(define-syntax-rule (all-else? x) (list (case-else? x) (er-else? x) (ir-else? x) (sc-else? x)))
(check (list (all-else? else) (let ((else 1)) (all-else? else)) (all-else? 1))
       ((#t #t #t #t) (#f #f #f #f) (#f #f #f #f)))

;;; Patterns and templates

(define-syntax shapes
  (lambda (form)
    (syntax-case form (=>)
      ((_ n) (and (number? (syntax->datum #'n)) (even? (syntax->datum #'n))) #''even)
      ((_ "text") #''text)
      ((_ a => b) #''(b a))
      ((_ #(a b ... c)) #''(c #(b ...) a))
      ((_ (a b ...) ...) #''((a ...) (b ... ...) ((a b) ...) ...))
      ((_ a ... y . z) #''(z y a ... (... ...))))))
(check (list (shapes 2) (shapes "text") (shapes 1 => 2) (shapes #(1 2 3 4)) (shapes 1 2 . 3))
       (even text (2 1) (4 #(2 3) 1) (3 2 1 ...)))
(check (shapes (1 2 3) (4 5 6)) ((1 4) (2 3 5 6) ((1 2) (4 3)) ((1 5) (4 6))))

(define-syntax quasi
  (lambda (form)
    (syntax-case form ()
      ((_ a ...)
       #`'(#,(length #'(a ...)) #,@(reverse #'(a ...)) #(#,@#'(a ...)) (unsyntax 1 2)
           #`(b #,(c #,(+ 1 2))) (a #,0) ... . #,(* 2 3))))))
(check (quasi x y) (2 y x #(x y) 1 2 #`(b #,(c 3)) (x 0) (y 0) . 6))

(define-syntax parallel-set!
  (lambda (form)
    (syntax-case form ()
      ((_ (name value) ...)
       (with-syntax (((temporary ...) (generate-temporaries #'(name ...))))
         #'(let ((temporary value) ...) (set! name temporary) ...))))))
(check (let ((a 1) (b 2)) (parallel-set! (a b) (b a)) (list a b)) (2 1))

(define-syntax define-constant
  (lambda (form)
    (syntax-case form ()
      ((_ name value) #'(define-syntax name (lambda (use) #'value))))))
(define-constant eight (+ 4 4))
(check (let ((+ -)) eight) 8)

(define-syntax as-procedure (let ((rules (syntax-rules ::: () ((_ a :::) '(a ::: end))))) rules))
(check (as-procedure 1 2) (1 2 end))
(define-syntax whenever when)
(check (whenever #t 1 2) 2)

;;; Keywords by themselves

(define cell (list 1))
(define-syntax content (identifier-syntax (_ (car cell)) ((set! _ value) (set-car! cell value))))
(define-syntax first-of (identifier-syntax car))
(check (begin (set! content (+ content 1)) (list content (first-of cell) (map first-of '((3)))))
       (2 2 (3)))
(define-syntax noisy
  (make-variable-transformer
   (lambda (form) (syntax-case form (set!) ((set! _ value) #''set) ((_ . any) #''call) (_ #''name)))))
(check (list (set! noisy 1) (noisy) noisy) (set call name))

(define-syntax-parameter return (lambda (form) #''outside))
(define-syntax-rule (returning body ...)
  (call/cc (lambda (k) (syntax-parameterize ((return (syntax-rules () ((_ v) (k v))))) body ...))))
(define-syntax-rule (give-up) (return 'gave-up))
(check (list (returning (give-up) 1) (returning (list (returning (return 1)) 2)) (give-up))
       (gave-up (1 2) outside))

;;; What the code of a macro can do

(define-macro (at-build-time expression) `(let-syntax ((m (lambda (form) (list #'quote (datum->syntax #'here ,expression))))) (m)))
(define-macro (doubled x) (twice x))
(define (twice x) (list '* 2 x))
(check (doubled 4) 8)

(define-syntax next (let ((count 0)) (lambda (form) (set! count (+ count 1)) count)))
(check (let* ((a (next)) (b (next))) (- b a)) 1)

(check (at-build-time (let deep ((n 100000)) (if (= n 0) 0 (+ 1 (deep (- n 1)))))) 100000)
(check (at-build-time (list (expt 2 100) (/ 1 3) (sqrt 2.25) (string-upcase "é") (fold + 0 (iota 5))))
       (1267650600228229401496703205376 1/3 1.5 "É" 10))
(check (at-build-time (let ((k #f) (seen '()))
                        (let ((items (list 0 (call/cc (lambda (c) (set! k c) 1)))))
                          (set! seen (cons items seen))
                          (if (< (length seen) 3) (k (+ (cadr items) 1)) seen))))
       ((0 3) (0 2) (0 1)))
(check (at-build-time (let ((log '()) (p (make-parameter 1)))
                        (guard (e ((error-object? e) (cons (p) log)))
                          (parameterize ((p 2))
                            (dynamic-wind (lambda () (set! log (cons (p) log)))
                                          (lambda () (car 0))
                                          (lambda () (set! log (cons 'out log))))))))
       (1 out 2))
(check (at-build-time (let ()
                        (define-record-type point (make-point x) point? (x point-x set-point-x!))
                        (define-values (p . others) (values (make-point 1) 2 3))
                        (set-point-x! p (apply + others))
                        (list (point? p) (point-x p) (with-output-to-string (lambda () (write "a"))))))
       (#t 5 "\"a\""))

(define-macro (ring) (let ((items (list 1 2))) (set-cdr! (cdr items) items) `',items))
(check (list-head (ring) 5) (1 2 1 2 1))

;;; Syntax objects in a running program

(check (syntax-case '(1 (2 3) (4 5)) () ((a (b c) ...) (syntax->datum #'(c ... a b ...)))) (3 5 1 2 4))
(check (map identifier? (list #'a 'a #'(a) (datum->syntax #'a 'b))) (#t #f #f #t))
(check (list (bound-identifier=? #'a #'a) (apply bound-identifier=? (generate-temporaries '(1 2)))
             (let ((a 1)) (free-identifier=? #'a (let ((a 2)) #'a))))
       (#t #f #f))
(check (guard (e (#t (error-object-message e))) (syntax-violation #f "is wrong" #'(this form)))
       "this: is wrong:")

(write checks)
