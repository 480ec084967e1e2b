; Two buffers of one length start at least that far apart,
; in both directions. Can an address lie in both?
; Change the width, and compare the number of steps.
(declare-const a (_ BitVec 256))
(declare-const b (_ BitVec 256))
(declare-const len (_ BitVec 256))
(declare-const p (_ BitVec 256))

(assert (bvuge (bvsub a b) len))
(assert (bvuge (bvsub b a) len))
(assert (bvult (bvsub p a) len))
(assert (bvult (bvsub p b) len))
(check-sat)
