import type { ReleasedPins } from '../core/screenPins.ts';

const PANELS: Pick<ReleasedPins, 'titles' | 'labels'> = {
  titles: [
    ['Trades', 'positions'],
    ["The day's profit", 'day-profit'],
    ['Profit since entry', 'since-entry'],
    ['Profit through time', 'through-time'],
    ['Profit by day', 'days'],
    ['Risk by index and tenor', 'indices'],
    ['The hedge in the index', 'index-hedge'],
    ['The hedge in the quoted tranches', 'tranche-hedge'],
    ['Risk by trade', 'risk'],
    ['Risk by strike', 'strikes'],
  ],
  labels: {
    'Book as of': 'date',
    'Profit of': 'profitOf',
    In: 'profitIn',
  },
};

export default [
  { ...PANELS, routes: ['book', 'book/trades'], headline: 'headline' },
  { ...PANELS, routes: ['book/profit'], headline: 'day' },
  { ...PANELS, routes: ['book/risk'], headline: 'hedge' },
] satisfies ReleasedPins[];
