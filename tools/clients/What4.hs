{-# LANGUAGE DataKinds, GADTs, OverloadedStrings, RankNTypes, ScopedTypeVariables, TypeApplications #-}

-- | Uses a solver through what4, offline and online. The argument says which solver what4 takes it for.
module Main (main) where

import Control.Monad (join)
import Data.Bits ((.|.))
import qualified Data.BitVector.Sized as BV
import Data.List (sort)
import qualified Data.Parameterized.Context as Ctx
import Data.Parameterized.Nonce (newIONonceGenerator)
import Data.Parameterized.Some (Some (..))
import Data.Proxy (Proxy (..))
import Scenario
import System.Environment (getArgs)
import What4.Config
import What4.Expr
import What4.Interface
import What4.ProblemFeatures
import What4.Protocol.Online
import qualified What4.Protocol.SMTLib2 as SMT2
import What4.Protocol.SMTWriter (assume, assumeFormulaWithFreshName, mkFormula)
import What4.SatResult
import What4.Solver

type Builder t = ExprBuilder t EmptyExprBuilderState (Flags FloatUninterpreted)

withBuilder :: [ConfigDesc] -> (forall t. Builder t -> IO Bool) -> IO Bool
withBuilder options use = do
  Some generator <- newIONonceGenerator
  sym <- newExprBuilder FloatUninterpretedRepr EmptyExprBuilderState generator
  extendConfig options (getConfiguration sym)
  use sym

word :: BaseTypeRepr (BaseBVType 64)
word = knownRepr

variable :: Builder t -> String -> IO (SymBV (Builder t) 64)
variable sym name = freshConstant sym (safeSymbol name) word

literal :: Builder t -> Integer -> IO (SymBV (Builder t) 64)
literal sym = bvLit sym knownNat . BV.mkBV knownNat

-- | The formula 3x = 1, whose one solution is `third`.
isThird :: Builder t -> SymBV (Builder t) 64 -> IO (Pred (Builder t))
isThird sym x = join (bvEq sym <$> (bvMul sym x =<< literal sym 3) <*> literal sym 1)

third :: Integer
third = 0xaaaaaaaaaaaaaaab

valueIn :: GroundEvalFn t -> SymBV (Builder t) 64 -> IO Integer
valueIn model term = BV.asUnsigned <$> groundEval model term

offline :: SolverAdapter EmptyExprBuilderState -> [Scenario]
offline adapter =
  [ ("offline proof", withBuilder options $ \sym -> do
      [x, y] <- mapM (variable sym) ["x", "y"]
      grows <- bvUgt sym <$> bvUrem sym x y <*> pure x
      grows >>= \formula -> solver_adapter_check_sat adapter sym defaultLogData [formula] (pure . isUnsat))
  , ("offline model", withBuilder options $ \sym -> do
      x <- variable sym "x"
      formula <- isThird sym x
      satisfies sym [formula] $ \model -> (== third) <$> valueIn model x)
  ] ++
  [ ("offline array", withBuilder options $ \sym -> do
      memory <- freshConstant sym (safeSymbol "memory") (BaseArrayRepr (Ctx.singleton word) word)
      cell <- arrayLookup sym memory . Ctx.singleton =<< literal sym 16
      formula <- isThird sym cell
      satisfies sym [formula] $ \model -> do
        contents <- groundEval model memory
        let index = Ctx.singleton (GVW (BV.mkBV knownNat 16))
        (== third) . BV.asUnsigned <$> lookupArray (Ctx.singleton word) contents index)
  | solver_adapter_name adapter /= "stp"
  ]
  where
    options = solver_adapter_config_options adapter
    satisfies :: Builder t -> [BoolExpr t] -> (GroundEvalFn t -> IO Bool) -> IO Bool
    satisfies sym formulas judge = solver_adapter_check_sat adapter sym defaultLogData formulas $ \result ->
      case result of
        Sat (model, _) -> judge model
        _ -> pure False

online :: forall solver. OnlineSolver solver => Proxy solver -> SolverAdapter EmptyExprBuilderState -> [Scenario]
online _ adapter =
  [ ("online scopes", withProcess $ \sym process -> do
      x <- variable sym "x"
      assume (solverConn process) =<< isThird sym x
      inner <- checkSatisfiable process "small" =<< bvUlt sym x =<< literal sym 100
      Sat model <- checkAndGetModel process "outer"
      value <- valueIn model x
      reset process
      afterwards <- checkSatisfiable process "anew" =<< isThird sym =<< variable sym "y"
      pure (isUnsat inner && value == third && isSat afterwards))
  , ("online function", withProcess $ \sym process -> do
      f <- freshTotalUninterpFn sym (safeSymbol "f") (Ctx.singleton word) word
      x <- variable sym "x"
      assume (solverConn process) =<< isThird sym x
      [here, there] <- mapM (applySymFn sym f . Ctx.singleton) . (: [x]) =<< literal sym third
      fmap isUnsat . checkSatisfiable process "congruence" =<< bvNe sym here there)
  , ("online assumptions", withProcess $ \sym process -> do
      x <- variable sym "x"
      formulas <- sequence [isThird sym x, bvUlt sym x =<< literal sym 100]
      (names, result) <- checkWithAssumptions process "both" formulas
      failed <- getUnsatAssumptions process
      pure (isUnsat result && sort (map snd failed) == sort names))
  ] ++
  [ ("online core", withProcess $ \sym process -> do
      [x, y] <- mapM (variable sym) ["x", "y"]
      formulas <- sequence [isThird sym y, isThird sym x, bvUlt sym x =<< literal sym 100]
      let connection = solverConn process
      names <- mapM (\formula -> assumeFormulaWithFreshName connection =<< mkFormula connection formula) formulas
      result <- check process "all"
      core <- getUnsatCore process
      pure (isUnsat result && sort core == sort (drop 1 names)))
  | solver_adapter_name adapter /= "stp"
  ]
  where
    features = useBitvectors .|. useUninterpFunctions .|. useUnsatCores .|. useUnsatAssumptions
    withProcess :: (forall t. Builder t -> SolverProcess t solver -> IO Bool) -> IO Bool
    withProcess use = withBuilder (solver_adapter_config_options adapter) $ \sym -> do
      process <- startSolverProcess features Nothing sym
      use sym process <* shutdownSolverProcess process

scenarios :: String -> [Scenario]
scenarios name = case name of
  "z3" -> both (Proxy @(SMT2.Writer Z3)) z3Adapter
  "cvc4" -> both (Proxy @(SMT2.Writer CVC4)) cvc4Adapter
  "boolector" -> both (Proxy @(SMT2.Writer Boolector)) boolectorAdapter
  "stp" -> both (Proxy @(SMT2.Writer STP)) stpAdapter
  _ -> error ("what4 does not know " ++ name)
  where
    both :: OnlineSolver solver => Proxy solver -> SolverAdapter EmptyExprBuilderState -> [Scenario]
    both solver adapter = offline adapter ++ online solver adapter

main :: IO ()
main = getArgs >>= runScenarios . concatMap scenarios
