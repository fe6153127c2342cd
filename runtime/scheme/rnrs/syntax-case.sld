(define-library (rnrs syntax-case)
  (import (schemec macros) (only (schemec core-syntax) _ ...))
  (export syntax-case syntax quasisyntax unsyntax unsyntax-splicing with-syntax _ ...
          identifier? bound-identifier=? free-identifier=? syntax->datum datum->syntax
          generate-temporaries make-variable-transformer syntax-violation))
