;; SRFI 117: list queues. A queue is the first and the last pair of a list, or two empty lists.
(define-library (srfi 117)
  (import (scheme base) (schemec arguments)
          (only (srfi 1) append-map last-pair unfold-right))
  (export make-list-queue list-queue list-queue-copy list-queue-unfold list-queue-unfold-right
          list-queue? list-queue-empty?
          list-queue-front list-queue-back list-queue-list list-queue-first-last
          list-queue-add-front! list-queue-add-back! list-queue-remove-front!
          list-queue-remove-back! list-queue-remove-all! list-queue-set-list!
          list-queue-append list-queue-append! list-queue-concatenate
          list-queue-map list-queue-map! list-queue-for-each)
  (begin
    (define-record-type <list-queue>
      (queue-of first last)
      list-queue?
      (first first set-first!)
      (last last set-last!))

    (define (items-of who queue)
      (check-argument who list-queue? "a list queue" queue)
      (first queue))

    (define (some-items-of who queue)
      (let ((items (items-of who queue)))
        (when (null? items) (%wrong-type who "a queue that is not empty" queue))
        items))

    (define (end-of who items)
      (check-list who items)
      (if (null? items) items (last-pair items)))

    ;; The list may have grown since `end` was its last pair.
    (define (checked-end who items end)
      (unless (or (pair? items) (null? items)) (%wrong-type who "a list" items))
      (unless (if (null? items) (null? end) (pair? end))
        (%wrong-type who "the last pair of the list" end))
      (end-of who end))

    (define-optional (make-list-queue items) ((end (end-of 'make-list-queue items)))
      (queue-of items (checked-end 'make-list-queue items end)))

    (define-optional (list-queue-set-list! queue items) ((end (end-of 'list-queue-set-list! items)))
      (items-of 'list-queue-set-list! queue)
      (set-last! queue (checked-end 'list-queue-set-list! items end))
      (set-first! queue items))

    (define (list-queue . items) (make-list-queue items))
    (define (list-queue-copy queue) (make-list-queue (list-copy (items-of 'list-queue-copy queue))))

    ;; A queue that is not given is made last, so that each return has one of its own.
    (define-optional (list-queue-unfold stop? mapper successor seed) ((queue #f))
      (check-procedures 'list-queue-unfold stop? mapper successor)
      (when queue (items-of 'list-queue-unfold queue))
      (let ((added (make-list-queue (reverse (unfold-right stop? mapper successor seed)))))
        (cond (queue (join! added queue)
                     (list-queue-set-list! queue (first added) (last added))
                     queue)
              (else added))))

    (define-optional (list-queue-unfold-right stop? mapper successor seed) ((queue #f))
      (check-procedures 'list-queue-unfold-right stop? mapper successor)
      (when queue (items-of 'list-queue-unfold-right queue))
      (let ((added (make-list-queue (list-copy (unfold-right stop? mapper successor seed)))))
        (when queue (join! queue added))
        (or queue added)))

    (define (list-queue-empty? queue) (null? (items-of 'list-queue-empty? queue)))
    (define (list-queue-front queue) (car (some-items-of 'list-queue-front queue)))

    (define (list-queue-back queue)
      (some-items-of 'list-queue-back queue)
      (car (last queue)))

    (define (list-queue-list queue) (items-of 'list-queue-list queue))

    (define (list-queue-first-last queue)
      (let ((items (items-of 'list-queue-first-last queue)))
        (values items (last queue))))

    (define (list-queue-add-front! queue item)
      (let ((items (cons item (items-of 'list-queue-add-front! queue))))
        (when (null? (cdr items)) (set-last! queue items))
        (set-first! queue items)))

    (define (extend! queue items end)
      (if (null? (first queue)) (set-first! queue items) (set-cdr! (last queue) items))
      (set-last! queue end))

    (define (join! queue other)
      (unless (null? (first other)) (extend! queue (first other) (last other))))

    (define (list-queue-add-back! queue item)
      (items-of 'list-queue-add-back! queue)
      (let ((end (list item)))
        (extend! queue end end)))

    (define (list-queue-remove-front! queue)
      (let ((items (some-items-of 'list-queue-remove-front! queue)))
        (set-first! queue (cdr items))
        (when (null? (cdr items)) (set-last! queue '()))
        (car items)))

    (define (list-queue-remove-back! queue)
      (let ((items (some-items-of 'list-queue-remove-back! queue)))
        (if (null? (cdr items))
            (list-queue-remove-front! queue)
            (do ((before items (cdr before)))
                ((null? (cddr before))
                 (let ((item (cadr before)))
                   (set-cdr! before '())
                   (set-last! queue before)
                   item))))))

    (define (list-queue-remove-all! queue)
      (let ((items (items-of 'list-queue-remove-all! queue)))
        (list-queue-set-list! queue '() '())
        items))

    (define (concatenate who queues)
      (check-list who queues)
      (make-list-queue (append-map (lambda (queue) (list-copy (items-of who queue))) queues)))

    (define (list-queue-append . queues) (concatenate 'list-queue-append queues))
    (define (list-queue-concatenate queues) (concatenate 'list-queue-concatenate queues))

    (define (list-queue-append! . queues)
      (for-each (lambda (queue) (items-of 'list-queue-append! queue)) queues)
      (let ((whole (if (null? queues) (list-queue) (car queues))))
        (unless (null? queues) (for-each (lambda (queue) (join! whole queue)) (cdr queues)))
        whole))

    (define (list-queue-map f queue)
      (check-procedures 'list-queue-map f)
      (make-list-queue (list-copy (map f (items-of 'list-queue-map queue)))))

    (define (list-queue-map! f queue)
      (check-procedures 'list-queue-map! f)
      (do ((rest (items-of 'list-queue-map! queue) (cdr rest))) ((null? rest))
        (set-car! rest (f (car rest)))))

    (define (list-queue-for-each f queue)
      (check-procedures 'list-queue-for-each f)
      (for-each f (items-of 'list-queue-for-each queue)))))
