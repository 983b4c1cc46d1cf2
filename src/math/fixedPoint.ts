import { dot } from './arrays.ts';
import { choleskySolver } from './cholesky.ts';

const MEMORY = 6;

/** Anderson's acceleration of x ← x + step: the returned function takes each point with its step, and gives the next point. */
export function accelerator(): (x: number[], step: number[]) => number[] {
  let seen: { next: number[]; step: number[] }[] = [];
  return (x, step) => {
    const next = x.map((value, i) => value + step[i]);
    // A step that has grown shows that the history misleads.
    const last = seen.at(-1);
    if (last && dot(step, step) > dot(last.step, last.step)) seen = [];
    const earlier = seen;
    seen = [...seen, { next, step }].slice(-MEMORY);
    const changes = earlier.map((one) => step.map((value, i) => value - one.step[i]));
    const weights = choleskySolver(changes.map((left) => changes.map((right) => dot(left, right))))(
      changes.map((change) => dot(change, step)),
    );
    return next.map((value, i) => earlier.reduce((total, one, k) => total - weights[k] * (value - one.next[i]), value));
  };
}
