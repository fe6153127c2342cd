;; Counts the words of a generated text in a hash table keyed by strings, pairs of neighbouring
;; words in one keyed by pairs, and initials in an association list. Input: the number of words.
(import (scheme base) (scheme read) (scheme write) (srfi 69))

(define seed 1)

(define (random-below limit)
  (set! seed (modulo (* seed 16807) 2147483647))
  (modulo seed limit))

(define syllables '#("ba" "ce" "di" "fo" "gu" "ha" "ke" "li" "mo" "nu" "pra" "ste" "tri" "vo"))

(define (spell number)
  (let ((syllable (vector-ref syllables (remainder number (vector-length syllables))))
        (rest (quotient number (vector-length syllables))))
    (if (= rest 0) syllable (string-append syllable (spell rest)))))

;; A few words are very common and most are rare, as in real text.
(define (random-word)
  (spell (quotient 20000 (+ 1 (random-below (+ 1 (random-below 4000)))))))

(define (count! table key)
  (hash-table-update!/default table key (lambda (count) (+ count 1)) 0))

(define (count-in-alist key counts)
  (cond ((assoc key counts) => (lambda (entry) (set-cdr! entry (+ (cdr entry) 1)) counts))
        (else (cons (cons key 1) counts))))

(define (commoner? a b)
  (or (> (cdr a) (cdr b))
      (and (= (cdr a) (cdr b)) (string<? (car a) (car b)))))

(define (commonest limit entries)
  (define (insert entry best room)
    (cond ((= room 0) '())
          ((null? best) (list entry))
          ((commoner? entry (car best)) (cons entry (insert (car best) (cdr best) (- room 1))))
          (else (cons (car best) (insert entry (cdr best) (- room 1))))))
  (do ((entries entries (cdr entries))
       (best '() (insert (car entries) best limit)))
      ((null? entries) best)))

(define (report title entries)
  (write (list title (length entries) (commonest 4 entries)))
  (newline))

(define words (make-hash-table string=? string-hash))
(define neighbours (make-hash-table equal?))

(let loop ((count (read)) (previous "") (initials '()))
  (if (= count 0)
      (report 'initials initials)
      (let ((word (random-word)))
        (count! words word)
        (count! neighbours (cons previous word))
        (loop (- count 1) word (count-in-alist (substring word 0 1) initials)))))

(report 'words (hash-table->alist words))
(report 'neighbours
        (hash-table-fold neighbours
                         (lambda (key count entries)
                           (cons (cons (string-append (car key) " " (cdr key)) count) entries))
                         '()))
