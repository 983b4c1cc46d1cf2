// Format 2 had a model on Price and a date on Book. They become the one marking model and the one date.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withMarkingModel } from '../../src/workspace/migrateMarking.ts';

const STORED = JSON.parse(readFileSync('test/fixtures/workspace-2.json', 'utf8')).workspace;
const set = (date, index = 'iTraxx') => ({ date, index, tenor: '5Y' });
const PRICED = {
  ...STORED,
  settings: { ...STORED.settings, mapping: 'dp', interpolation: 'linear' },
  deal: { ...STORED.deal, model: 'joint' },
  quoteSets: [set('2005-08-30', 'CDX'), set('2025-04-01'), set('2025-04-02'), set('2025-04-03')],
  trades: [{ index: 'iTraxx', date: '2025-04-01' }],
  screens: {},
  boards: [],
};
const PRICE_MODEL = { model: 'joint', mapping: 'dp', interpolation: 'linear' };
const BOOK_MODEL = { model: 'skew', mapping: 'lp' };

test("a workspace with trades keeps its book's model, and one without keeps Price's", () => {
  expect(withMarkingModel(PRICED).marking).toEqual(BOOK_MODEL);
  expect(withMarkingModel({ ...PRICED, trades: [] }).marking).toEqual(PRICE_MODEL);
});

test.each(['flat', 'deco', 'view', 'view:Mild'])('the choice %s on Price becomes a what-if', (model) => {
  expect(withMarkingModel({ ...PRICED, deal: { ...PRICED.deal, model } }).deal.whatIf).toBe(model);
});

test.each([
  ['CDX 5Y 2005-08-30', undefined, 'iTraxx 5Y 2025-04-03'],
  ['iTraxx 5Y 2025-04-02', undefined, 'iTraxx 5Y 2025-04-02'],
  ['iTraxx 5Y 2025-04-03', '2025-04-01', 'iTraxx 5Y 2025-04-01'],
])('with the top bar on %s and Book on %s, it opens on %s', (selected, date, opened) => {
  expect(withMarkingModel({ ...PRICED, selected, screens: { book: { date } } }).selected).toBe(opened);
});

test('a pin keeps the model and the date of its own screen', () => {
  const { settings, deal } = PRICED;
  const scene = { settings, deal, selected: 'CDX 5Y 2005-08-30' };
  const items = ['price/deal', 'book/trades'].map((route) => ({ pin: { route, scene, until: '2025-04-02' } }));
  const [price, book] = withMarkingModel({ ...PRICED, boards: [{ items }] }).boards[0].items.map(
    ({ pin }) => pin.scene,
  );
  expect(price).toMatchObject({ marking: PRICE_MODEL, selected: scene.selected });
  expect(book).toMatchObject({ marking: BOOK_MODEL, selected: 'iTraxx 5Y 2025-04-02' });
});
