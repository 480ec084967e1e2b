// A bounded model check of a ring buffer with four slots. One solver unrolls the steps, and keeps what it has learned.
import { type BitVec, type Bool, Solver } from "polysat";

const DEPTH = 8;

function check(title: string, isFull: (head: BitVec<3>, tail: BitVec<3>) => Bool): void {
  const solver = new Solver();
  // The pointers have one bit more than an index, and start equal anywhere. `count` is what the buffer should hold.
  let head = solver.bitVec("start", 3);
  let tail = head;
  let count = solver.constant(0, 8);
  const pushes: Bool[] = [];

  for (let step = 1; step <= DEPTH; step++) {
    const push = solver.bool(`push${step}`);
    pushes.push(push);
    const writes = push.and(isFull(head, tail).not());
    const reads = push.not().and(head.ne(tail));
    head = writes.ite(head.add(1), head);
    tail = reads.ite(tail.add(1), tail);
    count = writes.ite(count.add(1), reads.ite(count.sub(1), count));

    const safe = count.ule(4);
    const answer = solver.check({ assumptions: [safe.not()] });
    if (answer.status === "unknown") throw new Error(answer.reason);
    if (answer.status === "sat") {
      const trace = pushes.map((input) => (answer.model.get(input) ? "push" : "pop"));
      console.log(`${title}: overflows after ${trace.join(", ")}`);
      return;
    }
    // What is proved for this step helps with the next.
    solver.assert(safe);
  }
  console.log(`${title}: safe for ${DEPTH} steps`);
}

check("full if head - tail = 4", (head, tail) => head.sub(tail).eq(4));
// This forgets that the head wraps round before the tail does.
check("full if head > tail and head - tail = 4", (head, tail) => head.ugt(tail).and(head.sub(tail).eq(4)));
