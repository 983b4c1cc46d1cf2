import { describe, expect, test } from 'vitest';
import { barrierEvents } from '../../src/events/equity/barriers.ts';
import { concordance, creditAndEquity } from '../../src/events/equity/credit.ts';
import { fitDegrees, jointUnderT } from '../../src/events/equity/degrees.ts';
import { suspectedSplits } from '../../src/events/equity/splits.ts';
import { crossCorrelations } from '../../src/events/hybrid.ts';
import { USUAL_HYBRID } from '../../src/events/hybridPool.ts';
import { priceHybrid, PUBLISHED } from '../../src/events/hybridModels.ts';
import { simulatedFirms } from '../../src/events/simulatedEconomy.ts';
import { isWarning, textsOf } from '../../src/market/remarks.ts';
import { datasetReport } from '../../src/tables/layouts.ts';
import { toDelimited } from '../../src/tables/report.ts';
import { dayFrom, isoDate } from '../../src/market/dates.ts';
import { tabulate } from '../../src/math/arrays.ts';
import { priceTranches } from '../../src/valuation/price.ts';
import { expectNear, ladder, readText, TEXTBOOK } from '../helpers.ts';

/** Month ends from December 2030 to December 2033. */
const dates = tabulate(37, (month) => isoDate(dayFrom(2031, month + 1, 0)));
const panelOf = (paths) => ({
  dates,
  series: Object.entries(paths).map(([name, priceAt]) => ({
    name,
    values: Float64Array.from(dates, (_, month) => priceAt(month)),
  })),
});

describe('barrier events', () => {
  const prices = panelOf({
    Steady: () => 100,
    Dips: (month) => (month === 5 ? 30 : 100),
    Late: (month) => (month < 14 ? NaN : month < 30 ? 50 : 10),
    Bought: (month) => (month < 18 ? 80 : NaN),
    Bust: (month) => (month < 20 ? 40 : 0),
    Gap: (month) => (month === 3 ? 0 : 60),
  });
  const countsAt = (options, data = { prices }) => barrierEvents(data, [0.3], options).barriers[0].counts.groups;

  test('follow the stated rules for dips, late listings, takeovers and zeros', () => {
    expect(countsAt({})).toEqual([{ name: 'All', obligors: [5, 5, 4], events: [1, 1, 1] }]);
    expect(countsAt({ vanished: 'dropped' })[0].obligors).toEqual([5, 4, 4]);
    expect(countsAt({ vanished: 'event' })[0].events).toEqual([1, 2, 1]);
    expect(countsAt({ horizon: 2 })[0].events).toEqual([2, 1]);
    expect(countsAt({ frequency: 'quarter' })[0].events).toHaveLength(9);
    expect(() => countsAt({ horizon: 3 })).toThrow(/1 cohort of 3 years, and two are needed/);
  });

  test('use lows, groups and ratings where given', () => {
    const lows = panelOf({ Steady: (month) => (month === 15 ? 20 : 95) });
    const firms = [
      { name: 'Steady', group: 'X', rating: 'Baa2' },
      { name: 'Dips', group: 'Y', rating: 'BB+' },
    ];
    expect(countsAt({}, { prices, lows, firms }).map(({ events }) => events)).toEqual([
      [0, 1, 0],
      [1, 0, 0],
    ]);
    expect(
      ['investment-grade', 'speculative'].map((subset) => countsAt({ subset }, { prices, firms })[0].name),
    ).toEqual(['X', 'Y']);
  });

  test('warn of an index among the firms', () => {
    expect(
      textsOf(
        barrierEvents({ prices: panelOf({ SP500: () => 1, 'SPXC US': () => 1 }) }, [0.3]).remarks.filter(isWarning),
      ),
    ).toEqual([expect.stringContaining('an index: SP500.')]);
  });

  test('are commoner among volatile firms', () => {
    const data = simulatedFirms({ names: 200 });
    const [low, high] = ['low-volatility', 'high-volatility'].map(
      (subset) => barrierEvents(data, [0.4], { subset }).barriers[0],
    );
    expect(high.rate).toBeGreaterThan(2 * low.rate);
    expectNear(high.observations, low.observations, { rel: 0.02 });
  });

  test('a tidy fall that stays is taken for a split, and a dip or an untidy one is not', () => {
    const after = (factor) => (month) => (100 + Math.sin(month)) * (month < 20 ? 1 : factor);
    const found = suspectedSplits(
      panelOf({ Split: after(0.25), Crash: after(0.41), Dip: (month) => (month === 5 ? 50 : 100) }),
    );
    expect(found).toEqual([{ name: 'Split', date: dates[20], ratio: 4 }]);
  });
});

describe('files', () => {
  const reread = async (data) => (await readText(toDelimited(datasetReport(data)))).data;

  test("a vendor's lows are adjusted as its close is, and read back", async () => {
    const { data } = await readText(
      'Date,Open,High,Low,Close,Volume,Adj Close\n2031-01-06,9,11,8,10,5,5\n2031-01-07,9,13,9,12,5,6\n',
    );
    expect([...data.panel.series[0].lows]).toEqual([4, 4.5]);
    expect(await reread(data)).toEqual(data);
  });

  test('spreads that are read as prices get a note', async () => {
    const { remarks } = await readText(
      'date,A,B\n2031-01-06,9,11\n2031-01-07,9,13\n',
      { measure: 'prices' },
      'cds-spreads.csv',
    );
    expect(textsOf(remarks).join()).toMatch(/look like spreads, but are taken as prices/);
  });

  test('a list of firms is read, reads back, and refuses a repeated name by row', async () => {
    const text = 'Ticker;Industry;Rating;Date of default\nA;Auto;BB;15.09.2031\nB;Bank;;\n';
    const { data } = await readText(text);
    expect(data.firms).toEqual([
      { name: 'A', group: 'Auto', rating: 'BB', defaultDate: '2031-09-15' },
      { name: 'B', group: 'Bank' },
    ]);
    expect(await reread(data)).toEqual(data);
    expect((await readText(`${text}A;Auto;;\n`)).error).toMatch(/row 4.*repeats the name of row 2/);
  });
});

describe('credit against equity', () => {
  test("equations 19 to 22 give the paper's figures", () => {
    const { sameGroup, otherGroup, sameFirm } = crossCorrelations(PUBLISHED.CDS, PUBLISHED.EDS);
    expect([(100 * sameGroup).toFixed(1), (100 * otherGroup).toFixed(2), (100 * sameFirm).toFixed(0)]).toEqual([
      '19.6',
      '8.17',
      '98',
    ]);
  });

  test('both taus match a count of all pairs', () => {
    const firms = tabulate(20, (i) => [Number(i < 3), Number(i >= 1 && i < 7)]);
    const pairs = firms.flatMap((a, i) => firms.slice(0, i).map((b) => [a[0] - b[0], a[1] - b[1]]));
    const count = (isSo) => pairs.filter(isSo).length;
    const { tau, tauB } = concordance(20, 3, 6, 2);
    expectNear(tau, (2 * count(([d, e]) => !d && !e)) / 190 - 1, { abs: 1e-12 });
    expectNear(
      tauB,
      (count(([d, e]) => d * e > 0) - count(([d, e]) => d * e < 0)) /
        Math.sqrt(count(([d]) => d) * count(([, e]) => e)),
      { abs: 1e-12 },
    );
  });

  test('the bivariate t matches its quadrant formula and its normal limit, and its degrees are recovered', () => {
    expectNear(jointUnderT(4)(0.5, 0.5, 0.3), 0.25 + Math.asin(0.3) / (2 * Math.PI), { abs: 1e-8 });
    expectNear(jointUnderT(2000)(0.05, 0.1, 0.3), jointUnderT(Infinity)(0.05, 0.1, 0.3), { rel: 0.003 });
    const fitted = (degrees) =>
      fitDegrees({ groups: [{ probability: 0.04 }], jointProbabilities: [[jointUnderT(degrees)(0.04, 0.04, 0.15)]] }, [
        [0.15],
      ]);
    expectNear(fitted(6).degrees, 6, { rel: 0.01 });
    expect(fitted(Infinity).status).toBe('normal');
  });

  test('on simulated firms, equity events are more correlated than defaults, as planted', () => {
    const { means, enlarged } = creditAndEquity(simulatedFirms(), 0.3, { withoutReplacement: true });
    expect(means.equity.inter).toBeGreaterThan(means.credit.inter + 0.03);
    expect(enlarged.rows[2][20]).toBe(enlarged.rows[20][2]);
    expect(enlarged.names).toHaveLength(26);
  });
});

describe('a hybrid pool', () => {
  const request = { ...USUAL_HYBRID, market: TEXTBOOK, paths: 50_000 };

  test('with one correlation and one spread matches the recursion', () => {
    const flat = {
      cdsWithin: 0.2,
      cdsBetween: 0.2,
      edsWithin: 0.2,
      edsBetween: 0.2,
      cdsSpread: 0.01,
      edsSpread: 0.01,
      edsRecovery: 0.4,
      sameFirms: 0,
    };
    const exact = priceTranches({
      ...TEXTBOOK,
      tenor: '5Y',
      pool: { count: 120, spread: 0.01 },
      tranches: request.tranches,
      correlation: 0.2,
    }).tranches;
    priceHybrid({ ...request, ...flat }).tranches.forEach(({ hybrid, difference }, i) => {
      expectNear(hybrid.parSpread, exact[i].parSpread, { abs: 4 * hybrid.standardError });
      expect(difference).toBe(0);
    });
  });

  test("at the paper's correlations moves risk from the equity to the senior tranche, and keeps the expected loss", () => {
    const [equity, senior, whole] = priceHybrid({
      ...request,
      tranches: [...ladder(0, 5), ...ladder(20, 30), ...ladder(0, 100)],
    }).tranches;
    expect(equity.difference).toBeLessThan(-10 * equity.differenceError);
    expect(senior.difference).toBeGreaterThan(10 * senior.differenceError);
    const loss = (contract, severity) => severity * (1 - (1 - PUBLISHED[contract].probability) ** 5);
    expectNear(whole.hybrid.expectedLoss, (loss('CDS', 0.6) + loss('EDS', 0.5)) / 2, { rel: 0.005 });
  });

  test('loses both contracts on one firm together', () => {
    const pair = {
      ...request,
      contracts: 2,
      sameFirms: 1,
      edsRecovery: 0.4,
      cdsSpread: 0.01,
      edsSpread: 0.01,
      tranches: ladder(0, 30, 60),
    };
    const [first, second] = priceHybrid(pair).tranches.map(({ creditOnly }) => creditOnly.expectedLoss);
    expectNear(second, first, { rel: 0.002 });
  });
});
