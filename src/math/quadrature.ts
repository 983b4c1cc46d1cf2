import { tabulate } from './arrays.ts';

export interface Rule {
  nodes: number[];
  weights: number[];
}

/** The Gauss-Legendre rule on [0, 1], by Newton's method on the Legendre polynomial. */
export function gaussLegendre(count: number): Rule {
  const points = tabulate(count, (i) => {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 8; step++) {
      let [before, value] = [1, x];
      for (let degree = 2; degree <= count; degree++)
        [before, value] = [value, ((2 * degree - 1) * x * value - (degree - 1) * before) / degree];
      slope = (count * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    return { node: (x + 1) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
  return { nodes: points.map(({ node }) => node), weights: points.map(({ weight }) => weight) };
}

export const integrate = ({ nodes, weights }: Rule, f: (x: number) => number, from: number, to: number): number =>
  (to - from) * nodes.reduce((total, node, i) => total + weights[i] * f(from + (to - from) * node), 0);
