;; Mapping over lists and searching them. Each common case is a clause with one loop, which the
;; optimizer copies to the call and specializes. No result is built by mutation, so a continuation
;; that is captured inside may be entered again.
(define-library (schemec lists)
  (import (schemec primitives) (schemec core-syntax) (schemec checks))
  (export map for-each memq memv member assq assv assoc)
  (begin
    ;; What is left of `list` has no more pairs: it must be empty.
    (define-syntax check-end
      (syntax-rules ()
        ((_ who rest list)
         (unless (null? rest) (%wrong-type who "a list" list)))))

    ;; Whether the walk goes on, which it does up to the end of the shortest list.
    (define (all-pairs? who rests lists)
      (let loop ((rests rests) (lists lists) (answer #t))
        (cond ((null? rests) answer)
              ((pair? (car rests)) (loop (cdr rests) (cdr lists) answer))
              (else
               (check-end who (car rests) (car lists))
               (loop (cdr rests) (cdr lists) #f)))))

    (define (cars lists)
      (if (null? lists) '() (cons (car (car lists)) (cars (cdr lists)))))

    (define (cdrs lists)
      (if (null? lists) '() (cons (cdr (car lists)) (cdrs (cdr lists)))))

    (define map
      (case-lambda
        ((f list)
         (check-argument 'map procedure? "a procedure" f)
         (let loop ((rest list))
           (cond ((pair? rest)
                  (let ((head (f (car rest))))
                    (cons head (loop (cdr rest)))))
                 (else (check-end 'map rest list) '()))))
        ((f list1 list2)
         (check-argument 'map procedure? "a procedure" f)
         (let loop ((rest1 list1) (rest2 list2))
           (cond ((and (pair? rest1) (pair? rest2))
                  (let ((head (f (car rest1) (car rest2))))
                    (cons head (loop (cdr rest1) (cdr rest2)))))
                 (else
                  (unless (pair? rest1) (check-end 'map rest1 list1))
                  (unless (pair? rest2) (check-end 'map rest2 list2))
                  '()))))
        ((f list1 list2 . others)
         (check-argument 'map procedure? "a procedure" f)
         (let ((lists (cons list1 (cons list2 others))))
           (let loop ((rests lists))
             (if (all-pairs? 'map rests lists)
                 (let ((head (apply f (cars rests))))
                   (cons head (loop (cdrs rests))))
                 '()))))))

    (define for-each
      (case-lambda
        ((f list)
         (check-argument 'for-each procedure? "a procedure" f)
         (let loop ((rest list))
           (cond ((pair? rest)
                  (f (car rest))
                  (loop (cdr rest)))
                 (else (check-end 'for-each rest list)))))
        ((f list1 list2)
         (check-argument 'for-each procedure? "a procedure" f)
         (let loop ((rest1 list1) (rest2 list2))
           (cond ((and (pair? rest1) (pair? rest2))
                  (f (car rest1) (car rest2))
                  (loop (cdr rest1) (cdr rest2)))
                 (else
                  (unless (pair? rest1) (check-end 'for-each rest1 list1))
                  (unless (pair? rest2) (check-end 'for-each rest2 list2))))))
        ((f list1 list2 . others)
         (check-argument 'for-each procedure? "a procedure" f)
         (let ((lists (cons list1 (cons list2 others))))
           (let loop ((rests lists))
             (when (all-pairs? 'for-each rests lists)
               (apply f (cars rests))
               (loop (cdrs rests))))))))

    (define-syntax find-tail
      (syntax-rules ()
        ((_ who same? item list)
         (let loop ((rest list))
           (cond ((not (pair? rest)) (check-end who rest list) #f)
                 ((same? item (car rest)) rest)
                 (else (loop (cdr rest))))))))

    (define (memq item list) (find-tail 'memq eq? item list))
    (define (memv item list) (find-tail 'memv eqv? item list))

    (define member
      (case-lambda
        ((item list) (find-tail 'member equal? item list))
        ((item list same?)
         (check-argument 'member procedure? "a procedure" same?)
         (find-tail 'member same? item list))))

    (define-syntax find-entry
      (syntax-rules ()
        ((_ who same? key list)
         (let loop ((rest list))
           (if (pair? rest)
               (let ((entry (car rest)))
                 (check-argument who pair? "a pair in the list" entry)
                 (if (same? key (car entry)) entry (loop (cdr rest))))
               (begin (check-end who rest list) #f))))))

    (define (assq key list) (find-entry 'assq eq? key list))
    (define (assv key list) (find-entry 'assv eqv? key list))

    (define assoc
      (case-lambda
        ((key list) (find-entry 'assoc equal? key list))
        ((key list same?)
         (check-argument 'assoc procedure? "a procedure" same?)
         (find-entry 'assoc same? key list))))))
