;; Each entry makes a library that exports all that another does: (new-name existing-name).

((srfi 162) (srfi 128))
