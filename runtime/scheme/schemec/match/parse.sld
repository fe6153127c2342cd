;; The matcher's first half: checks a pattern, finds its variables and turns it into a tree.
;;
;;   tree = ("any") | ("null") | ("bind" variable) | ("equal" expression)
;;        | ("pair" tree tree) | ("vector" tree-for-a-list) | ("record" type tree ...)
;;        | ("test" predicate tree ...) | ("apply" procedure tree)
;;        | ("and" tree ...) | ("not" tree) | ("or" (variable ...) ((variable ...) tree) ...)
;;        | ("each" (variable ...) tree)  every item of a list
;;        | ("split" tree tree)           a list's front, and as many pairs as the second tree needs
;;
;; The macros pass continuations: (parse pattern scope (k argument ...)) expands to
;; (k argument ... tree scope). A scope is ((new ...) (outer ...)), the variables bound so far
;; inside and outside the nearest ellipsis, `or` or `not`.
(define-library (schemec match parse)
  (import (scheme base))
  (export parse if-new-variable)
  (begin
    (define-syntax parse
      (syntax-rules ::: (_ ... ___ ..1 *** ? = $ and or not get! set!
                         quote quasiquote unquote unquote-splicing)
        ((parse _ scope k) (return k ("any") scope))
        ((parse () scope k) (return k ("null") scope))
        ((parse (quote ()) scope k) (return k ("null") scope))
        ((parse (quote datum) scope k) (return k ("equal" (quote datum)) scope))
        ((parse (quasiquote template) scope k) (parse-quasi template scope k))
        ((parse (? predicate p :::) scope k) (parse-parts ("test" predicate) (p :::) scope k))
        ((parse (= procedure p) scope k) (parse-parts ("apply" procedure) (p) scope k))
        ((parse ($ type p :::) scope k) (parse-parts ("record" type) (p :::) scope k))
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
        ((parse (get! name) scope k) (syntax-error "match: get! patterns are not supported"))
        ((parse (set! name) scope k) (syntax-error "match: set! patterns are not supported"))
        ((parse *** scope k) (syntax-error "match: *** patterns are not supported"))
        ((parse ... scope k) (syntax-error "match: an ellipsis must follow a pattern"))
        ((parse (... . rest) scope k) (parse ... scope k))
        ((parse ___ scope k) (parse ... scope k))
        ((parse ..1 scope k) (parse ... scope k))

        ((parse (p ...) scope k)
         (if-new-variable p ()
           (parse (? list? p) scope k)
           (parse-inner p scope (finish-each scope k))))
        ((parse (p ..1) scope k) (parse (? pair? (p ...)) scope k))
        ((parse (p ... . tail) scope k) (parse-parts ("split") ((p ...) tail) scope k))
        ((parse (p ..1 . tail) scope k) (parse-parts ("split") ((p ..1) tail) scope k))
        ((parse (p ___ . tail) scope k) (parse (p ... . tail) scope k))
        ((parse (head . tail) scope k) (parse-parts ("pair") (head tail) scope k))
        ((parse #(p :::) scope k) (parse-parts ("vector") ((p :::)) scope k))
        ((parse atom ((new :::) (outer :::)) k)
         (if-new-variable atom (new ::: outer :::)
           (return k ("bind" atom) ((new ::: atom) (outer :::)))
           (return k ("equal" atom) ((new :::) (outer :::)))))))

    ;; Peels one layer off a quasi-pattern.
    (define-syntax parse-quasi
      (syntax-rules ::: (... ___ ..1 unquote unquote-splicing)
        ((_ (unquote p) scope k) (parse p scope k))
        ((_ (unquote-splicing p) scope k)
         (syntax-error "match: unquote-splicing outside a list:" (unquote-splicing p)))
        ((_ ((unquote-splicing p)) scope k) (parse (? list? p) scope k))
        ((_ ((unquote-splicing p) . tail) scope k)
         (parse-parts ("split") ((? list? p) `tail) scope k))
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
