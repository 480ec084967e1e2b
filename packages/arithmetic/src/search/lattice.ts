// Branching on variables can creep along a thin, slanted polytope for 2^w steps. A reduced basis of the lattice, in the
// norm that makes the polytope round, has coordinates across which it is thin (H. W. Lenstra, 1983). Equations have
// width zero, so they are solved over the integers on the way.

import type { Steps } from "@polysat/core";
import type { Polynomial } from "../algebra/polynomial.js";
import type { Column } from "../linear/column.js";
import type { Relaxation } from "../linear/relaxation.js";
import { abs, floorDiv, magnitudeBits, wordsOf } from "../numbers/integers.js";
import type { Attempt } from "./attempt.js";

/** An equation has width zero. It counts as this much thinner than a unit, so that reduction solves it first. */
const EXTRA_BITS_FOR_EQUATIONS = 8;

/** Integer forms that determine the variables around the fractional ones, thinnest first. */
export function* thinDirections(attempt: Attempt, relaxation: Relaxation): Steps<Polynomial[]> {
  const variables = neighbourhood(relaxation, attempt.tuning.latticeVariables);
  const chosen = new Set(variables);
  const sums = new Set(variables.flatMap(({ users }) => users.filter(isConstraint)));
  const inside = [...sums].filter(({ parts }) => parts.every((part) => part.isFixed || chosen.has(part)));
  const faces = [...variables, ...inside];
  const bits: number[] = [];
  for (const face of faces) {
    const width = (yield* relaxation.extremeSteps(face, true)) - (yield* relaxation.extremeSteps(face, false));
    bits.push(width > 0n ? magnitudeBits(width) : -EXTRA_BITS_FOR_EQUATIONS);
  }
  const widest = Math.max(...bits);
  const basis = variables.map((variable) =>
    faces.map((face, i) => {
      const coefficient = face === variable ? 1n : (face.form.coefficients[face.parts.indexOf(variable)] ?? 0n);
      return coefficient << BigInt(widest - bits[i]);
    }),
  );
  const coordinates = variables.map(({ form }) => form);
  const reduction = new Reduction(attempt, coordinates);
  yield* reduction.orthogonalize(basis);
  yield* reduction.run();
  return coordinates.reverse();
}

function isConstraint(column: Column): boolean {
  return column.kind === "sum" && (column.lower ?? column.upper) !== undefined;
}

/** The variables that are not fixed, by distance from a fractional one. */
function neighbourhood({ columns }: Relaxation, most: number): Column[] {
  const found = new Set(columns.filter((column) => column.kind === "variable" && !column.isIntegral).slice(0, 1));
  for (const variable of found) {
    for (const sum of variable.users.filter(isConstraint)) {
      for (const part of sum.parts) if (!part.isFixed && found.size < most) found.add(part);
    }
  }
  return [...found];
}

/** The LLL algorithm in de Weger's integral form. It keeps track of the coordinates, and not of the basis. */
class Reduction {
  /** `volumes[i]` is the Gram determinant of the first i vectors. */
  private readonly volumes: bigint[] = [1n];
  /** The Gram–Schmidt coefficients, each scaled by a volume. */
  private readonly lambda: bigint[][] = [];

  constructor(
    private readonly attempt: Attempt,
    private readonly coordinates: Polynomial[],
  ) {}

  *orthogonalize(basis: readonly (readonly bigint[])[]): Steps {
    const { volumes, lambda } = this;
    for (let k = 0; k < basis.length; k++) {
      lambda.push([]);
      for (let j = 0; j <= k; j++) {
        let product = basis[k].reduce((sum, entry, i) => sum + entry * basis[j][i], 0n);
        for (let i = 0; i < j; i++) product = (volumes[i + 1] * product - lambda[k][i] * lambda[j][i]) / volumes[i];
        (j < k ? lambda[k] : volumes).push(product);
        if (this.spend(j + 1, k)) yield;
      }
    }
  }

  /** Stops early if the attempt is exhausted. The coordinates are a basis at every step. */
  *run(): Steps {
    const { volumes, lambda } = this;
    for (let k = 1; k < lambda.length && !this.attempt.isExhausted; ) {
      this.shorten(k, k - 1);
      const overlap = lambda[k][k - 1];
      const swapped = (volumes[k + 1] * volumes[k - 1] + overlap * overlap) / volumes[k];
      if (4n * swapped < 3n * volumes[k]) {
        this.swap(k, swapped);
        k = Math.max(1, k - 1);
      } else {
        for (let j = k - 2; j >= 0; j--) this.shorten(k, j);
        k++;
      }
      if (this.spend(2 + lambda.length - k, k)) yield;
    }
  }

  private shorten(k: number, j: number): void {
    const { lambda, coordinates } = this;
    const volume = this.volumes[j + 1];
    if (2n * abs(lambda[k][j]) <= volume) return;
    const multiple = floorDiv(2n * lambda[k][j] + volume, 2n * volume);
    coordinates[j] = coordinates[j].plus(coordinates[k], multiple);
    lambda[k][j] -= multiple * volume;
    for (let i = 0; i < j; i++) lambda[k][i] -= multiple * lambda[j][i];
  }

  private swap(k: number, volume: bigint): void {
    const { volumes, lambda, coordinates } = this;
    const overlap = lambda[k][k - 1];
    [coordinates[k], coordinates[k - 1]] = [coordinates[k - 1], coordinates[k]];
    for (let j = 0; j < k - 1; j++) [lambda[k][j], lambda[k - 1][j]] = [lambda[k - 1][j], lambda[k][j]];
    for (let i = k + 1; i < lambda.length; i++) {
      const old = lambda[i][k];
      lambda[i][k] = (volumes[k + 1] * lambda[i][k - 1] - overlap * old) / volumes[k];
      lambda[i][k - 1] = (volume * old + overlap * lambda[i][k]) / volumes[k + 1];
    }
    volumes[k] = volume;
  }

  /** Returns whether a break is due. */
  private spend(steps: number, k: number): boolean {
    const { budget } = this.attempt.services;
    const words = wordsOf(this.volumes[Math.min(k, this.volumes.length - 1)]);
    budget.spend(steps * (50 + words * words));
    return budget.isBreakDue();
  }
}
