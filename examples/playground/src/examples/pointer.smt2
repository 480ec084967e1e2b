; A pointer keeps a tag in its low 3 bits and a size class
; in the next 3. Find one just past the end of the heap.
(declare-const ptr (_ BitVec 64))
(declare-const heap (_ BitVec 64))

(assert (bvugt ((_ extract 2 0) ptr) #b100))
(assert (bvugt ((_ extract 5 3) ptr) #b010))
(assert (bvult ((_ extract 5 0) ptr) #b110110))
(assert (bvugt heap (_ bv100 64)))
(assert (bvult heap ptr))
(assert (bvult (bvsub ptr heap) (_ bv9 64)))
(check-sat)
