// Each operation of the API is written once, as a generator that yields between slices of work. `runToEnd` runs it
// at once, and this file in the background.

/** Resolves after pending timers and I/O. Browsers have no `setImmediate`, and slow a chain of timers down to 4 ms each. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") setImmediate(resolve);
    else {
      const { port1, port2 } = new MessageChannel();
      port1.addEventListener("message", () => {
        port1.close();
        resolve();
      });
      port1.start();
      port2.postMessage(undefined);
    }
  });
}

export async function runInBackground<Result>(steps: Generator<void, Result>): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await nextTurn();
  }
}
