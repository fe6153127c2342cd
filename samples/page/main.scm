;;; The script of index.html, which shows the ways to place n queens on a board so that none attacks
;;; another. The search is ordinary recursion: at each answer it awaits the next event, and a new
;;; board size escapes from it.
(import (scheme base) (schemec js))

(define-foreign element "document.getElementById" string -> object)

(define (set-text! node text) (js-set! node "textContent" text))

;; Gives the symbol next or resize, once the user has asked for either.
(define (next-request)
  (await (js-new (js-global "Promise")
                 (lambda (resolve)
                   (js-set! (element "next") "onclick" (lambda () (resolve 'next)))
                   (js-set! (element "size") "oninput" (lambda () (resolve 'resize)))))))

;; A placement lists the column of the queen in each row, the newest row first.
(define (draw! placement)
  (let ((board (element "board")))
    (js-call board "replaceChildren")
    (for-each (lambda (queen)
                (let ((row (js-call board "insertRow")))
                  (do ((column 0 (+ column 1))) ((= column (length placement)))
                    (set-text! (js-call row "insertCell") (if (= column queen) "♛" "")))))
              placement)))

(define (safe? column placement)
  (let check ((others placement) (distance 1))
    (or (null? others)
        (and (not (memv (abs (- column (car others))) (list 0 distance)))
             (check (cdr others) (+ distance 1))))))

(define (for-each-placement visit size)
  (let extend ((placement '()))
    (if (= (length placement) size)
        (visit placement)
        (do ((column 0 (+ column 1))) ((= column size))
          (when (safe? column placement) (extend (cons column placement)))))))

(define (chosen-size)
  (let ((size (js-get (element "size") "valueAsNumber")))
    (if (and (exact-integer? size) (<= 1 size 12))
        size
        (error "Choose a size from 1 to 12."))))

;; Shows one answer for each click. `restart` is a continuation that abandons the search.
(define (show-answers restart)
  (define count 0)
  (define (say . words) (set-text! (element "status") (apply string-append words)))
  (guard (problem ((error-object? problem) (draw! '()) (say (error-object-message problem))))
    (for-each-placement (lambda (placement)
                          (set! count (+ count 1))
                          (draw! placement)
                          (say "Answer " (number->string count))
                          (when (eq? (next-request) 'resize) (restart)))
                        (chosen-size))
    (draw! '())
    (say "Answers in all: " (number->string count)))
  (next-request))

(let forever ()
  (call/cc show-answers)
  (forever))
