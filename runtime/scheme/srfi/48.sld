;; SRFI 48: format. The text is put together before any of it is written, so a bad directive
;; leaves nothing half printed.
(define-library (srfi 48)
  (import (scheme base) (scheme write) (scheme complex) (schemec arguments)
          (only (scheme char) char-downcase digit-value)
          (only (schemec primitives) %string-join %string-search))
  (export format)
  (begin
    (define (format first . others)
      (cond ((string? first) (formatted first others))
            ((not (or (boolean? first) (and (output-port? first) (textual-port? first))))
             (%wrong-type 'format "a format string, a textual output port, #t or #f" first))
            ((null? others) (error "format: expected a format string after" first))
            (else
             (let ((text (formatted (car others) (cdr others))))
               (case first
                 ((#f) text)
                 ((#t) (write-string text))
                 (else (write-string text first)))))))

    (define (formatted template objects)
      (%string-join 'format (reverse (add-pieces template objects '())) ""))

    ;; `pieces` is the text so far, as strings that are not empty, with the last first.
    (define (add-pieces template objects pieces)
      (check-argument 'format string? "a format string" template)
      (let loop ((from 0) (objects objects) (pieces pieces))
        (let* ((end (string-length template))
               (tilde (%string-search template "~" from end #f #f))
               (pieces (add (substring template from (or tilde end)) pieces)))
          (if tilde
              (let*-values (((width at) (read-count template (+ tilde 1)))
                            ((digits at) (if (eqv? (char-at template at) #\,)
                                             (read-count template (+ at 1))
                                             (values #f at))))
                (define letter (char-at template at))
                (define (first-of objects)
                  (when (null? objects) (error "format: too few arguments for" template))
                  (car objects))
                (when (and (> at (+ tilde 1)) (not (eqv? letter #\f)))
                  (error "format: only ~F takes a width, in" template))
                (case letter
                  ((#\~ #\% #\t #\_ #\& #\h)
                   (loop (+ at 1) objects (add (plain-text letter pieces) pieces)))
                  ((#\a #\s #\w #\y #\c #\d #\x #\o #\b #\f)
                   (let ((text (object-text letter (first-of objects) digits)))
                     (loop (+ at 1) (cdr objects) (add (padded text width) pieces))))
                  ((#\? #\k)
                   (let* ((inner (first-of objects))
                          (arguments (first-of (cdr objects))))
                     (check-list 'format arguments)
                     (loop (+ at 1) (cddr objects) (add-pieces inner arguments pieces))))
                  (else (error "format: expected a directive after ~ in" template))))
              pieces))))

    (define (add text pieces) (if (= (string-length text) 0) pieces (cons text pieces)))

    (define (char-at template index)
      (and (< index (string-length template)) (char-downcase (string-ref template index))))

    ;; The number that is written at `index`, or #f, and the index after it.
    (define (read-count template index)
      (let loop ((index index) (count #f))
        (let ((char (char-at template index)))
          (if (and char (char<=? #\0 char #\9))
              (loop (+ index 1) (+ (* 10 (or count 0)) (digit-value char)))
              (values count index)))))

    (define (padded text width)
      (if (and width (< (string-length text) width))
          (string-append (make-string (- width (string-length text)) #\space) text)
          text))

    (define (plain-text letter pieces)
      (case letter
        ((#\~) "~")
        ((#\%) "\n")
        ((#\t) "\t")
        ((#\_) " ")
        ((#\h) help)
        (else (if (and (pair? pieces)
                       (eqv? (char-at (car pieces) (- (string-length (car pieces)) 1)) #\newline))
                  ""
                  "\n"))))

    (define (object-text letter object digits)
      (define (in-radix radix)
        (check-argument 'format number? "a number" object)
        (number->string object radix))
      (case letter
        ((#\a) (if (string? object) object (printed display object)))
        ((#\s) (printed write object))
        ((#\w) (printed write-shared object))
        ((#\y) (printed pretty-print object))
        ((#\c)
         (check-argument 'format char? "a character" object)
         (string object))
        ((#\f)
         (cond ((string? object) object)
               ((and digits (number? object)) (fixed object digits))
               (else (with-plain-exponents (in-radix 10)))))
        (else (in-radix (case letter ((#\x) 16) ((#\o) 8) ((#\b) 2) (else 10))))))

    (define (printed print object)
      (let ((port (open-output-string)))
        (print object port)
        (get-output-string port)))

    (define (index-of part text) (%string-search text part 0 (string-length text) #f #f))

    (define (with-plain-exponents text)
      (let ((at (index-of "e+" text)))
        (if at
            (with-plain-exponents
             (string-append (substring text 0 (+ at 1)) (string-copy text (+ at 2))))
            text)))

    (define (fixed number digits)
      (if (real? number)
          (fixed-real number digits)
          (let ((imaginary (fixed-real (imag-part number) digits)))
            (string-append (fixed-real (real-part number) digits)
                           (if (memv (string-ref imaginary 0) '(#\+ #\-)) "" "+")
                           imaginary
                           "i"))))

    ;; Rounds the decimal digits that `write` would give, to even, and keeps any exponent.
    (define (fixed-real number digits)
      (let* ((text (with-plain-exponents (number->string (inexact number))))
             (end (or (index-of "e" text) (string-length text))))
        (if (index-of "n" text)
            text
            (let* ((start (if (char=? (string-ref text 0) #\-) 1 0))
                   (point (or (index-of "." text) end))
                   (fraction (substring text (min (+ point 1) end) end))
                   (units (decimal-value (string-append (substring text start point) fraction)))
                   (scaled (round (/ (* units (power-of-ten digits))
                                     (power-of-ten (string-length fraction)))))
                   (figures (number->string scaled))
                   (figures (string-append
                             (make-string (max 0 (- (+ digits 1) (string-length figures))) #\0)
                             figures))
                   (point (- (string-length figures) digits)))
              (string-append (substring text 0 start)
                             (substring figures 0 point)
                             "."
                             (string-copy figures point)
                             (string-copy text end))))))

    (define (decimal-value figures) (let-values (((value end) (read-count figures 0))) value))

    (define (power-of-ten exponent)
      (do ((i 0 (+ i 1)) (power 1 (* power 10))) ((= i exponent) power)))

    ;; A list that is too long for its line has each item on a line of its own.
    (define (pretty-print object port)
      (let print ((object object) (column 0))
        (let ((text (printed write object)))
          (if (and (pair? object)
                   (< column 60)
                   (> (+ column (string-length text)) 79)
                   (list? object)
                   (not (index-of "#0=" text)))
              (let loop ((opening "(") (rest object))
                (write-string opening port)
                (print (car rest) (+ column 1))
                (if (null? (cdr rest))
                    (write-string ")" port)
                    (loop (string-append "\n" (make-string (+ column 1) #\space)) (cdr rest))))
              (write-string text port))))
      (newline port))

    (define help
      "(format [port] format-string object ...), where the port may be #t or #f\n\
       Text is Unicode, and a directive's letter may be in either case.\n\
       ~a     the object, as by display\n\
       ~s     the object, as by write\n\
       ~w     the object, as by write-shared\n\
       ~y     the object, pretty-printed\n\
       ~c     a character\n\
       ~d     a number in decimal\n\
       ~x     a number in hexadecimal\n\
       ~o     a number in octal\n\
       ~b     a number in binary\n\
       ~w,dF  a string or number, at least w wide, with d digits after the point\n\
       ~?     another format string, and the list of its objects\n\
       ~k     the same as ~?\n\
       ~%     a newline\n\
       ~&     a newline, unless one came last\n\
       ~t     a tab\n\
       ~_     a space\n\
       ~~     a tilde\n\
       ~h     this text\n")))
