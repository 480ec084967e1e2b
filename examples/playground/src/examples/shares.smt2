; A vault rounds down when it turns tokens into shares.
; Can a deposit of over 100 tokens buy no share at all?
(declare-const deposit (_ BitVec 256))
(declare-const shares (_ BitVec 256))
(declare-const tokens (_ BitVec 256))

(assert (bvugt deposit (_ bv100 256)))
(assert (bvugt shares (_ bv1 256)))
(assert (not (bvumulo deposit shares)))
(assert (= (bvudiv (bvmul deposit shares) tokens) (_ bv0 256)))
(check-sat)
