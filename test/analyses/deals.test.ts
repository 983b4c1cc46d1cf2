import { describe, expect, test } from 'vitest';
import book from '../../src/analyses/book/analysis.ts';
import { evaluate, inThisThread } from '../../src/analyses/core/evaluate.ts';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import { plainFiguresOf } from '../../src/analyses/core/parts.ts';
import { pinOf } from '../../src/analyses/core/pins.ts';
import { partsOf, wanting } from '../../src/analyses/core/record.ts';
import { sourceIn } from '../../src/analyses/core/source.ts';
import { Run } from '../../src/analyses/core/work.ts';
import price from '../../src/analyses/price/analysis.ts';
import { holdsDeal, likelyHedgesOf } from '../../src/analyses/price/booked.ts';
import risk from '../../src/analyses/risk/analysis.ts';
import { simulatedPanels } from '../../src/studies/simulatedMarket.ts';
import { withDeal } from '../../src/workspace/deal.ts';
import { newDesk } from '../../src/workspace/desks.ts';
import { JOINT, smallDesk, smallSetOn, tradeOf } from './deals.ts';
import { dateOf } from './desk.ts';

const sets = [smallSetOn(1), smallSetOn(2)];
const desk = (more) => smallDesk(sets, sets[1], { trades: [tradeOf('T1')], ...more });

async function shown(analysis, workspace, address, given = {}) {
  const parameters = { ...parametersIn(analysis, workspace), ...given };
  return (await evaluate(analysis, sourceIn(workspace), parameters, { addresses: [address] })).parts()[0];
}

const whatIfIn = ({ remarks }) => remarks.find(({ code }) => code === 'what-if');

test.each([
  [price, ['headline', 'range'], 'rivalPrices'],
  [book, ['headline', 'range'], 'rivalValues'],
])('the headline shows before its range has arrived (%#)', async (analysis, addresses, slow) => {
  const workspace = desk();
  const parameters = parametersIn(analysis, workspace);
  const inputs = analysis.read(sourceIn(workspace), parameters, wanting(addresses));
  const { start } = inThisThread(analysis);
  const result = await new Promise((resolve) => {
    const run = new Run(analysis.id, (work) => analysis.run(inputs, work));
    const stalled = () => new Promise(() => resolve(run.progress.result));
    void run.finish({ start: (request) => (request.task === slow ? stalled() : start(request)) }, () => {});
  });
  const parts = partsOf(analysis, { basis: analysis.basis(inputs), result, parameters }, addresses);
  expect(parts.map(({ id }) => id)).toEqual(['headline']);
  expect(parts[0].whole).toMatch(/is worth -?[\d,]+ EUR/);
});

describe("Book's", () => {
  const cellsOf = ({ table }, header) =>
    table.rows.map((row) => row[table.columns.findIndex((own) => own.header === header)]);

  test('trades are listed as they were dealt, and those yet to be dealt come last', async () => {
    const trades = [
      tradeOf('later', { date: dateOf(5), upfront: undefined, spread: 0.005575 }),
      tradeOf('live', { upfront: 0.02 }),
    ];
    const part = await shown(book, desk({ trades }), 'trades', { range: false });
    expect(cellsOf(part, 'Id')).toEqual(['live', 'later']);
    expect(cellsOf(part, 'Entry spread')).toEqual([undefined, 0.005575]);
  });

  test("tiles of risk are its table's totals", async () => {
    const [tiles, table] = await Promise.all(['risk-figures', 'indices'].map((id) => shown(book, desk(), id)));
    expect(['Index equivalent', 'Spreads 1 bp wider', 'Carry, a day'].map((own) => cellsOf(tiles, own))).toEqual(
      ['Index equivalent', 'Spread 01', 'Carry'].map((own) => cellsOf(table, own)),
    );
  });
});

describe('a what-if', () => {
  test.each(['flat', 'view'])('%s says that it is one, on the price and on its risk', async (whatIf) => {
    for (const analysis of [price, risk])
      expect(whatIfIn(await shown(analysis, desk(), 'headline', { whatIf })).severity).toBe('unsafe');
    expect(whatIfIn(await shown(price, desk(), 'headline'))).toBeUndefined();
  });

  test('names the origin of its correlation only until that is changed', async () => {
    const workspace = desk(withDeal(desk(), { whatIf: 'flat', correlation: 0.25, correlationSource: 'an estimate' }));
    expect(whatIfIn(await shown(price, workspace, 'headline')).text).toContain('25.00%, which is an estimate');
    expect(whatIfIn(await shown(price, workspace, 'headline', { correlation: 0.4 })).text).not.toContain('estimate');
  });

  test("by DECO prices at the forecast, and needs the names' spreads", async () => {
    const { spreads } = simulatedPanels({ days: 140, names: 4 });
    const today = { ...sets[0], date: spreads.dates.at(-1) };
    const files = [{ name: 'cds', data: { kind: 'panel', panel: { ...spreads, measure: 'spreads' } } }];
    const workspace = { ...smallDesk([today], today), files };
    const parameters = { ...parametersIn(price, workspace), whatIf: 'deco' };
    const { result } = await evaluate(price, sourceIn(workspace), parameters, { addresses: ['headline'] });
    const flat = await shown(price, workspace, 'legs', { whatIf: 'flat', correlation: result.request.correlation });
    expect((await shown(price, workspace, 'legs', parameters)).table).toEqual(flat.table);
    expect(whatIfIn(result).text).toContain('the 4 names of cds');
    await expect(shown(price, desk(), 'headline', parameters)).rejects.toThrow('DECO needs daily CDS spreads');
  });
});

test('members that are wider than their index, taken as a bespoke pool, have a ticket that is as much riskier as their price', async () => {
  const names = Array.from({ length: 25 }, (_, i) => ({ name: `M${i}`, spreads: { '2Y': 0.004 + 0.001 * (i % 2) } }));
  const members = { name: 'members.csv', data: { kind: 'pool', index: 'Desk', names } };
  const chanceOfLoss = async (more, pool) => {
    const workspace = desk({ files: [members], ...more });
    const parameters = { ...parametersIn(price, workspace), tranche: '3-8', pool };
    const { result } = await evaluate(price, sourceIn(workspace), parameters, { addresses: ['ticket'] });
    return result.ticket.figures.chanceOfLoss;
  };
  expect(await chanceOfLoss({}, members.name)).toBeGreaterThan(1.15 * (await chanceOfLoss({})));
  expect(await chanceOfLoss(JOINT, members.name)).toBeCloseTo(await chanceOfLoss(JOINT), 2);
});

test.each([0.01, undefined])('a ticket at a coupon of %s adds up to the what-if of its view', async (coupon) => {
  const view = { tenor: '2Y', date: sets[1].date, hazards: [0.002, 0.008, 0.03], weights: [0.5, 0.4, 0.1] };
  const workspace = desk({ desks: [{ ...newDesk('Desk'), view }] });
  const resultOf = async (address, given) => {
    const parameters = { ...parametersIn(price, workspace), tranche: '4-9', coupon, ...given };
    return (await evaluate(price, sourceIn(workspace), parameters, { addresses: [address] })).result;
  };
  const { leg, figures, hasView } = (await resultOf('ticket')).ticket;
  const [viewed] = (await resultOf('headline', { whatIf: 'view' })).prices.tranches;
  const paid = leg.style === 'upfront' ? leg.level : 0;
  const profit = leg.notional * ((viewed.parSpread - leg.coupon) * viewed.annuity - paid);
  expect(hasView).toBe(true);
  expect(Math.abs(figures.modelGap)).toBeGreaterThan(100);
  expect(figures.expectedProfit + figures.modelGap).toBeCloseTo(profit, 0);
});

test('a pin holds only the desks that it read', () => {
  const workspace = desk({ desks: [newDesk('Desk'), newDesk('Twin')] });
  const desksOf = (given) =>
    pinOf(price, workspace, { ...parametersIn(price, workspace), ...given }, 'legs').context.desks;
  expect(desksOf({})).toEqual([]);
  expect(desksOf({ whatIf: 'view' })).toEqual([newDesk('Desk')]);
});

describe('the book', () => {
  const abroad = tradeOf('T2', { index: 'CDX IG', tenor: '5Y' });

  test('gives no total in a currency whose trades all have no market', async () => {
    const { text } = await shown(book, desk({ trades: [tradeOf('T1'), abroad] }), 'headline');
    expect(text).toMatch(/is worth −?€\S+, and .*€\S+\. That leaves out T2/);
    expect(text).not.toContain('USD');
    expect((await shown(book, desk({ trades: [abroad] }), 'headline')).text).toContain('no market for T2');
  });

  test('explains the profit of a currency that has a market, and gives none in one that has not', async () => {
    const sterling = smallSetOn(1, { index: 'Twin', currency: 'GBP' });
    const trades = [tradeOf('T1', { index: 'iTraxx' }), tradeOf('T2', { index: 'Twin' })];
    const workspace = smallDesk([sterling], sterling, { trades });
    expect((await shown(book, workspace, 'day')).text).toMatch(/the book (made|lost) £[1-9][\d.]+k/);
    expect((await shown(book, workspace, 'day', { profitIn: 'EUR' })).text).toContain('no profit to give');
  });

  test("is on the top bar's date and model, as Price is", async () => {
    const marking = { model: 'gaussian', mapping: 'lp' };
    const workspace = smallDesk(sets, sets[0], { marking, trades: [tradeOf('T1')] });
    const [worth] = /is worth \S+ EUR/.exec((await shown(price, workspace, 'headline', { tranche: '3-8' })).whole);
    expect((await shown(book, workspace, 'headline')).whole).toContain(`On ${dateOf(1)} the book ${worth}`);
  });

  test('exports its range as two plain numbers around the value', async () => {
    const { headers, rows } = plainFiguresOf(await shown(book, desk(), 'positions'));
    const [low, value, high] = ['Lowest value', 'Value', 'Highest value'].map((name) => rows[0][headers.indexOf(name)]);
    expect(low).toBeLessThan(high);
    expect(low <= value && value <= high).toBe(true);
  });
});

test('a steeper curve is ranked only for a book with a trade away from 5Y', async () => {
  const curve = ['2Y', '5Y'].map((tenor) => smallSetOn(1, { tenor }));
  const isRanked = async (tenor) => {
    const workspace = smallDesk(curve, curve[0], { trades: [tradeOf('T1', { tenor, attach: 0, detach: 1 })] });
    return (await shown(book, workspace, 'hurt')).chart.series[0].y.includes('The curve steepens 10 bp');
  };
  expect([await isRanked('2Y'), await isRanked('5Y')]).toEqual([true, false]);
});

test('a deal is held only where the book has its contract, side and size still open', () => {
  const terms = { ...parametersIn(risk, desk()), tranche: '3-8' };
  const { request } = risk.read(sourceIn(desk()), terms, wanting());
  const isHeld = (...changes) =>
    holdsDeal(
      changes.map((change) => tradeOf('T', change)),
      terms,
      request,
    );
  expect([isHeld({}), isHeld({ notional: -4e6 }, { notional: -6e6, upfront: 0.1 })]).toEqual([true, true]);
  const others = [
    { notional: 1e7 },
    { notional: -5e6 },
    { detach: 0.09 },
    { tenor: '3Y' },
    { index: 'Twin' },
    { pool: 'bespoke.csv' },
    { unwind: { date: dateOf(2), upfront: 0 } },
  ];
  expect(others.filter((change) => isHeld(change))).toEqual([]);
  expect([isHeld(), isHeld({}, { notional: 1e7 })]).toEqual([false, false]);
});

test('what may hedge a deal was booked after it, on the other side', () => {
  const trades = [1e7, -1e7, -1e7, 3e7].map((notional, at) => tradeOf(`T${at}`, { notional }));
  expect(likelyHedgesOf(trades[1], trades)).toEqual([trades[3]]);
});

test("a ticket calls 0–100% the index only on the index's own pool", async () => {
  const labelOn = async (pool?) => {
    const terms = { ...parametersIn(price, desk()), tranche: '0-100', pool };
    const { result } = await evaluate(price, sourceIn(desk()), terms, { addresses: ['ticket'] });
    return result.ticket.leg.label;
  };
  expect([await labelOn(), await labelOn('bespoke.csv')]).toEqual(['2Y Index', '2Y 0–100%']);
});
