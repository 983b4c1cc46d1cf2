// A small workspace of a user's own, and the ways in which a user might change it.
import { ITRAXX } from '../../src/studies/hullWhite.ts';
import { setLabel } from '../../src/market/quotes.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { workspaceFromJson, workspaceToJson } from '../../src/workspace/format.ts';
import { withQuote } from '../helpers.ts';

export const saved = (workspace) => workspaceFromJson(workspaceToJson(workspace)).workspace;

export const dateOf = (day) => `2005-09-${String(day).padStart(2, '0')}`;

/** Invented moves around published quotes. */
export function setOn(day, more = {}) {
  const swing = 1 + 0.02 * Math.sin(1.7 * day);
  const tranches = ITRAXX.tranches.map((quote, at) => {
    const spread = quote.spread * swing * (1 + 0.01 * Math.cos(day + at));
    return quote.upfront ? { ...quote, upfront: quote.upfront * swing } : { ...quote, spread };
  });
  const indexSpread = ITRAXX.indexSpread * swing;
  return { ...ITRAXX, index: 'Desk', date: dateOf(day), indexSpread, tranches, source: 'desk.csv', ...more };
}

/** A quote that no correlation reaches. */
export const badSetOn = (day, more) => withQuote(setOn(day, more), 3, { spread: 0.3 });

export const curveFile = (name, rate, date) => ({
  name,
  data: { kind: 'rates', date, curve: { quotes: ['1Y', '10Y'].map((tenor) => ({ tenor, rate, type: 'zero' })) } },
});

export const deskWith = (quoteSets, selected, more = {}) =>
  saved({
    ...EMPTY_WORKSPACE,
    quoteSets,
    files: [curveFile('curve.csv', 0.03, dateOf(1))],
    selected: setLabel(selected),
    ...more,
  });

const UNREAD_PANEL = {
  name: 'unread.csv',
  data: { kind: 'panel', panel: { dates: [], series: [{ name: 'A', values: [1, 2] }] } },
};

/** Other settings, terms, choices and date; and more quotes, a newer curve, a pool and a file that nothing reads. */
export function disturbed(workspace) {
  const [first] = workspace.quoteSets;
  const later = { ...first, date: '2099-01-05' };
  const pool = { kind: 'pool', index: first.index, names: [{ name: 'A', spreads: { '5Y': 0.01 } }] };
  return saved({
    ...workspace,
    settings: { ...workspace.settings, conventions: 'textbook', rate: 0.09, method: 'loss', curve: null },
    overrides: [{ index: first.index, recovery: 0.2 }],
    parameters: {},
    screens: {},
    selected: setLabel(later),
    quoteSets: [{ ...first, date: '1999-01-04' }, ...workspace.quoteSets, { ...first, tenor: '3Y' }, later],
    files: [
      ...workspace.files,
      curveFile('newer.csv', 0.07, first.date),
      { name: 'pool.csv', data: pool },
      UNREAD_PANEL,
    ],
  });
}

export const NO_STAND_INS = {
  shownOn: () => undefined,
  load: () => Promise.reject(new Error('No sample is expected.')),
};
