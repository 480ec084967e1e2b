// A 256-bit property of a token vault: depositing and at once redeeming never pays out more than was put in.
// It holds if the vault rounds shares down. The buggy twin rounds them up.
import { type BitVec, Solver } from "polysat";

type Word = BitVec<256>;

function audit(title: string, roundUp: boolean): void {
  const solver = new Solver();
  const [assets, supply, deposit] = ["assets", "supply", "deposit"].map((name) => solver.bitVec(name, 256));

  // Checked arithmetic reverts on overflow, so only the runs without one matter.
  const add = (a: Word, b: Word): Word => {
    solver.assert(a.addOverflows(b).not());
    return a.add(b);
  };
  const mul = (a: Word, b: Word): Word => {
    solver.assert(a.mulOverflows(b).not());
    return a.mul(b);
  };
  solver.assert(assets.ne(0), supply.ne(0));

  const value = mul(deposit, supply);
  const shares = (roundUp ? add(value, assets.sub(1)) : value).udiv(assets);
  const payout = mul(shares, add(assets, deposit)).udiv(add(supply, shares));

  const proof = solver.prove(payout.ule(deposit));
  console.log(`${title}: ${proof.status}`);
  if (proof.status !== "refuted") return;
  for (const [name, word] of Object.entries({ assets, supply, deposit, shares, payout })) {
    console.log(`  ${name} = ${proof.counterexample.get(word)}`);
  }
}

audit("rounding down", false);
audit("rounding up", true);
