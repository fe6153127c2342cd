;;; chez.ss SOURCE OBJECT compiles an R7RS program with Chez Scheme, at its
;;; highest safe level. The program becomes an R6RS one over (chez-r7rs), in
;;; which a name can be defined only once, and never if it is imported.

(define (replace-all text old new)
  (let ((size (string-length text)) (width (string-length old)))
    (with-output-to-string
      (lambda ()
        (let loop ((i 0))
          (cond ((= i size))
                ((string=? (substring text i (min size (+ i width))) old)
                 (display new)
                 (loop (+ i width)))
                (else (write-char (string-ref text i))
                      (loop (+ i 1)))))))))

(define (read-forms path)
  (char-name 'null #\nul)
  (char-name 'escape #\esc)
  (let* ((text (call-with-input-file path get-string-all))
         (port (open-input-string
                (if (string? text) (replace-all text "#u8(" "#vu8(") ""))))
    (let loop ((forms '()))
      (let ((form (read port)))
        (if (eof-object? form) (reverse forms) (loop (cons form forms)))))))

(define (headed-by? keyword form)
  (and (pair? form) (eq? (car form) keyword)))

(define (symbols-in tree)
  (cond ((pair? tree) (append (symbols-in (car tree)) (symbols-in (cdr tree))))
        ((symbol? tree) (list tree))
        (else '())))

(define (names-defined-by form)
  (define (head x) (if (pair? x) (car x) x))
  (case (and (pair? form) (car form))
    ((define define-syntax) (list (head (cadr form))))
    ((define-values) (symbols-in (cadr form)))
    ((define-record-type)
     (symbols-in (list (cadr form) (head (caddr form)) (cadddr form)
                       (map cdr (cddddr form)))))
    ((begin) (apply append (map names-defined-by (cdr form))))
    (else '())))

(define (definition->assignment form)
  (let ((target (cadr form)))
    (if (pair? target)
        `(set! ,(car target) (lambda ,(cdr target) ,@(cddr form)))
        `(set! ,@(cdr form)))))

(define (translate forms)
  (let loop ((forms forms) (defined '()) (body '()))
    (cond ((null? forms) (cons (imports-without defined) (reverse body)))
          ((headed-by? 'import (car forms)) (loop (cdr forms) defined body))
          (else
           (let* ((form (car forms))
                  (names (names-defined-by form))
                  (again? (and (headed-by? 'define form)
                               (memq (car names) defined))))
             (loop (cdr forms)
                   (append names defined)
                   (cons (if again? (definition->assignment form) form)
                         body)))))))

(define (imports-without defined)
  (define (except library names)
    `(except ,library
             ,@(filter (lambda (name) (memq name names))
                       (library-exports library))))
  (environment '(chez-r7rs))
  `(import ,(except '(chezscheme)
                    (append defined (library-exports '(chez-r7rs))))
           ,(except '(chez-r7rs) defined)))

(let* ((source (car (command-line-arguments)))
       (object (cadr (command-line-arguments)))
       (translated (string-append object ".ss")))
  (optimize-level 2)
  (generate-inspector-information #f)
  (compile-imported-libraries #t)
  (compile-file-message #f)
  (source-directories (list (path-parent source)))
  (print-graph #t)
  (with-output-to-file translated
    (lambda ()
      ;; A program is read as strict R6RS, which has no datum labels or |symbols|.
      (display "#!chezscheme\n")
      (for-each write (translate (read-forms source))))
    'replace)
  (compile-program translated object))
