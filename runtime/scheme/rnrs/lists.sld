;; R6RS's list utilities. Unlike SRFI 1's, those over several lists want them of one length.
(define-library (rnrs lists)
  (import (scheme base) (scheme case-lambda) (schemec arguments)
          (rename (only (srfi 1) cons* filter find find-tail fold-right partition remove zip)
                  (fold-right fold-shortest-right) (remove remp) (find-tail memp)))
  (export find for-all exists filter partition fold-left fold-right remp remove remv remq
          memp member memv memq assp assoc assv assq cons*)
  (begin
    (define (check-lengths who lists)
      (for-each (lambda (items) (check-list who items)) lists)
      (let ((size (length (car lists))))
        (for-each (lambda (items)
                    (unless (= (length items) size)
                      (%wrong-type who "lists of the same length" items)))
                  (cdr lists))))

    ;; The lists' first items in a list, then their second, and so on.
    (define (rows who lists)
      (check-lengths who lists)
      (apply zip lists))

    ;; `join` is `and` or `or`. The last call is a tail call.
    (define-syntax define-quantifier
      (syntax-rules ()
        ((_ name join)
         (define name
           (case-lambda
             ((holds? items)
              (if (null? items)
                  (join)
                  (let loop ((rest items))
                    (cond ((not (pair? rest)) (%wrong-type 'name "a list" items))
                          ((null? (cdr rest)) (holds? (car rest)))
                          (else (join (holds? (car rest)) (loop (cdr rest))))))))
             ((holds? left right)
              (if (and (null? left) (null? right))
                  (join)
                  (let loop ((a left) (b right))
                    (cond ((not (and (pair? a) (pair? b))) (check-lengths 'name (list left right)))
                          ((and (null? (cdr a)) (null? (cdr b))) (holds? (car a) (car b)))
                          (else (join (holds? (car a) (car b)) (loop (cdr a) (cdr b))))))))
             ((holds? items . others)
              (name (lambda (row) (apply holds? row)) (rows 'name (cons items others)))))))))

    (define-quantifier for-all and)
    (define-quantifier exists or)

    (define fold-left
      (case-lambda
        ((combine initial items)
         (let loop ((result initial) (rest items))
           (cond ((pair? rest) (loop (combine result (car rest)) (cdr rest)))
                 ((null? rest) result)
                 (else (%wrong-type 'fold-left "a list" items)))))
        ((combine initial items . others)
         (fold-left (lambda (result row) (apply combine result row))
                    initial
                    (rows 'fold-left (cons items others))))))

    (define fold-right
      (case-lambda
        ((combine initial items) (fold-shortest-right combine initial items))
        ((combine initial items . others)
         (check-lengths 'fold-right (cons items others))
         (apply fold-shortest-right combine initial items others))))

    (define (remove item items) (remp (lambda (other) (equal? item other)) items))
    (define (remv item items) (remp (lambda (other) (eqv? item other)) items))
    (define (remq item items) (remp (lambda (other) (eq? item other)) items))

    (define (assp wanted? entries)
      (find (lambda (entry)
              (check-argument 'assp pair? "a pair" entry)
              (wanted? (car entry)))
            entries))))
