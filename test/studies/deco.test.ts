import { describe, expect, test } from 'vitest';
import { addBusinessDays } from '../../src/market/calendars.ts';
import { dayOf, isoDate } from '../../src/market/dates.ts';
import { modelLevel } from '../../src/market/quotes.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { tabulate } from '../../src/math/arrays.ts';
import { Random } from '../../src/math/random.ts';
import { mean } from '../../src/math/statistics.ts';
import { cleaned } from '../../src/series/clean.ts';
import { knownChanges } from '../../src/studies/deco/knownChanges.ts';
import { decoDays } from '../../src/studies/deco/againstDeco.ts';
import { dynamicSkew } from '../../src/studies/deco/dynamicSkew.ts';
import { defaultsOf, dynamicPaths } from '../../src/studies/deco/paths.ts';
import { decoForecaster, decoRemarks } from '../../src/studies/deco/walkForward.ts';
import { correlationPremium } from '../../src/studies/premium/premium.ts';
import { baseCorrelations } from '../../src/tranches/base.ts';
import { solveSkew } from '../../src/tranches/skew.ts';
import { expectNear, ladder, unequalNames } from '../helpers.ts';
import { FULL } from '../tiers.ts';

/** Log spreads that walk with a given correlation on each day. */
function panelOf(days, rhoOn, names = 12) {
  const random = new Random(5);
  const factor = tabulate(days, () => random.normal());
  let day = dayOf('2031-01-03');
  return {
    dates: tabulate(days, () => isoDate((day = addBusinessDays(day, 1)))),
    series: tabulate(names, (name) => {
      let spread = 0.01;
      const step = (common, t) =>
        (spread *= Math.exp(0.02 * (Math.sqrt(rhoOn(t)) * common + Math.sqrt(1 - rhoOn(t)) * random.normal())));
      return { name: `N${name}`, values: Float64Array.from(factor, step) };
    }),
  };
}
const edited = ({ dates, series }, edit) => ({
  dates,
  series: series.map(({ name, values }, i) => ({
    name,
    values: values.map((value, day) => edit(value, day, i, values)),
  })),
});
const upTo = ({ dates, series }, end) => ({
  dates: dates.slice(0, end),
  series: series.map(({ name, values }) => ({ name, values: values.slice(0, end) })),
});
const setOn = (date, tenor = '5Y') => ({
  date,
  index: 'CDX IG',
  tenor,
  indexSpread: 0.01,
  tranches: ladder(0, 3, 7, 15).map((tranche, i) => ({
    ...tranche,
    upfront: i ? 0 : 0.5,
    spread: [0.05, 0.05, 0.015][i],
  })),
});
const PANEL = panelOf(420, () => 0.3);

describe('the walk-forward', () => {
  test('changing or removing data after a date changes nothing on it', () => {
    const row = 200;
    // A jump and a short flat run, which only the days after would show to be a spike and a stale run.
    const panel = edited(PANEL, (value, day, name, all) =>
      name === 0 && day === row ? 2 * value : name === 1 && day > row - 3 && day < row + 9 ? all[row - 3] : value,
    );
    const on = (own) => decoForecaster(own)(PANEL.dates[row], 5);
    expect(on(panel)).toEqual(on(upTo(panel, row + 1)));
    expect(on(panel)).toEqual(on(edited(panel, (value, day, name) => (day > row ? value * (2 + name) : value))));
    expect(on(panel).volatilities).not.toEqual(on(PANEL).volatilities);
  });

  test('the changes known on each day are those of cleaning the days up to it', () => {
    const random = new Random(3);
    const rows = tabulate(400, (day) => day + Math.floor(day / 5));
    let level = 0.01;
    // Flat runs of all lengths, spikes, lasting jumps, zeros and gaps.
    const spreads = new Float64Array(480).map(() => {
      const draw = random.uniform();
      if (draw < 0.3) level *= Math.exp((draw < 0.03 ? 1 : 0.02) * random.normal());
      return draw > 0.98 ? NaN : draw > 0.96 ? 0 : draw > 0.9 ? 2 * level : level;
    });
    const known = knownChanges(spreads, rows, Math.log);
    const plainTo = (end) => cleaned(spreads, { rows: rows.slice(0, end), excluded: [], remarks: [] }, { kind: 'cds' });
    for (let end = 1; end <= rows.length; end++) {
      const logs = plainTo(end).values.map(Math.log);
      expect([...known(end)]).toEqual([...logs].map((log, day) => log - logs[day - 1]));
    }
    expect(Math.min(...Object.values(plainTo(rows.length).leftOut))).toBeGreaterThan(3);
  });

  test('a date has one forecast, whichever dates were asked before it', () => {
    const forecaster = decoForecaster(PANEL);
    for (const row of [300, 130, 170]) forecaster(PANEL.dates[row], 5);
    expect(forecaster(PANEL.dates[220], 5)).toEqual(decoForecaster(PANEL)(PANEL.dates[220], 5));
  });

  test('recovers a constant correlation, and takes it from each base correlation', () => {
    const set = setOn(PANEL.dates[419]);
    const [day] = decoDays({ panel: PANEL, markets: [{ set, options: {} }] });
    expectNear(day.correlation, 0.3, { abs: 0.04 });
    expectNear(
      day.tranches.map(({ premium }) => premium + day.correlation),
      baseCorrelations(solveSkew(set, {}).model, set.tranches).map(({ base }) => base),
      { abs: 1e-9 },
    );
  });

  test('the premium takes the same forecast, and later data does not move it', () => {
    const set = setOn(PANEL.dates[200]);
    const on = (panel) => correlationPremium(panel, [set], { physical: 'deco' }).days;
    const [day] = on(PANEL);
    const [own] = decoDays({ panel: PANEL, markets: [{ set, options: {} }] });
    expect(day.physical).toBe(own.correlation);
    expectNear(
      day.byStrike.map(({ premium }) => premium),
      own.tranches.map(({ premium }) => premium),
      { abs: 1e-5 },
    );
    expect(on(upTo(PANEL, 201))).toEqual([day]);
  });

  test('a fit with alpha + beta above 1 is replaced, and says so', () => {
    const panel = panelOf(400, (day) => 0.05 + 0.7 * (day / 400) ** 2, 30);
    const { forecast } = decoForecaster(panel)(panel.dates[399], 5);
    expect(forecast.freePersistence).toBeGreaterThan(1);
    expect(forecast.alpha + forecast.beta).toBeLessThan(1);
    expect(forecast.correlation).toBeLessThan(0.8);
    expect(textsOf(decoRemarks([forecast])).join()).toContain('refitted with the sum below 1');
  });

  test('a panel that is short, early, late or still is refused in words', () => {
    const forecaster = decoForecaster(PANEL);
    expect(() => forecaster(PANEL.dates[80], 5)).toThrow('too short to fit DECO');
    expect(() => forecaster('2033-01-03', 5)).toThrow(`are of ${PANEL.dates[419]}, over a week earlier`);
    expect(() => forecaster('2030-01-03', 5)).toThrow('The panel starts on 2031-01-06');
    expect(() => decoForecaster(edited(PANEL, () => NaN))(PANEL.dates[200], 5)).toThrow('usable daily changes');
  });
});

describe('the simulated dynamics', () => {
  const STILL = {
    volatilities: [1, 4].map((variance) => ({ omega: variance, alpha: 0, beta: 0, variance })),
    deco: { omega: 0.25, alpha: 0, beta: 0, current: 0.25 },
  };
  const LIVELY = {
    volatilities: [{ omega: 0.01, alpha: 0.12, beta: 0.9, variance: 1 }],
    deco: { omega: 0.006, alpha: 0.1, beta: 0.89, current: 0.25 },
  };
  const set = { ...setOn('2031-03-20', '1Y'), indexSpread: 0.04 };

  test('each name defaults by each date with exactly its probability', () => {
    const { sums } = dynamicPaths(LIVELY, 5, [0.25, 1], 300, new Random(1));
    for (const own of sums.flat())
      for (const chance of [0, 1e-4, 0.0371, 0.5, 1]) expectNear(mean(defaultsOf(own, chance)), chance, { abs: 1e-12 });
  });

  test('the whole pool of unequal names prices as its CDS do', () => {
    const whole = { ...set, tranches: [{ attach: 0, detach: 1, upfront: 0, spread: 0.04 }] };
    const { market, model } = solveSkew(whole, { pool: { names: unequalNames(20) } });
    const { tranches, remarks } = dynamicSkew(market, whole, LIVELY, { pathsABatch: 50 });
    expectNear(tranches[0].level, modelLevel(whole.tranches[0], model.legs(0.3, whole.tranches)[0]), { rel: 1e-6 });
    expect(textsOf(remarks)[0]).toContain('scaled down');
  });

  test('with no dynamics the price is the Gaussian one', FULL, () => {
    const { market, model } = solveSkew(set, {});
    const gaussian = model.legs(0.25, set.tranches);
    const { tranches, meanCorrelation } = dynamicSkew(market, set, STILL, { pathsABatch: 1000 });
    expect(meanCorrelation).toBe(0.25);
    tranches.forEach(({ quote, level, levelError, base }, i) => {
      expectNear(level, modelLevel(quote, gaussian[i]), { abs: 3 * levelError });
      expectNear(base, 0.25, { abs: 0.015 });
    });
  });
});
