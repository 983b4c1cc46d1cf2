export interface Finding {
  name: string;
  measured: string;
  target?: string;
  isMet?: boolean;
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of a call in milliseconds, once it is warm. */
export function timeOf(work: () => unknown, runs = 21): number {
  const once = () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  };
  const sample = () => Array.from({ length: runs }, once);
  sample();
  return median(sample());
}

export const ms = (time: number): string => `${Number(time.toPrecision(3)).toLocaleString('en-US')} ms`;

export const under = (name: string, time: number, limit: number): Finding => ({
  name,
  measured: ms(time),
  target: `under ${ms(limit)}`,
  isMet: time < limit,
});

export function faster(name: string, time: number, peerTime: number | undefined, wanted: number): Finding {
  if (peerTime === undefined) return { name, measured: `${ms(time)}, peer not installed` };
  return {
    name,
    measured: `${ms(time)}, ${(peerTime / time).toFixed(1)} times faster`,
    target: `${wanted} times`,
    isMet: peerTime / time >= wanted,
  };
}
