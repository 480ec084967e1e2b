{-# LANGUAGE DeriveAnyClass, DeriveDataTypeable, ScopedTypeVariables, StandaloneDeriving, TemplateHaskell #-}
{-# LANGUAGE DataKinds #-}

-- | Uses a solver through SBV. The argument says which solver SBV takes it for.
module Main (main) where

import Data.List (sort)
import Data.SBV
import Data.SBV.Control
import Scenario
import System.Environment (getArgs)

data Key
mkUninterpretedSort ''Key

theorems :: SMTConfig -> [Scenario]
theorems solver =
  [ ("proof", isTheoremWith solver $ \(x :: SWord 256) y -> (x + y) * (x - y) .== x * x - y * y)
  , ("counterexample", do
      result <- proveWith solver $ do
        x <- sInt8 "x"
        pure (abs x .>= 0)
      pure (getModelValue "x" result == Just (minBound :: Int8)))
  ]

queries :: SMTConfig -> [Scenario]
queries solver =
  [ ("function", do
      let f = uninterpret "f" :: SWord8 -> SBool -> SWord16
      runSMTWith solver $ do
        constrain (f 3 sTrue .== 700)
        query $ do
          ensureSat
          (points, _) <- getFunction f
          pure (points == [((3, True), 700)]))
  , ("function in a model", do
      let g = uninterpret "g" :: SWord8 -> SWord8
      result <- satWith solver $ do
        x <- sWord8 "x"
        pure (x * 3 .== 1 .&& g x .== 9)
      pure (getModelValue "x" result == Just (171 :: Word8) && length (getModelUIFuns result) == 1))
  , ("array", runSMTWith solver $ do
      memory :: SArray Word32 Word8 <- newArray "memory" Nothing
      address <- sWord32 "address"
      constrain (readArray memory 16 .== 1 .&& readArray (writeArray memory address 2) 16 .== 2)
      query $ do
        ensureSat
        (==) (16, 1) <$> ((,) <$> getValue address <*> getValue (readArray memory address)))
  , ("core", runSMTWith solver $ do
      setOption (ProduceUnsatCores True)
      setOption (OptionKeyword ":smt.core.minimize" ["true"])
      [x, y] <- sWord32s ["x", "y"]
      namedConstraint "small" (x .< 10)
      namedConstraint "idle" (y .> 3)
      namedConstraint "large" (x * 2 .> 40)
      query $ do
        verdict <- checkSat
        core <- getUnsatCore
        pure (verdict == Unsat && sort core == ["large", "small"]))
  , ("scopes and assumptions", runSMTWith solver $ do
      setOption (ProduceUnsatAssumptions True)
      setTimeOut 60000
      x <- sWord8 "x"
      query $ do
        inner <- inNewAssertionStack (constrain (x .< x) >> checkSat)
        (assumed, failed) <- checkSatAssumingWithUnsatisfiableSet [x .> 5, x .< 3]
        outer <- checkSat
        pure ([inner, assumed, outer] == [Unsat, Unsat, Sat] && fmap length failed == Just 2))
  , ("any order of all models", do
      result <- allSatWith solver $ \(x :: SWord8) -> x * x .== 1
      pure (sort (extractModels result) == [1, 127, 129, 255 :: Word8]))
  ]

declaredSort :: SMTConfig -> Scenario
declaredSort solver = ("any values of a declared sort", isSatisfiableWith solver $ \(a :: SKey) b -> a ./= b)

optima :: [Scenario]
optima =
  [ ("lexicographic optimum", do
      LexicographicResult result <- optimize Lexicographic $ do
        [x, y] <- sInt16s ["x", "y"]
        constrain (x .< 100 .&& y .> x - 300 .&& x .> 0)
        maximize "most" x
        minimize "least" y
      pure (map (`getModelValue` result) ["x", "y"] == [Just 99, Just (-200 :: Int16)]))
  , ("independent optima", do
      IndependentResult results <- optimize Independent $ do
        x <- sWord8 "x"
        constrain (x `sMod` 7 .== 5)
        minimize "least" x
        maximize "most" x
      pure (map (getModelValue "x" . snd) results == [Just 5, Just (250 :: Word8)]))
  , ("Pareto front", do
      ParetoResult (_, results) <- optimize (Pareto Nothing) $ do
        [x, y] <- sWord8s ["x", "y"]
        constrain (x .<= 2 .&& y .<= 2 .&& x + y .<= 2)
        maximize "first" x
        maximize "second" y
      pure (sort (map (getModelValue "x") results) == map Just [0, 1, 2 :: Word8]))
  , ("soft constraints", do
      LexicographicResult result <- optimize Lexicographic $ do
        x <- sWord8 "x"
        assertWithPenalty "one" (x .== 1) (Penalty 1.5 (Just "wishes"))
        assertWithPenalty "two" (x .== 2) (Penalty 2.5 (Just "wishes"))
      pure (getModelValue "x" result == Just (2 :: Word8)))
  ]

-- | Each solver gets what SBV believes that it can do.
scenarios :: String -> [Scenario]
scenarios name = case name of
  "z3" -> withSorts z3 ++ optima
  "cvc4" -> withSorts cvc4
  "cvc5" -> withSorts cvc5
  "yices-smt2" -> withSorts yices
  "mathsat" -> withSorts mathSAT
  "bitwuzla" -> theorems bitwuzla ++ queries bitwuzla
  "boolector" -> theorems boolector ++ queries boolector
  "abc" -> theorems abc
  _ -> error ("SBV does not know " ++ name)
  where
    withSorts solver = theorems solver ++ queries solver ++ [declaredSort solver]

main :: IO ()
main = getArgs >>= runScenarios . concatMap scenarios
