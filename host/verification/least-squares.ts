// Linear least squares by modified Gram-Schmidt, for a handful of unknowns.

const dot = (a: number[], b: number[]): number =>
  a.reduce((sum, value, at) => sum + value * b[at]!, 0);

/** The weights of `columns` whose sum is nearest `target`, or nothing if they cannot be told apart. */
export function leastSquares(columns: number[][], target: number[]): number[] | undefined {
  const rest = [...columns, target].map((column) => [...column]);
  const shares: number[][] = [];
  for (const [at, column] of columns.entries()) {
    const axis = rest[at]!;
    const size = dot(axis, axis);
    if (size <= 1e-18 * dot(column, column)) return undefined;
    shares[at] = rest.map((other) => dot(other, axis) / size);
    for (let later = at + 1; later < rest.length; later++) {
      rest[later] = rest[later]!.map((value, row) => value - shares[at]![later]! * axis[row]!);
    }
  }
  const weights = columns.map(() => 0);
  for (let at = columns.length - 1; at >= 0; at--) {
    weights[at] = shares[at]!.at(-1)! - dot(weights, shares[at]!);
  }
  return weights;
}
