; A token vault turns deposits into shares and back, in 256-bit arithmetic that rounds down.
(set-logic QF_BV)
(declare-const deposit (_ BitVec 256))
(declare-const all_shares (_ BitVec 256))
(declare-const all_tokens (_ BitVec 256))
(assert (bvult (_ bv1 256) all_shares))
(assert (bvult all_shares all_tokens))
(assert (not (bvumulo deposit all_shares)))

(define-const minted (_ BitVec 256) (bvudiv (bvmul deposit all_shares) all_tokens))
(define-const paid_out (_ BitVec 256) (bvudiv (bvmul minted all_tokens) all_shares))

(echo "Can a depositor get back more than they put in?")
(check-sat-assuming ((bvugt paid_out deposit)))

(echo "Can a depositor lose everything to rounding?")
(assert (bvugt deposit (_ bv1000 256)))
(assert (= paid_out (_ bv0 256)))
(check-sat)
(get-value (deposit all_shares all_tokens))
