; Binary search takes (low + high) / 2 as its midpoint.
; Can that lie outside the range? With
;   (bvadd low (bvlshr (bvsub high low) (_ bv1 32)))
; as the midpoint, the answer becomes unsat.
(declare-const low (_ BitVec 32))
(declare-const high (_ BitVec 32))
(define-const middle (_ BitVec 32)
  (bvlshr (bvadd low high) (_ bv1 32)))

(assert (bvult low high))
(assert (not (and (bvule low middle) (bvule middle high))))
(check-sat)
