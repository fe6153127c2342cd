;; Procedures of 135 parameters, and calls of 135 arguments.
(import (scheme base) (scheme read) (scheme write))

(define (show x) (write x) (newline))

(define (wide p0 p1 p2 p3 p4 p5 p6 p7 p8 p9 p10 p11 p12 p13 p14 p15 p16 p17 p18 p19 p20
          p21 p22 p23 p24 p25 p26 p27 p28 p29 p30 p31 p32 p33 p34 p35 p36 p37 p38 p39
          p40 p41 p42 p43 p44 p45 p46 p47 p48 p49 p50 p51 p52 p53 p54 p55 p56 p57 p58
          p59 p60 p61 p62 p63 p64 p65 p66 p67 p68 p69 p70 p71 p72 p73 p74 p75 p76 p77
          p78 p79 p80 p81 p82 p83 p84 p85 p86 p87 p88 p89 p90 p91 p92 p93 p94 p95 p96
          p97 p98 p99 p100 p101 p102 p103 p104 p105 p106 p107 p108 p109 p110 p111
          p112 p113 p114 p115 p116 p117 p118 p119 p120 p121 p122 p123 p124 p125 p126
          p127 p128 p129 p130 p131 p132 p133 p134)
  (list p0 p126 p127 p128 p129 p134))
(define (wide-rest p0 p1 p2 p3 p4 p5 p6 p7 p8 p9 p10 p11 p12 p13 p14 p15 p16 p17 p18 p19 p20
          p21 p22 p23 p24 p25 p26 p27 p28 p29 p30 p31 p32 p33 p34 p35 p36 p37 p38 p39
          p40 p41 p42 p43 p44 p45 p46 p47 p48 p49 p50 p51 p52 p53 p54 p55 p56 p57 p58
          p59 p60 p61 p62 p63 p64 p65 p66 p67 p68 p69 p70 p71 p72 p73 p74 p75 p76 p77
          p78 p79 p80 p81 p82 p83 p84 p85 p86 p87 p88 p89 p90 p91 p92 p93 p94 p95 p96
          p97 p98 p99 p100 p101 p102 p103 p104 p105 p106 p107 p108 p109 p110 p111
          p112 p113 p114 p115 p116 p117 p118 p119 p120 p121 p122 p123 p124 p125 p126
          p127 p128 p129 p130 p131 p132 p133 p134 . more)
  (list p0 p127 p128 p134 more))
(define (count-them . all) (length all))

(define (call-wide procedure)
  (procedure 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28
        29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54
        55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80
        81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104
        105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123
        124 125 126 127 128 129 130 131 132 133 134))

(show (wide 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28
        29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54
        55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80
        81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104
        105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123
        124 125 126 127 128 129 130 131 132 133 134))
(for-each (lambda (procedure) (show (call-wide procedure))) (list wide wide-rest count-them +))
(show (apply wide (make-list 135 (read (open-input-string "a")))))
(show (apply wide-rest (make-list 137 1)))
(show (guard (e ((error-object? e) 'refused)) (apply wide (make-list 134 0))))
