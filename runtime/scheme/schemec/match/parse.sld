;; The matcher's first half: checks a pattern, finds its variables and turns it into a tree.
;;
;;   tree = ("any") | ("null") | ("bind" variable) | ("equal" expression)
;;        | ("getter" variable) | ("setter" variable)
;;        | ("pair" tree tree) | ("vector" tree-for-a-list)
;;        | ("record" type indexes tree ...)  `indexes` is #f for the fields in order
;;        | ("test" predicate tree ...) | ("apply" procedure tree)
;;        | ("and" tree ...) | ("not" tree) | ("or" (variable ...) ((variable ...) tree) ...)
;;        | ("each" (variable ...) tree)      every item of a list
;;        | ("split" (least most) tree tree)  a list's front, whose length may have bounds, and as
;;                                            many pairs as the second tree needs
;;        | ("search" ("each" ...) tree)      the heads on the way down, and what is looked for
;;
;; The macros pass continuations: (parse pattern scope (k argument ...)) expands to
;; (k argument ... tree scope). A scope is ((new ...) (outer ...)), the variables bound so far
;; inside and outside the nearest ellipsis, `or` or `not`.
(define-library (schemec match parse)
  (import (scheme base) (only (schemec primitives) %field-index))
  (export parse if-new-variable)
  (begin
    (define-syntax parse
      (syntax-rules ::: (_ ... ___ ..1 **1 =.. *.. *** ? = $ struct @ object and or not get! set!
                         quote quasiquote unquote unquote-splicing)
        ((parse _ scope k) (return k ("any") scope))
        ((parse () scope k) (return k ("null") scope))
        ((parse (quote ()) scope k) (return k ("null") scope))
        ((parse (quote datum) scope k) (return k ("equal" (quote datum)) scope))
        ((parse (quasiquote template) scope k) (parse-quasi template scope k))
        ((parse (? predicate p :::) scope k) (parse-parts ("test" predicate) (p :::) scope k))
        ((parse (= procedure p) scope k) (parse-parts ("apply" procedure) (p) scope k))
        ((parse ($ type p :::) scope k) (parse-parts ("record" type #f) (p :::) scope k))
        ((parse (@ type (field p) :::) scope k)
         (parse-parts ("record" type ((%field-index type 'field) :::)) (p :::) scope k))
        ((parse (get! name) scope k) (parse name scope (finish-accessor "getter" name k)))
        ((parse (set! name) scope k) (parse name scope (finish-accessor "setter" name k)))
        ((parse (and p :::) scope k) (parse-parts ("and") (p :::) scope k))
        ((parse (or p :::) scope k) (parse-alternatives (p :::) () () scope k))
        ((parse (not p) scope k) (parse-inner p scope (finish-not scope k)))
        ((parse (not p q :::) scope k) (parse (not (or p q :::)) scope k))

        ((parse (? . rest) scope k)
         (syntax-error "match: expected (? predicate pattern ...), got" (? . rest)))
        ((parse (= . rest) scope k)
         (syntax-error "match: expected (= procedure pattern), got" (= . rest)))
        ((parse ($ . rest) scope k)
         (syntax-error "match: expected ($ record-type pattern ...), got" ($ . rest)))
        ((parse (@ . rest) scope k)
         (syntax-error "match: expected (@ record-type (field pattern) ...), got" (@ . rest)))
        ((parse (not . rest) scope k)
         (syntax-error "match: expected (not pattern ...), got" (not . rest)))
        ((parse (and . rest) scope k)
         (syntax-error "match: expected (and pattern ...), got" (and . rest)))
        ((parse (or . rest) scope k)
         (syntax-error "match: expected (or pattern ...), got" (or . rest)))
        ((parse (unquote p) scope k)
         (syntax-error "match: unquote outside a quasi-pattern:" (unquote p)))
        ((parse (unquote-splicing p) scope k)
         (syntax-error "match: unquote-splicing outside a quasi-pattern:" (unquote-splicing p)))
        ((parse *** scope k) (syntax-error "match: expected (pattern *** pattern)"))
        ((parse =.. scope k) (syntax-error "match: expected pattern =.. count"))
        ((parse *.. scope k) (syntax-error "match: expected pattern *.. least most"))
        ((parse ... scope k) (syntax-error "match: an ellipsis must follow a pattern"))
        ((parse (... . rest) scope k) (parse ... scope k))
        ((parse ___ scope k) (parse ... scope k))
        ((parse ..1 scope k) (parse ... scope k))
        ((parse **1 scope k) (parse ... scope k))

        ((parse (p ...) scope k)
         (if-new-variable p ()
           (parse (? list? p) scope k)
           (parse-inner p scope (finish-each scope k))))
        ((parse (p ..1) scope k) (parse (? pair? (p ...)) scope k))
        ((parse (p ... . tail) scope k) (parse-run (0 #f) p tail scope k))
        ((parse (p ..1 . tail) scope k) (parse-run (1 #f) p tail scope k))
        ((parse (p =.. count . tail) scope k) (parse-run (count count) p tail scope k))
        ((parse (p *.. least most . tail) scope k) (parse-run (least most) p tail scope k))
        ((parse (p ___ . tail) scope k) (parse (p ... . tail) scope k))
        ((parse (p **1 . tail) scope k) (parse (p ..1 . tail) scope k))
        ((parse (p *** q) scope k) (parse-inner p scope (add-target q scope k)))
        ((parse (struct type p :::) scope k) (parse-parts ("record" type #f) (p :::) scope k))
        ((parse (object type (field p) :::) scope k) (parse (@ type (field p) :::) scope k))
        ((parse (head next . more) scope k)
         (parse head scope (add-tail next (next . more) k)))
        ((parse (head . tail) scope k) (parse-parts ("pair") (head tail) scope k))
        ((parse #(p :::) scope k) (parse-parts ("vector") ((p :::)) scope k))
        ((parse atom ((new :::) (outer :::)) k)
         (if-new-variable atom (new ::: outer :::)
           (return k ("bind" atom) ((new ::: atom) (outer :::)))
           (return k ("equal" atom) ((new :::) (outer :::)))))))

    ;; Within a list, `struct` and `object` are plain variables.
    (define-syntax add-tail
      (syntax-rules (struct object)
        ((_ struct (name . more) . state) (add-tail #f ((and name) . more) . state))
        ((_ object (name . more) . state) (add-tail #f ((and name) . more) . state))
        ((_ other tail k head scope) (parse tail scope (add-part ("pair" head) () k)))))

    (define-syntax parse-run
      (syntax-rules ::: ()
        ((_ bounds p tail scope k) (parse-parts ("split" bounds) ((p ...) tail) scope k))))

    (define-syntax finish-accessor
      (syntax-rules ()
        ((_ kind name k ("bind" variable) scope) (return k (kind variable) scope))
        ((_ kind name k tree scope)
         (syntax-error "match: get! and set! take a new variable, got" name))))

    ;; What is looked for does not see the variables of the path, which are bound once it is found.
    (define-syntax add-target
      (syntax-rules ()
        ((_ target scope k step (variables inner-outer))
         (parse target scope (finish-search variables step k)))))

    (define-syntax finish-search
      (syntax-rules ()
        ((_ (variable ...) step k target ((new ...) outer))
         (return k ("search" ("each" (variable ...) step) target) ((new ... variable ...) outer)))))

    ;; Peels one layer off a quasi-pattern.
    (define-syntax parse-quasi
      (syntax-rules ::: (... ___ ..1 unquote unquote-splicing)
        ((_ (unquote p) scope k) (parse p scope k))
        ((_ (unquote-splicing p) scope k)
         (syntax-error "match: unquote-splicing outside a list:" (unquote-splicing p)))
        ((_ ((unquote-splicing p)) scope k) (parse (? list? p) scope k))
        ((_ ((unquote-splicing p) . tail) scope k)
         (parse-parts ("split" (0 #f)) ((? list? p) `tail) scope k))
        ((_ (head ...) scope k) (parse (`head ...) scope k))
        ((_ (head ... . tail) scope k) (parse (`head ... . `tail) scope k))
        ((_ (head ..1 . tail) scope k) (parse (`head ..1 . `tail) scope k))
        ((_ (head ___ . tail) scope k) (parse-quasi (head ... . tail) scope k))
        ((_ (head . tail) scope k) (parse-parts ("pair") (`head `tail) scope k))
        ((_ #(item :::) scope k) (parse-parts ("vector") (`(item :::)) scope k))
        ((_ atom scope k) (parse 'atom scope k))))

    (define-syntax return
      (syntax-rules ()
        ((_ (k argument ...) tree scope) (k argument ... tree scope))))

    ;; Chooses `yes` for an identifier that is not among the bound ones. Only such a form becomes a
    ;; pattern variable of `choose`, and matches anything.
    (define-syntax if-new-variable
      (syntax-rules ()
        ((_ (head . tail) bound yes no) no)
        ((_ #(item ...) bound yes no) no)
        ((_ atom bound yes no)
         (let-syntax ((choose (syntax-rules bound
                                ((_ atom first second) first)
                                ((_ other first second) second))))
           (choose (anything) yes no)))))

    ;; Adds the tree of each pattern to the end of an unfinished tree.
    (define-syntax parse-parts
      (syntax-rules ()
        ((_ tree () scope k) (return k tree scope))
        ((_ tree (p . more) scope k) (parse p scope (add-part tree more k)))))

    (define-syntax add-part
      (syntax-rules ()
        ((_ (part ...) more k tree scope) (parse-parts (part ... tree) more scope k))))

    ;; Parses in a scope of its own, so that the continuation learns just what `p` binds.
    (define-syntax parse-inner
      (syntax-rules ()
        ((_ p ((new ...) (outer ...)) k) (parse p (() (new ... outer ...)) k))))

    (define-syntax finish-not
      (syntax-rules ()
        ((_ scope k tree inner-scope) (return k ("not" tree) scope))))

    (define-syntax finish-each
      (syntax-rules ()
        ((_ ((new ...) outer) k tree ((variable ...) inner-outer))
         (return k ("each" (variable ...) tree) ((new ... variable ...) outer)))))

    (define-syntax parse-alternatives
      (syntax-rules ()
        ((_ () (variable ...) (alternative ...) ((new ...) outer) k)
         (return k ("or" (variable ...) alternative ...) ((new ... variable ...) outer)))
        ((_ (p . more) variables alternatives scope k)
         (parse-inner p scope (add-alternative more variables alternatives scope k)))))

    (define-syntax add-alternative
      (syntax-rules ()
        ((_ more variables (alternative ...) scope k tree (own inner-outer))
         (unite own variables more (alternative ... (own tree)) scope k))))

    ;; Adds one alternative's variables to those of the whole `or`.
    (define-syntax unite
      (syntax-rules ()
        ((_ () variables more alternatives scope k)
         (parse-alternatives more variables alternatives scope k))
        ((_ (candidate . candidates) (variable ...) . state)
         (if-new-variable candidate (variable ...)
           (unite candidates (variable ... candidate) . state)
           (unite candidates (variable ...) . state)))))))
