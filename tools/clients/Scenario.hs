-- | What the programs in this folder share.
module Scenario (Scenario, runScenarios) where

import Control.Exception (SomeException, try)
import Control.Monad (forM, unless)
import System.Environment (setEnv)
import System.Exit (exitFailure)

-- | A name, and a use of the solver that says whether the results were right. The name starts with "any" if other
-- values would be right too.
type Scenario = (String, IO Bool)

runScenarios :: [Scenario] -> IO ()
runScenarios scenarios = do
  outcomes <- forM scenarios $ \(name, run) -> do
    setEnv "POLYSAT_SCENARIO" name
    outcome <- try run
    case outcome of
      Right True -> True <$ putStrLn ("ok      " ++ name)
      Right False -> False <$ putStrLn ("WRONG   " ++ name)
      Left failure -> False <$ putStrLn ("FAILED  " ++ name ++ ": " ++ show (failure :: SomeException))
  unless (and outcomes) exitFailure
