;; Guile's queues: a pair of the list and its last pair.
(define-library (ice-9 q)
  (import (scheme base) (only (schemec guile errors) throw))
  (export make-q q? q-empty? q-length q-front q-rear enq! deq! q-push! (rename deq! q-pop!))
  (begin
    (define (make-q) (cons '() #f))
    (define (q? object) (and (pair? object) (if (pair? (car object)) (pair? (cdr object)) (equal? object (make-q)))))
    (define (q-empty? queue) (null? (car queue)))
    (define (q-length queue) (length (car queue)))
    (define (occupied queue) (if (q-empty? queue) (throw 'q-empty queue) queue))
    (define (q-front queue) (caar (occupied queue)))
    (define (q-rear queue) (cadr (occupied queue)))

    (define (q-push! queue item)
      (set-car! queue (cons item (car queue)))
      (unless (cdr queue) (set-cdr! queue (car queue)))
      queue)

    (define (enq! queue item)
      (let ((last (list item)))
        (if (q-empty? queue) (set-car! queue last) (set-cdr! (cdr queue) last))
        (set-cdr! queue last)
        queue))

    (define (deq! queue)
      (let ((item (q-front queue)))
        (set-car! queue (cdar queue))
        (when (q-empty? queue) (set-cdr! queue #f))
        item))))
