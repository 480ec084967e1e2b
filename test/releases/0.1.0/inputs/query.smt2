(declare-const x (_ BitVec 8))
(assert (= (bvmul x #x03) #x01))
(check-sat)
(get-value (x))
