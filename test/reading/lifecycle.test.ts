// Files of defaults and of marks, and trades that are unwound in part.
import { describe, expect, test } from 'vitest';
import { merge } from '../../src/app/importing/merge.ts';
import { readFile } from '../../src/reading/read.ts';
import { exportBytes } from '../../src/tables/export.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { readText } from '../helpers.ts';

const ALDER = { index: 'iTraxx S42', date: '2025-05-20', name: 'Alder Works', recovery: 0.1 };
const DEFAULTS = 'index,date,name,recovery\niTraxx S42,2025-05-20,Alder Works,10';
const TRADE = { id: 'A', date: '2025-03-28', index: 'iTraxx', tenor: '5Y', attach: 0, detach: 0.03, notional: -1e7 };
const UNWINDS = 'id,trade_date,index,tenor,attach,detach,notional,unwind_date,unwind_upfront,unwind_notional';
const unwinds = (...ends) => [UNWINDS, ...ends.map((end) => `A,2025-03-28,iTraxx,5Y,0,3,-10m,${end}`)].join('\n');

const PARTS = [
  { date: '2025-04-14', upfront: 0.3, notional: 4e6 },
  { date: '2025-05-14', upfront: 0.31, notional: 1e6 },
];

test.each([
  [DEFAULTS, { kind: 'defaults', defaults: [ALDER] }],
  [
    'Reference Entity;Credit Event Date;Auction Date;Final Price (%);Index;Weight\nAlder Works;20.05.2025;17.06.2025;0,875;iTraxx S42;0,8',
    { kind: 'defaults', defaults: [{ ...ALDER, recovery: 0.00875, weight: 0.008 }] },
  ],
  [
    'id,date,upfront,price,spread\nA,2025-04-01,27,,\nB,2025-04-01,,101.5,\nC,2025-04-01,,,\nA,2025-04-02,,,640',
    {
      kind: 'marks',
      marks: [
        { id: 'A', date: '2025-04-01', upfront: 0.27 },
        { id: 'B', date: '2025-04-01', upfront: -0.015 },
        { id: 'A', date: '2025-04-02', spread: 0.064 },
      ],
    },
  ],
  [
    unwinds('2025-06-16,29,', '2025-05-14,31,1m', '2025-04-14,30,4m'),
    { kind: 'trades', trades: [{ ...TRADE, partialUnwinds: PARTS, unwind: { date: '2025-06-16', upfront: 0.29 } }] },
  ],
  [
    unwinds('2025-04-14,30,10m'),
    { kind: 'trades', trades: [{ ...TRADE, unwind: { date: '2025-04-14', upfront: 0.3 } }] },
  ],
])('is read, and reads back from its export: %s', async (text, data) => {
  expect((await readText(text)).data).toEqual(data);
  const [again] = await readFile({ name: 'export.csv', bytes: await exportBytes(data, 'csv') });
  expect(again.data).toEqual(data);
});

test.each([
  [`${DEFAULTS}\niTraxx S42,2025-06-20,Birch,140`, /row 3: A recovery lies between 0% and 100%/],
  [`${DEFAULTS}\niTraxx S42,2024-09-19,Birch,40`, /row 3: Birch cannot have defaulted .* before that series began/],
  [
    `${DEFAULTS}\nITRAXX EUROPE 42,2025-06-20,ALDER WORKS.,40`,
    /row 3, .*cannot default twice, and already does in row 2/,
  ],
  [`${DEFAULTS}\niTraxx S42,2025-06-20,Birch,`, /row 3, .*is not a recovery/],
  [`${DEFAULTS.replace(',10', ',about 10')}\niTraxx S42,2025-06-20,Birch,40`, /row 2, .*is not a number/],
  ['id,date,upfront\nA,2025-04-01,about 27\nA,2025-04-02,28', /row 2, .*is not a number/],
  [DEFAULTS.replace(',10', ',12'), /row 2: Alder Works cannot default twice/],
  ['id,date,upfront\nA,2025-04-01,27\nZ,2025-04-01,27', /row 3: The book has no trade Z/],
  ['id,date,upfront\nA,2025-03-27,27', /row 2: A cannot be marked on 2025-03-27, before its trade date/],
  ['id,date,upfront\nA,2025-04-01,27\nA,2025-04-01,28', /row 3, .*already marked on 2025-04-01, in row 2/],
  ['id,date,upfront\nA,2025-04-01,270', /row 2: An upfront of 270.00% is more than the notional/],
  [unwinds('2025-04-14,30,4m', '2025-05-14,30,7m'), /row 3: .* only 6,000,000 is left/],
  [unwinds('2025-04-14,30,', '2025-05-14,30,1m'), /row 3: Nothing is left of it/],
  [unwinds(',,4m'), /row 2: An unwind needs both/],
])('is refused with its row: %s', async (text, message) => {
  const { data, error } = await readText(text, { booked: [TRADE], listed: [ALDER] });
  expect(data).toBeUndefined();
  expect(error).toMatch(message);
});

test('members with dates and recoveries are no defaults, and a column called Mark is asked about', async () => {
  expect((await readText('date,name,recovery,5Y\n2025-05-20,A,40,50\n2025-05-20,B,40,60')).kind).toBe('pool');
  const { needs } = await readText('id,date,Mark\nA,2025-04-01,27');
  expect(needs[0].answers.map(({ label }) => label)).toEqual(['upfront', 'price', 'spread']);
});

describe('importing', () => {
  const arriving = (...datasets) => datasets.map((data) => ({ source: `${data.kind}.csv`, data }));
  const marks = (upfront) => ({ kind: 'marks', marks: [{ id: 'A', date: '2025-04-01', upfront }] });
  const trades = { kind: 'trades', trades: [TRADE] };

  test('marks go with their trade, outlive its replacement, and are not changed without a word', () => {
    const { workspace } = merge(EMPTY_WORKSPACE, arriving(marks(0.27), trades));
    expect(merge(workspace, arriving(trades)).workspace.trades[0].marks).toEqual([
      { date: '2025-04-01', upfront: 0.27 },
    ]);
    expect([0.27, 0.28].map((level) => merge(workspace, arriving(marks(level))).isReplacing)).toEqual([false, true]);
  });

  test('a list of defaults that has grown adds only what is new', () => {
    const birch = { ...ALDER, name: 'Birch' };
    const { workspace } = merge(EMPTY_WORKSPACE, arriving({ kind: 'defaults', defaults: [ALDER] }));
    const { files } = merge(workspace, arriving({ kind: 'defaults', defaults: [ALDER, birch] })).workspace;
    expect(files.map(({ data }) => data.defaults)).toEqual([[ALDER], [birch]]);
  });
});
