/** A recursive function written as a generator: it yields each call that it makes, and is resumed with the result. */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

/** Evaluates a recursion on the heap, so that its depth is not limited by the call stack. */
export function evaluate<T>(root: Recursion<T>): T {
  const calls = [root];
  let step = root.next();
  for (;;) {
    if (!step.done) {
      calls.push(step.value);
      step = step.value.next();
      continue;
    }
    calls.pop();
    if (calls.length === 0) return step.value;
    step = calls[calls.length - 1].next(step.value);
  }
}
