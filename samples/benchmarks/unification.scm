;; A small Prolog. Its helpers return #f or a pair, and its predicates look inside their arguments.
;; Input: the number of rounds.
(import (scheme base) (scheme cxr) (scheme read) (scheme write))

;; A variable is (? name . depth), and a substitution is a list of bindings that ends in a mark.
(define (variable? term)
  (and (pair? term) (eq? (car term) '?) (pair? (cdr term))))

(define (same-variable? a b)
  (and (eq? (cadr a) (cadr b)) (eqv? (cddr a) (cddr b))))

(define empty-substitution '(top))

(define (binding-of variable substitution)
  (let ((binding (car substitution)))
    (cond ((not (pair? binding)) #f)
          ((same-variable? variable (car binding)) binding)
          (else (binding-of variable (cdr substitution))))))

(define (walk term substitution)
  (let ((binding (and (variable? term) (binding-of term substitution))))
    (if binding (walk (cdr binding) substitution) term)))

(define (occurs? variable term substitution)
  (let ((term (walk term substitution)))
    (cond ((variable? term) (same-variable? variable term))
          ((pair? term)
           (or (occurs? variable (car term) substitution)
               (occurs? variable (cdr term) substitution)))
          (else #f))))

(define (extend variable term substitution)
  (and (not (occurs? variable term substitution))
       (cons (cons variable term) substitution)))

(define (unify a b substitution)
  (let ((a (walk a substitution)) (b (walk b substitution)))
    (cond ((and (variable? a) (variable? b) (same-variable? a b)) substitution)
          ((variable? a) (extend a b substitution))
          ((variable? b) (extend b a substitution))
          ((and (pair? a) (pair? b))
           (let ((extended (unify (car a) (car b) substitution)))
             (and extended (unify (cdr a) (cdr b) extended))))
          (else (and (eqv? a b) substitution)))))

(define (rename term depth)
  (cond ((variable? term) (cons '? (cons (cadr term) depth)))
        ((pair? term) (cons (rename (car term) depth) (rename (cdr term) depth)))
        (else term)))

(define (resolve term substitution)
  (let ((term (walk term substitution)))
    (if (and (pair? term) (not (variable? term)))
        (cons (resolve (car term) substitution) (resolve (cdr term) substitution))
        term)))

(define rules
  '(((append nil (? ys) (? ys)))
    ((append (cons (? x) (? xs)) (? ys) (cons (? x) (? zs))) (append (? xs) (? ys) (? zs)))
    ((select (? x) (cons (? x) (? xs)) (? xs)))
    ((select (? x) (cons (? y) (? ys)) (cons (? y) (? zs))) (select (? x) (? ys) (? zs)))
    ((permute nil nil))
    ((permute (? xs) (cons (? y) (? ys))) (select (? y) (? xs) (? zs)) (permute (? zs) (? ys)))))

;; Adds every instance of `query` that proves the goals to `answers`.
(define (prove query goals substitution depth answers)
  (if (null? goals)
      (cons (resolve query substitution) answers)
      (let try ((rules rules) (answers answers))
        (if (null? rules)
            answers
            (let ((extended (unify (car goals) (rename (caar rules) depth) substitution)))
              (try (cdr rules)
                   (if extended
                       (prove query (append (rename (cdar rules) depth) (cdr goals))
                              extended (+ depth 1) answers)
                       answers)))))))

(define (solutions)
  (prove '((? front) (? back))
         '((permute (cons 1 (cons 2 (cons 3 (cons 4 nil)))) (? all))
           (append (? front) (? back) (? all)))
         empty-substitution 1 '()))

(do ((rounds (read) (- rounds 1))
     (answers '() (solutions)))
    ((= rounds 0) (write (length answers)) (newline) (write (car answers)) (newline)))
