// Labels that sort rows into groups, where a slip of the keyboard makes a group of its own.
import { doubt, type Remark } from '../market/remarks.ts';
import { groupBy, unique } from '../math/arrays.ts';
import type { Dataset } from './types.ts';

function labelColumns(data: Dataset): (string | undefined)[][] {
  switch (data.kind) {
    case 'membership':
      return [data.children.map(({ name }) => name), data.children.flatMap(({ members }) => members)];
    case 'firms':
      return [data.firms.map(({ group }) => group), data.firms.map(({ rating }) => rating)];
    case 'cohorts':
      return [data.cohorts.map(({ group }) => group)];
    case 'panel':
      return [data.panel.series.map(({ name }) => name)];
    default:
      return [];
  }
}

const plainSpelling = (label: string): string => label.normalize('NFKC').toLowerCase().replace(/\.$/, '');

/** A remark on the first labels that differ only in case, width or a last full stop. */
export function spellingRemarks(data: Dataset): Remark[] {
  return labelColumns(data).flatMap((labels) => {
    const spellings = groupBy(unique(labels.filter((label) => label !== undefined)), plainSpelling);
    const alike = [...spellings.values()].find((own) => own.length > 1);
    const listed = alike?.map((label) => `"${label}"`).join(' and ');
    return listed ? [doubt('similar-spellings', `${listed} are kept apart. If they are one, spell them alike.`)] : [];
  });
}
