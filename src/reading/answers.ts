import type { ReadOptions } from './types.ts';

/** The options after one more answer. Earlier answers about other columns, units, statuses and doubts stand. */
export function withAnswer(
  options: ReadOptions,
  { columns, units, statuses, accept, ...rest }: ReadOptions,
): ReadOptions {
  return {
    ...options,
    ...rest,
    ...(columns && { columns: { ...options.columns, ...columns } }),
    ...(units && { units: { ...options.units, ...units } }),
    ...(statuses && { statuses: { ...options.statuses, ...statuses } }),
    ...(accept && { accept: [...(options.accept ?? []), ...accept] }),
  };
}
