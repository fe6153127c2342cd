;; Each entry makes a library that exports all that others do: (new-name existing-name ...).

((srfi 162) (srfi 128))

((schemec macros)
 (schemec macros syntax) (schemec macros procedures))
((srfi 211 syntax-case) (rnrs syntax-case))
((srfi 211 syntax-parameter) (srfi 139))

;; R7RS-large.
((scheme bitwise) (srfi 151))
((scheme box) (srfi 111))
((scheme charset) (srfi 14))
((scheme comparator) (srfi 128))
((scheme division) (srfi 141))
((scheme fixnum) (srfi 143))
((scheme flonum) (srfi 144))
((scheme generator) (srfi 158))
((scheme hash-table) (srfi 125))
((scheme hashmap) (srfi 146 hash))
((scheme ideque) (srfi 134))
((scheme list) (srfi 1))
((scheme list-queue) (srfi 117))
((scheme mapping) (srfi 146))
((scheme mapping hash) (srfi 146 hash))
((scheme regex) (srfi 115))
((scheme set) (srfi 113))
((scheme sort) (srfi 132))
((scheme stream) (srfi 41))
((scheme vector) (srfi 133))

;; What a file with no import has. Its keywords must all be in parts named syntax.
((schemec textbook)
 (scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme cxr) (scheme eval)
 (scheme file) (scheme inexact) (scheme lazy) (scheme load) (scheme process-context) (scheme read)
 (scheme repl) (scheme time) (scheme write) (scheme r5rs)
 (srfi 1) (schemec textbook syntax) (schemec textbook basics) (schemec textbook numbers)
 (schemec textbook sequences) (schemec textbook streams) (schemec textbook strings)
 (schemec textbook tables) (schemec textbook environments)
 (schemec macros syntax) (schemec macros procedures))

((ice-9 receive) (srfi 8))
((ice-9 and-let-star) (srfi 2))

;; What a Guile script has. Of two that export a name, the later counts.
((schemec guile)
 (scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme cxr) (scheme eval)
 (scheme file) (scheme inexact) (scheme lazy) (scheme load) (scheme process-context) (scheme read)
 (scheme repl) (scheme time) (scheme write) (scheme r5rs) (schemec macros) (srfi 13) (srfi 14)
 (schemec guile syntax) (schemec guile data) (schemec guile numbers) (schemec guile tables)
 (schemec guile arrays) (schemec guile errors) (schemec guile output))
