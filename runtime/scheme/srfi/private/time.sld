;; For chez-srfi's SRFI 19. A time is a count of milliseconds, and the local zone is UTC.
(define-library (srfi :19 time compat)
  (import (scheme base) (scheme time))
  (export time-resolution timezone-offset current-time time-second time-nanosecond
          (rename running-time cumulative-thread-time) (rename running-time cumulative-process-time)
          cumulative-gc-time)
  (begin
    (define time-resolution 1000000)
    (define timezone-offset 0)
    (define (current-time) (exact (round (* 1000 (current-second)))))
    (define (running-time) (quotient (* 1000 (current-jiffy)) (jiffies-per-second)))
    (define (cumulative-gc-time) (error "current-time: the time of collection is not known"))
    (define (time-second time) (quotient time 1000))
    (define (time-nanosecond time) (* 1000000 (remainder time 1000)))))
