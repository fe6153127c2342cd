;; The part of SRFI 1 that treats lists as sets. `same?` always gets its first argument from the
;; earlier list.

(define (in-later? same? item later) (any (lambda (other) (same? item other)) later))
(define (in-earlier? same? item earlier) (any (lambda (other) (same? other item)) earlier))

(define (subset? same? earlier later)
  (or (eq? earlier later)
      (and (every (lambda (item) (in-later? same? item later)) earlier) #t)))

(define (lset<= same? . sets)
  (chain? (lambda (earlier later) (subset? same? earlier later)) sets))

(define (lset= same? . sets)
  (chain? (lambda (earlier later)
            (and (subset? same? earlier later)
                 (subset? (lambda (a b) (same? b a)) later earlier)))
          sets))

(define (adjoin-all same? set items)
  (fold (lambda (item set) (if (in-earlier? same? item set) set (cons item set))) set items))

(define (lset-adjoin same? set . items) (adjoin-all same? set items))

(define (lset-union same? . sets)
  (reduce (lambda (later earlier)
            (if (or (null? earlier) (eq? earlier later)) later (adjoin-all same? earlier later)))
          '()
          sets))

(define (lset-intersection same? set . others)
  (filter (lambda (item) (every (lambda (other) (in-later? same? item other)) others)) set))

(define (in-none? same? others)
  (lambda (item) (not (any (lambda (other) (in-later? same? item other)) others))))

(define (lset-difference same? set . others) (filter (in-none? same? others) set))
(define (lset-diff+intersection same? set . others) (partition (in-none? same? others) set))

(define (lset-xor same? . sets)
  (reduce (lambda (later earlier)
            (append (lset-difference same? earlier later)
                    (remove (lambda (item) (in-earlier? same? item earlier)) later)))
          '()
          sets))

(define lset-union! lset-union)
(define lset-intersection! lset-intersection)
(define lset-difference! lset-difference)
(define lset-diff+intersection! lset-diff+intersection)
(define lset-xor! lset-xor)
