// Following each read along its store chain takes quadratic time. One walk over a spanning tree does the same for all
// reads at once: it keeps the current cell of every index, and a store opens a new cell for the subtree behind it.
import type { Budget } from "@polysat/core";
import { constArrayOp } from "../language/operators.js";
import { type Access, type ArrayGraph, type Edge, type Index, otherEnd, type Vertex } from "./array-graph.js";

const WORK_PER_STEP = 15;

/** One index of a set of arrays that must agree there. Cells that turn out to be the same are united. */
export class Cell {
  accesses: Access[] = [];
  private leader: Cell = this;

  constructor(readonly index: Index) {}

  /** The cell that holds the accesses of all those united with this one. */
  find(): Cell {
    let cell: Cell = this;
    while (cell.leader !== cell) {
      cell.leader = cell.leader.leader;
      cell = cell.leader;
    }
    return cell;
  }

  unite(other: Cell): void {
    let [large, small] = [this.find(), other.find()];
    if (large === small) return;
    if (large.accesses.length < small.accesses.length) [large, small] = [small, large];
    for (const access of small.accesses) large.accesses.push(access);
    small.accesses = [];
    small.leader = large;
  }
}

/** A vertex in the spanning tree of its component. */
export interface Place {
  readonly vertex: Vertex;
  readonly depth: number;
  readonly parent: Place | undefined;
  readonly edge: Edge | undefined;
  /** If the edge to the parent is a store: the cells of its index on this side and on the parent's side. */
  cells: { readonly inner: Cell; readonly outer: Cell } | undefined;
}

/** Arrays that differ at finitely many indices. */
export interface Component {
  /** Parents come before their children. The first is a constant array if there is one. */
  readonly places: Place[];
  /** The cells of the first array. */
  readonly rootCells: Cell[];
}

/** What a constant array says of every index. */
export function fillOf(vertex: Vertex): Access | undefined {
  const { op, args } = vertex.array;
  return op === constArrayOp ? { vertex, index: undefined, element: args[0] } : undefined;
}

/** Sorts the accesses of a graph into cells. The candidate model is right if the elements in each cell are equal. */
export class Cells {
  readonly components: Component[] = [];
  readonly all: Cell[] = [];
  private readonly places = new Map<Vertex, Place>();

  constructor(
    graph: ArrayGraph,
    private readonly budget: Budget,
  ) {
    for (const vertex of graph.vertices.values()) if (vertex.array.op === constArrayOp) this.span(vertex);
    for (const vertex of graph.vertices.values()) this.span(vertex);
    for (const edge of graph.edges) this.closeCycle(edge);
  }

  private span(root: Vertex): void {
    if (this.places.has(root)) return;
    const component: Component = { places: [], rootCells: [] };
    this.components.push(component);
    const fill = fillOf(root);
    const current = new Map<string, Cell>();
    const cellAt = (index: Index): Cell => {
      let cell = current.get(index.key);
      if (cell === undefined) {
        cell = this.newCell(index);
        current.set(index.key, cell);
        component.rootCells.push(cell);
        if (fill !== undefined) cell.accesses.push(fill);
      }
      return cell;
    };
    // A place is to be entered; a cell is to be made current again, after the subtree that hid it.
    const stack: (Place | Cell)[] = [this.place(root, undefined, undefined)];
    for (let item = stack.pop(); item !== undefined; item = stack.pop()) {
      if (item instanceof Cell) {
        current.set(item.index.key, item);
        continue;
      }
      const { vertex } = item;
      this.budget.spend(WORK_PER_STEP * (1 + vertex.edges.length + vertex.accesses.length));
      component.places.push(item);
      const written = item.edge?.except;
      if (written !== undefined) {
        item.cells = { outer: cellAt(written), inner: this.newCell(written) };
        current.set(written.key, item.cells.inner);
        stack.push(item.cells.outer);
      }
      for (const access of vertex.accesses) cellAt(access.index as Index).accesses.push(access);
      if (vertex !== root && vertex.array.op === constArrayOp) this.spreadFill(item);
      for (const edge of vertex.edges) {
        const neighbour = otherEnd(edge, vertex);
        if (!this.places.has(neighbour)) stack.push(this.place(neighbour, item, edge));
      }
    }
  }

  /** A further constant array fills the cells in which it may differ from the first one. */
  private spreadFill(place: Place): void {
    const seen = new Set<string>();
    this.budget.spend(WORK_PER_STEP * place.depth);
    for (let at = place; at.parent !== undefined; at = at.parent) {
      const cell = at.cells?.inner;
      if (cell === undefined || seen.has(cell.index.key)) continue;
      seen.add(cell.index.key);
      cell.accesses.push(fillOf(place.vertex) as Access);
    }
  }

  /** The ends of an edge outside the tree already share all cells but those of the stores on the tree path between them. */
  private closeCycle(edge: Edge): void {
    const ends = [this.places.get(edge.upper) as Place, this.places.get(edge.lower) as Place];
    if (ends[0].edge === edge || ends[1].edge === edge) return;
    const atEnd = [new Map<string, Cell>(), new Map<string, Cell>()];
    const atTop = new Map<string, Cell>();
    while (ends[0] !== ends[1]) {
      this.budget.spend(WORK_PER_STEP);
      const side = ends[0].depth >= ends[1].depth ? 0 : 1;
      const { cells, parent } = ends[side];
      ends[side] = parent as Place;
      if (cells === undefined) continue;
      const { key } = cells.inner.index;
      if (!atEnd[side].has(key)) atEnd[side].set(key, cells.inner);
      atTop.set(key, cells.outer);
    }
    for (const [key, top] of atTop) {
      if (key !== edge.except?.key) (atEnd[0].get(key) ?? top).unite(atEnd[1].get(key) ?? top);
    }
  }

  private place(vertex: Vertex, parent: Place | undefined, edge: Edge | undefined): Place {
    const place = { vertex, parent, edge, depth: (parent?.depth ?? -1) + 1, cells: undefined };
    this.places.set(vertex, place);
    return place;
  }

  private newCell(index: Index): Cell {
    const cell = new Cell(index);
    this.all.push(cell);
    return cell;
  }
}
