import type { Budget, Literal, Term } from "@polysat/core";

/** An index term with the key of its value in the candidate model. */
export interface Index {
  readonly term: Term;
  readonly key: string;
}

/** The claim that an array holds an element at an index: a read, a store or, without an index, a constant array. */
export interface Access {
  readonly vertex: Vertex;
  readonly index: Index | undefined;
  readonly element: Term;
}

/** An array term. */
export interface Vertex {
  readonly array: Term;
  readonly edges: Edge[];
  /** What a store wrote, and the reads. */
  readonly accesses: Access[];
}

/** Two arrays that agree everywhere because a literal is true, or everywhere but at the index of a store. */
export interface Edge {
  /** A store or an `ite`, where `lower` is its argument; or a side of an equation. */
  readonly upper: Vertex;
  readonly lower: Vertex;
  readonly except: Index | undefined;
  readonly reason: Literal | undefined;
}

/** An edge as a path crosses it. */
export interface Step {
  readonly edge: Edge;
  readonly downwards: boolean;
}

const WORK_PER_EDGE = 8;

export function otherEnd(edge: Edge, vertex: Vertex): Vertex {
  return edge.upper === vertex ? edge.lower : edge.upper;
}

/**
 * The arrays of one sort under one assignment, as the weak equivalence graph of Christ and Hoenicke ("Weakly equivalent
 * arrays"). Two arrays must agree at an index exactly if a path joins them on which no store writes to that index.
 */
export class ArrayGraph {
  readonly vertices = new Map<Term, Vertex>();
  readonly edges: Edge[] = [];

  constructor(private readonly budget: Budget) {}

  vertex(array: Term): Vertex {
    let vertex = this.vertices.get(array);
    if (vertex === undefined) {
      vertex = { array, edges: [], accesses: [] };
      this.vertices.set(array, vertex);
    }
    return vertex;
  }

  connect(upper: Term, lower: Term, except: Index | undefined, reason: Literal | undefined): void {
    const edge = { upper: this.vertex(upper), lower: this.vertex(lower), except, reason };
    this.edges.push(edge);
    edge.upper.edges.push(edge);
    edge.lower.edges.push(edge);
  }

  access(array: Term, index: Index, element: Term): void {
    const vertex = this.vertex(array);
    vertex.accesses.push({ vertex, index, element });
  }

  /**
   * A function from a vertex to a shortest path from it to `target` that passes no store at the index with this key.
   * Such a path must exist. The search goes only as far as the calls need.
   */
  pathsTo(target: Vertex, key: string): (source: Vertex) => Step[] {
    const towardsTarget = new Map<Vertex, Edge | undefined>([[target, undefined]]);
    const queue = [target];
    let head = 0;
    return (source) => {
      while (!towardsTarget.has(source)) {
        const vertex = queue[head++];
        this.budget.spend(WORK_PER_EDGE * vertex.edges.length);
        for (const edge of vertex.edges) {
          const neighbour = otherEnd(edge, vertex);
          if (edge.except?.key === key || towardsTarget.has(neighbour)) continue;
          towardsTarget.set(neighbour, edge);
          queue.push(neighbour);
        }
      }
      const path: Step[] = [];
      for (let vertex = source; vertex !== target; ) {
        const edge = towardsTarget.get(vertex) as Edge;
        path.push({ edge, downwards: edge.upper === vertex });
        vertex = otherEnd(edge, vertex);
      }
      return path;
    };
  }
}
