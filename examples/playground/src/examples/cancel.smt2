; If x·z < y·z and x·z does not overflow, then x < y.
; Intervals treat each product as a variable of its own,
; and lemmas then tie it to its factors. Switch off the
; rules that were used, and see which take their place.
(declare-const x (_ BitVec 256))
(declare-const y (_ BitVec 256))
(declare-const z (_ BitVec 256))

(assert (bvult (bvmul x z) (bvmul y z)))
(assert (not (bvumulo x z)))
(assert (not (bvult x y)))
(check-sat)
