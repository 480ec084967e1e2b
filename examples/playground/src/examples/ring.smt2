; Addresses wrap round, so memory is a ring. It holds a
; header, a heap and a stack, placed relative to base.
; Wherever base is, does any address stay free?
(declare-const base (_ BitVec 256))
(declare-const addr (_ BitVec 256))

; An eighth of the ring, at any width.
(declare-const eighth (_ BitVec 256))
(assert (= eighth (bvadd (_ bv1 256)
  (bvlshr (bvnot (_ bv0 256)) (_ bv3 256)))))
(define-const heap-size (_ BitVec 256)
  (bvmul (_ bv5 256) eighth))

; addr is outside the header, the heap and the stack.
(assert (bvuge (bvsub addr base) (_ bv50 256)))
(assert (bvuge (bvsub addr (bvadd base (_ bv32 256)))
               heap-size))
(assert (bvuge (bvsub addr (bvadd base heap-size))
               (bvsub (_ bv16 256) heap-size)))
(check-sat)
