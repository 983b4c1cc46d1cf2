// What to do about each kind of data issue. The order is that of how far each can move a price.
import { type Issue, UNIT_SLIP_CODES } from '../../workspace/issues.ts';

export interface Remedy {
  codes: string[];
  advice: string;
  /** Where that is done. */
  place?: 'quotes' | 'file' | 'settings';
}

const REMEDIES: Remedy[] = [
  { codes: UNIT_SLIP_CODES, advice: 'Correct the quote, or import its file again in other units.', place: 'quotes' },
  {
    codes: ['pool-of-other-index', 'pool-far-from-index'],
    advice: 'Load the members of this index, or choose equal names as its pool.',
    place: 'quotes',
  },
  {
    codes: ['version-without-factor', 'factor-without-loss', 'loss-without-factor'],
    advice: 'State both the factor and the cumulative loss of the quotes.',
    place: 'quotes',
  },
  { codes: ['assumed-index-coupon'], advice: 'State the index’s coupon.', place: 'settings' },
  {
    codes: ['series-not-begun', 'irregular-maturity'],
    advice: 'State the maturity, or import the file again with the right series.',
    place: 'settings',
  },
  {
    codes: ['inverted-index-curve', 'tenor-left-out', 'near-fit'],
    advice: 'Check the quotes and the index’s level at each tenor.',
    place: 'quotes',
  },
  {
    codes: ['pool-size', 'assumed-index-size'],
    advice: 'Load the whole list of members, or state how many names the index had.',
    place: 'settings',
  },
  { codes: ['wider-than-junior'], advice: 'Check both quotes against their source.', place: 'quotes' },
  { codes: ['odd-days'], advice: 'See why under Odd days on History, and leave out those that are wrong.' },
  { codes: ['distant-pool'], advice: 'Load the members’ spreads of a nearer date.', place: 'file' },
  {
    codes: ['curve-currency', 'distant-curve'],
    advice: 'Load a curve of this currency and date, or discount at a flat rate.',
    place: 'settings',
  },
  { codes: ['faulty-pool-file', 'unfitted-cds-quote'], advice: 'Correct the pool, or load it again.', place: 'file' },
  {
    codes: ['stale-values', 'spikes-left-out', 'non-positive-values', 'suspected-splits', 'index-among-firms'],
    advice: 'Correct the values in their file, or leave those names out.',
    place: 'file',
  },
  {
    codes: ['one-date', 'too-few-dates', 'too-few-weeks', 'long-gaps', 'quotes-outside-panels', 'earlier-spreads'],
    advice: 'Load more dates.',
  },
];

const OTHERWISE: Remedy = { codes: [], advice: 'Check the data, and acknowledge this if it is as you meant.' };

export const remedyOf = ({ remarks: [{ code }] }: Issue): Remedy =>
  REMEDIES.find(({ codes }) => codes.includes(code)) ?? OTHERWISE;

const rankOf = (issue: Issue): number => [...REMEDIES, OTHERWISE].indexOf(remedyOf(issue));

/** The one that matters most comes first, and those acknowledged last. */
export const ranked = (issues: Issue[]): Issue[] =>
  issues.toSorted((one, other) => +one.isAcknowledged - +other.isAcknowledged || rankOf(one) - rankOf(other));
