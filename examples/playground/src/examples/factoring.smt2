; The product of two primes of over 70 bits each. That
; is far out of reach, so watch the statistics, press
; Stop, and step through what has happened so far.
(declare-const p (_ BitVec 256))
(declare-const q (_ BitVec 256))

(assert (= (bvmul p q)
  (_ bv27733552444008871213331366481474872013581051 256)))
(assert (not (bvumulo p q)))
(assert (bvult (_ bv1 256) p))
(assert (bvult p q))
(check-sat)
