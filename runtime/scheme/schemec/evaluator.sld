;; Runs the nodes that compiler/eval/translation.ts makes. Each node is first turned into a closure
;; that takes the local variables, as a list with the innermost first. Being compiled Scheme, these
;; closures have proper tail calls and re-entrant continuations.
(define-library (schemec evaluator)
  (import (scheme base) (scheme case-lambda)
          ;; Evaluated code can call only the primitives that a library names.
          (only (schemec primitives)
                %js-counts! %match-syntax %fill-syntax %spliced-syntax %syntax-violation
                %look-up-syntax))
  (export run-all call-apart unassigned)
  (begin
    (define unassigned (list 'unassigned))

    (define (run-all nodes)
      (unless (null? nodes)
        ((prepare-sequence nodes) '())))

    ;; For the expander, whose frames lie beneath, so that nothing may jump out. The result is #t and
    ;; the value, or #f and what was raised.
    (define (call-apart procedure argument)
      (define outcome #f)
      (guard (condition (#t (cons #f condition)))
        (dynamic-wind
         (lambda () #f)
         (lambda ()
           (set! outcome (guard (condition (#t (cons #f condition))) (cons #t (procedure argument))))
           outcome)
         (lambda () (unless outcome (error "eval: the code of a macro must return"))))))

    (define (prepare node)
      (define (part index) (vector-ref node index))
      (case (part 0)
        ((constant) (let ((value (part 1))) (lambda (locals) value)))
        ((local) (prepare-local (part 1)))
        ((declared) (prepare-declared (part 1) (part 2)))
        ((global) (let ((cell (part 1))) (lambda (locals) (global-value cell))))
        ((set-local) (prepare-set-local (part 1) (prepare (part 2))))
        ((set-global) (prepare-set-global (part 1) (prepare (part 2))))
        ((define) (prepare-define (part 1) (prepare (part 2))))
        ((if) (prepare-if (prepare (part 1)) (prepare (part 2)) (prepare (part 3))))
        ((begin) (prepare-sequence (part 1)))
        ((let) (prepare-let (prepare (part 1)) (prepare (part 2))))
        ((declare) (prepare-declare (part 1) (prepare (part 2))))
        ((call) (prepare-call (prepare (part 1)) (map prepare (part 2))))
        ((lambda) (prepare-lambda (part 1) (map prepare-clause (part 2))))))

    (define (prepare-local distance)
      (case distance
        ((0) (lambda (locals) (car locals)))
        ((1) (lambda (locals) (cadr locals)))
        ((2) (lambda (locals) (car (cddr locals))))
        (else (lambda (locals) (list-ref locals distance)))))

    (define (prepare-declared distance name)
      (lambda (locals)
        (let ((value (list-ref locals distance)))
          (if (eq? value unassigned)
              (error (string-append (symbol->string name) ": used before its definition"))
              value))))

    (define (global-value cell)
      (if (eq? (car cell) unassigned)
          (error "unbound variable:" (cdr cell))
          (car cell)))

    (define (prepare-set-local distance value)
      (lambda (locals) (set-car! (list-tail locals distance) (value locals))))

    (define (prepare-set-global cell value)
      (lambda (locals)
        (let ((new (value locals)))
          (global-value cell)
          (set-car! cell new))))

    (define (prepare-define cell value)
      (lambda (locals) (set-car! cell (value locals))))

    (define (prepare-if test consequent alternative)
      (lambda (locals) (if (test locals) (consequent locals) (alternative locals))))

    (define (prepare-sequence nodes)
      (let ((first (prepare (car nodes))))
        (if (null? (cdr nodes))
            first
            (let ((rest (prepare-sequence (cdr nodes))))
              (lambda (locals) (first locals) (rest locals))))))

    (define (prepare-let value body)
      (lambda (locals) (body (cons (value locals) locals))))

    (define (prepare-declare count body)
      (lambda (locals)
        (do ((left count (- left 1))
             (locals locals (cons unassigned locals)))
            ((zero? left) (body locals)))))

    (define (prepare-call operator operands)
      (case (length operands)
        ((0) (lambda (locals) ((operator locals))))
        ((1) (let ((a (car operands)))
               (lambda (locals) ((operator locals) (a locals)))))
        ((2) (let ((a (car operands)) (b (cadr operands)))
               (lambda (locals) ((operator locals) (a locals) (b locals)))))
        ((3) (let ((a (car operands)) (b (cadr operands)) (c (car (cddr operands))))
               (lambda (locals) ((operator locals) (a locals) (b locals) (c locals)))))
        (else (lambda (locals) (apply (operator locals) (evaluate-each operands locals))))))

    (define (evaluate-each operands locals)
      (if (null? operands)
          '()
          (cons ((car operands) locals) (evaluate-each (cdr operands) locals))))

    (define-record-type clause
      (make-clause required rest? body)
      clause?
      (required clause-required)
      (rest? clause-rest?)
      (body clause-body))

    (define (prepare-clause parts)
      (make-clause (vector-ref parts 0) (vector-ref parts 1) (prepare (vector-ref parts 2))))

    ;; A call of the first clause with few arguments needs no list of them.
    (define (prepare-lambda name clauses)
      (define counts (argument-counts clauses))
      (define-syntax quickly
        (syntax-rules ()
          ((_ locals (parameter ...) extended)
           (let ((body (clause-body (car clauses))))
             (lambda (locals)
               (%js-counts! (case-lambda
                              ((parameter ...) (body extended))
                              (arguments (enter name clauses arguments locals)))
                            counts))))))
      (case (and (pair? clauses)
                 (not (clause-rest? (car clauses)))
                 (clause-required (car clauses)))
        ((0) (quickly locals () locals))
        ((1) (quickly locals (a) (cons a locals)))
        ((2) (quickly locals (a b) (cons b (cons a locals))))
        ((3) (quickly locals (a b c) (cons c (cons b (cons a locals)))))
        (else (lambda (locals)
                (%js-counts! (lambda arguments (enter name clauses arguments locals)) counts)))))

    ;; For a callback, as runtime/interop/procedures.ts reads them: the greatest comes first.
    (define (argument-counts clauses)
      (define (insert count counts)
        (if (or (null? counts) (> count (car counts)))
            (cons count counts)
            (cons (car counts) (insert count (cdr counts)))))
      (do ((clauses clauses (cdr clauses))
           (counts '() (let ((required (clause-required (car clauses))))
                         (insert (if (clause-rest? (car clauses)) (- -1 required) required)
                                 counts))))
          ((null? clauses) (list->vector counts))))

    (define (enter name clauses arguments locals)
      (let ((count (length arguments)))
        (let try ((untried clauses))
          (cond ((null? untried) (wrong-count name clauses count))
                ((takes? (car untried) count)
                 ((clause-body (car untried)) (bind (car untried) arguments locals)))
                (else (try (cdr untried)))))))

    (define (takes? clause count)
      (if (clause-rest? clause)
          (>= count (clause-required clause))
          (= count (clause-required clause))))

    (define (bind clause arguments locals)
      (do ((left (clause-required clause) (- left 1))
           (arguments arguments (cdr arguments))
           (locals locals (cons (car arguments) locals)))
          ((zero? left) (if (clause-rest? clause) (cons arguments locals) locals))))

    (define (wrong-count name clauses count)
      (error (string-append (symbol->string name) ": " (expectation clauses)) count))

    (define (expectation clauses)
      (if (= (length clauses) 1)
          (let ((required (clause-required (car clauses))))
            (string-append (if (clause-rest? (car clauses)) "expected at least " "expected ")
                           (number->string required)
                           (if (= required 1) " argument, got" " arguments, got")))
          "no clause takes this many arguments:"))))
