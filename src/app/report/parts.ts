// What a report needs that the page does not hold: a chart's data, all of a long table, and a panel's assumptions.
import type { Report } from '../../tables/report.ts';
import type { PlainTable } from '../../analyses/core/parts.ts';
import { type RefObject, useEffect, useRef } from 'react';
import type { ChartSpec } from '../../charts/spec.ts';

export type Part =
  | { chart: ChartSpec }
  | { table: { headers: string[]; rows: string[][]; isNumeric: boolean[] }; figures(): Report; plain(): PlainTable }
  | { assumptions: string[] };

const parts = new WeakMap<Element, () => Part>();

export const partOf = (element: Element): Part | undefined => parts.get(element)?.();

/** A ref for the element that stands for a part of the report. */
export function useReported<Holder extends HTMLElement>(part: () => Part): RefObject<Holder | null> {
  const holder = useRef<Holder>(null);
  useEffect(() => {
    if (holder.current) parts.set(holder.current, part);
  });
  return holder;
}
