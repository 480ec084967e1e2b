// Follows bits from word to word through a few equalities. The partition knows that two ranges are equal, but its proofs
// run through the roots of the e-graph's classes. A route runs through the words in the order in which the bits travel.
import type { Budget, Literal, Term } from "@polysat/core";
import { type Piece, piecesOf, valueOfPiece } from "./pieces.js";

const WORK_PER_STEP = 12;
/** In a word that overlaps itself, a search would visit every period. It ends after so many places for each bridge. */
const PLACES_PER_BRIDGE = 8;

/** Two words are equal while all these literals are true. */
export interface Link {
  readonly sides: readonly [Term, Term];
  readonly guards: readonly Literal[];
}

/** One direction of the part of a link that lies between two bases. */
interface Bridge {
  readonly from: Piece;
  readonly to: Piece;
  readonly guards: readonly Literal[];
}

/** A place on a route, with the guards of the step that led to it. */
export interface Stop extends Piece {
  readonly guards: readonly Literal[];
  readonly previous?: Stop;
}

/** The stops, first to last, that a range of bits passes. All have one width. */
export type Route = readonly Stop[];

/** Cuts two lists of pieces of the same total width so that they match one to one. */
function* aligned(as: readonly Piece[], bs: readonly Piece[]): Generator<[Piece, Piece]> {
  for (let [i, j, doneA, doneB] = [0, 0, 0, 0]; i < as.length; ) {
    const width = Math.min(as[i].width - doneA, bs[j].width - doneB);
    yield [
      { base: as[i].base, low: as[i].low + doneA, width },
      { base: bs[j].base, low: bs[j].low + doneB, width },
    ];
    doneA += width;
    doneB += width;
    if (doneA === as[i].width) [i, doneA] = [i + 1, 0];
    if (doneB === bs[j].width) [j, doneB] = [j + 1, 0];
  }
}

function arrives(stop: Stop, goal: Piece): boolean {
  if (stop.base.value === undefined) return stop.base === goal.base && stop.low === goal.low;
  return valueOfPiece(stop) === valueOfPiece({ ...goal, width: stop.width });
}

/** The ways in which bits can travel through some links. */
export class RouteMap {
  private readonly bridges = new Map<Term, Bridge[]>();
  private size = 0;

  constructor(
    links: Iterable<Link>,
    private readonly budget: Budget,
  ) {
    for (const { sides, guards } of links) {
      for (const [a, b] of aligned(piecesOf(sides[0]), piecesOf(sides[1]))) {
        this.add({ from: a, to: b, guards });
        this.add({ from: b, to: a, guards });
      }
    }
    budget.spend(2 * WORK_PER_STEP * this.size);
  }

  /** Routes that take all bits of one term to those of another, lowest first. Undefined if there are none, or too many. */
  between(start: Term, goal: Term, mostRoutes: number): Route[] | undefined {
    const routes: Route[] = [];
    for (const [from, to] of aligned(piecesOf(start), piecesOf(goal))) {
      for (let done = 0; done < from.width; ) {
        const rest = ({ base, low, width }: Piece): Piece => ({ base, low: low + done, width: width - done });
        const route = routes.length < mostRoutes ? this.shortest(rest(from), rest(to)) : undefined;
        if (route === undefined) return undefined;
        routes.push(route);
        done += route[0].width;
      }
    }
    return routes;
  }

  private add(bridge: Bridge): void {
    const { base } = bridge.from;
    if (base.value !== undefined) return;
    this.size++;
    if (!this.bridges.has(base)) this.bridges.set(base, []);
    this.bridges.get(base)?.push(bridge);
  }

  /** A route for the lowest bit of a piece, which takes as many of the next bits along as its bridges let pass. */
  private shortest(start: Piece, goal: Piece): Route | undefined {
    const queue: Stop[] = [{ ...start, guards: [] }];
    const seen = new Set([`${start.base.id}:${start.low}`]);
    for (const stop of queue) {
      if (arrives(stop, goal)) {
        const route: Stop[] = [];
        for (let at: Stop | undefined = stop; at; at = at.previous) route.push({ ...at, width: stop.width });
        return route.reverse();
      }
      if (queue.length > PLACES_PER_BRIDGE * this.size) break;
      for (const { from, to, guards } of this.bridges.get(stop.base) ?? []) {
        this.budget.spend(WORK_PER_STEP);
        const offset = stop.low - from.low;
        if (offset < 0 || offset >= from.width) continue;
        const place = `${to.base.id}:${to.low + offset}`;
        if (seen.has(place)) continue;
        seen.add(place);
        const width = Math.min(stop.width, from.width - offset);
        queue.push({ base: to.base, low: to.low + offset, width, guards, previous: stop });
      }
    }
    return undefined;
  }
}
