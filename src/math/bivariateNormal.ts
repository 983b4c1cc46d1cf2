import { normalCdf, normalQuantile } from './normal.ts';
import { gaussLegendre, integrate } from './quadrature.ts';
import { findRoot, type Root } from './roots.ts';

const RULE = gaussLegendre(48);
const LIMIT = 0.9999;

/** P(X < a, Y < b) for standard normals, by Sheppard's integral over the angle whose sine is the correlation. */
export function bivariateNormalCdf(a: number, b: number, correlation: number): number {
  if (!Number.isFinite(a * b)) return normalCdf(a) * normalCdf(b);
  const density = (angle: number) =>
    Math.exp(-(a * a + b * b - 2 * a * b * Math.sin(angle)) / (2 * Math.cos(angle) ** 2));
  return normalCdf(a) * normalCdf(b) + integrate(RULE, density, 0, Math.asin(correlation)) / (2 * Math.PI);
}

/** The Gaussian correlation at which two events with these probabilities happen together with the joint one. */
export function latentCorrelation(first: number, second: number, joint: number): Root {
  const [a, b] = [normalQuantile(first), normalQuantile(second)];
  return findRoot((correlation) => bivariateNormalCdf(a, b, correlation) - joint, {
    low: -LIMIT,
    high: LIMIT,
    guess: 0.1,
    rises: true,
    tolerance: 1e-10,
  });
}
