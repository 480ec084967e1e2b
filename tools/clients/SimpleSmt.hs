-- | Uses a solver through the library simple-smt. The argument is the name of the program.
module Main (main) where

import Data.List (sort)
import Scenario
import SimpleSMT as SMT
import System.Environment (getArgs)

scenarios :: String -> [Scenario]
scenarios program =
  [ ("model", withSolver $ \solver -> do
      x <- declare solver "x" (tBits 12)
      assert solver (bvMul x (bvHex 12 3) `eq` bvHex 12 1)
      inner <- inNewScope solver (assert solver (x `bvULt` bvHex 12 100) >> check solver)
      outer <- check solver
      value <- getExpr solver x
      pure ((inner, outer, value) == (Unsat, Sat, Bits 12 0xaab)))
  , ("core", withSolver $ \solver -> do
      accepted <- produceUnsatCores solver
      p <- declare solver "p" tBool
      mapM_ (assert solver) [named "yes" p, named "no" (SMT.not p)]
      verdict <- check solver
      core <- getUnsatCore solver
      pure (accepted && verdict == Unsat && sort core == ["no", "yes"]))
  ]
  where
    withSolver use = do
      solver <- newSolver program ["-smt2", "-in"] Nothing
      use solver <* stop solver

main :: IO ()
main = getArgs >>= runScenarios . concatMap scenarios
