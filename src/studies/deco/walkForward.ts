import { MAX_CORRELATION } from '../../copulas/gaussian.ts';
import { dayOf } from '../../market/dates.ts';
import type { Market } from '../../market/market.ts';
import { type Remark, unsafe } from '../../market/remarks.ts';
import { clamp, extent, groupBy } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { mean } from '../../math/statistics.ts';
import { calendarOf, type DatedPanel } from '../../series/clean.ts';
import { crossSections, meanPairwiseCorrelation } from '../../series/crossSection.ts';
import { fitDeco, forecastDeco, updateOf, type CrossSection, type Deco } from '../../series/deco.ts';
import { intensityOf } from '../../series/intensity.ts';
import { FEWEST_CHANGES } from '../../series/nameFit.ts';
import { CLEANING, knownChanges } from './knownChanges.ts';
import { filtered, fitNameModel, type NameModel, type Volatility } from './nameModel.ts';

// DECO as it could have been fitted on each date. Fits fall on fixed calendar dates, so that a date's forecast depends
// neither on later data nor on which other dates are asked for.

export interface DecoForecast {
  /** The panel's last day on or before the date. */
  spreadsDate: string;
  /** The last day that the parameters were fitted on. */
  fittedTo: string;
  fittedDays: number;
  names: number;
  omega: number;
  alpha: number;
  beta: number;
  converged: boolean;
  /** Alpha + beta of the free fit, where that was 1 or more and a stationary fit took its place. */
  freePersistence?: number;
  /** The next day's correlation. */
  current: number;
  /** The mean forecast over the deal's life. */
  correlation: number;
  /** The forecast left the range of the fitted path, and was held at its edge. */
  isCapped: boolean;
}

interface MonthFit {
  /** How many of the panel's days it has seen. */
  end: number;
  models: (NameModel | undefined)[];
  days: CrossSection[];
  free: Deco;
  deco: Deco;
}

export const DAYS_A_YEAR = 252;
export const REFIT_RULE =
  'Parameters are refitted each month on the days before it, starting from the last fit. ARMA orders are chosen afresh each January and July.';
const FEWEST_DAYS = 50;
const STALEST_DAYS = 7;
const MONTHS_A_CHAIN = 6;

const monthOf = (date: string): number => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1;

/** Dates of one half year share a chain of fits, so each half year is one job. */
export const inHalfYears = <Item extends { set: { date: string } }>(markets: Item[]): Item[][] => [
  ...groupBy(markets, ({ set }) => Math.floor(monthOf(set.date) / MONTHS_A_CHAIN)).values(),
];

export const lifeOf = ({ contract }: Market): number => contract.schedule.times.at(-1) ?? 0;

const hasPairs = ({ names, squares }: CrossSection): boolean => names >= 2 && squares > 0;

function warmDeco(days: CrossSection[], start: number, stationary: boolean, earlier?: Deco): Deco {
  const warm = earlier && fitDeco(days, start, { stationary }, [[earlier.alpha, earlier.beta]]);
  // At an alpha of zero the likelihood is flat in beta, and a search from there would never leave.
  return warm?.converged && warm.alpha > 0 ? warm : fitDeco(days, start, { stationary });
}

export type Forecaster = (date: string, years: number) => { forecast: DecoForecast; volatilities: Volatility[] };

/** Forecasts on any date from the panel's rows up to that date, and keeps the fits for later dates. */
export function decoForecaster(panel: DatedPanel, spreadTenor?: string): Forecaster {
  demand(panel.dates.length > 0, 'The panel needs a column of dates.');
  demand(panel.series.length >= 2, `DECO needs at least two names, and the panel has ${panel.series.length}.`);
  // Whether a row is a trading day depends only on the rows before it.
  const { rows } = calendarOf(panel, CLEANING);
  const dates = rows.map((row) => panel.dates[row]);
  demand(dates.length > 0, 'The panel has no weekday.');
  // At the default rate and recovery: a loaded curve may be of a later date.
  const intensity = intensityOf({ tenor: spreadTenor });
  const changesByName = panel.series.map(({ values }) =>
    knownChanges(values, rows, (spread) => Math.log(intensity(spread))),
  );
  const changesTo = (end: number) => changesByName.map((changes) => changes(end));
  const filteredBy = (models: MonthFit['models'], changes: Float64Array[]) =>
    models.flatMap((model, name) => (model ? filtered(changes[name], model) : []));

  function fitBefore(month: number): MonthFit | undefined {
    const end = dates.findLastIndex((date) => monthOf(date) < month) + 1;
    if (end <= FEWEST_CHANGES) return undefined;
    const earlier = month % MONTHS_A_CHAIN === 0 ? undefined : fitOf(month - 1);
    const changes = changesTo(end);
    const models = changes.map((own, name) => fitNameModel(own, earlier?.models[name]));
    const residuals = filteredBy(models, changes).map((name) => name.residuals);
    const days = residuals.length > 0 ? crossSections(residuals).filter(hasPairs) : [];
    if (days.length < FEWEST_DAYS) return undefined;
    const start = meanPairwiseCorrelation(residuals);
    const free = warmDeco(days, start, false, earlier?.free);
    const isReverting = free.alpha + free.beta < 1;
    return { end, models, days, free, deco: isReverting ? free : warmDeco(days, start, true) };
  }
  const fits = new Map<number, MonthFit | undefined>();
  function fitOf(month: number): MonthFit | undefined {
    if (!fits.has(month)) fits.set(month, fitBefore(month));
    return fits.get(month);
  }

  return (date, years) => {
    const end = dates.findLastIndex((other) => other <= date) + 1;
    demand(end > 0, `The panel starts on ${dates[0]}, after ${date}. Load earlier spreads.`);
    const spreadsDate = dates[end - 1];
    demand(
      dayOf(date) - dayOf(spreadsDate) <= STALEST_DAYS,
      `The panel's last spreads before ${date} are of ${spreadsDate}, over a week earlier. Load later spreads.`,
    );
    const fit = fitOf(monthOf(date));
    demand(
      fit,
      `The panel is too short to fit DECO for ${date}. Two names need ${FEWEST_CHANGES} usable daily changes before that month, and the panel starts on ${dates[0]}. Load more history.`,
    );
    const { deco, free, days } = fit;
    demand(
      Number.isFinite(deco.logLikelihood),
      'No DECO path fits: the names all but move as one. Is a series in the panel twice?',
    );
    const { omega, alpha, beta, converged } = deco;
    const names = filteredBy(fit.models, changesTo(end));
    const since = crossSections(names.map(({ residuals }) => residuals.subarray(fit.end))).filter(hasPairs);
    const fitted = deco.path.slice(0, -1);
    const current = since.reduce(
      (rho, day) => clamp(omega + alpha * updateOf(day) + beta * rho, 0, MAX_CORRELATION),
      clamp(deco.path[days.length], 0, MAX_CORRELATION),
    );
    const horizon = Math.max(Math.round(years * DAYS_A_YEAR), 1);
    const ahead = forecastDeco({ ...deco, path: [...fitted, current] }, days, horizon);
    const { low, high } = extent([...fitted, current]);
    const held = ahead.map((rho) => clamp(rho, Math.max(low, 0), Math.min(high, MAX_CORRELATION)));
    const correlation = mean(held);
    return {
      forecast: {
        spreadsDate,
        fittedTo: dates[fit.end - 1],
        fittedDays: days.length,
        names: names.length,
        ...{ omega, alpha, beta, converged },
        freePersistence: deco === free ? undefined : free.alpha + free.beta,
        current,
        correlation,
        isCapped: Math.abs(correlation - mean(ahead)) > 5e-4,
      },
      volatilities: names.map(({ volatility }) => volatility),
    };
  };
}

/** It rests on under a year of spreads. */
export const isYoung = ({ fittedDays }: DecoForecast): boolean => fittedDays < DAYS_A_YEAR;

/** What the reader of these forecasts must know. */
export function decoRemarks(forecasts: DecoForecast[]): Remark[] {
  const where = (code: string, isSo: (forecast: DecoForecast) => unknown, text: string) => {
    const count = forecasts.filter(isSo).length;
    if (count === 0) return [];
    return unsafe(code, `${forecasts.length > 1 ? `On ${count} of ${forecasts.length} days` : 'On this date'} ${text}`);
  };
  const most = extent(forecasts.map(({ freePersistence = 0 }) => freePersistence)).high;
  return [
    where(
      'deco-not-converged',
      ({ converged }) => !converged,
      'the DECO fit did not converge. Do not rely on its forecast.',
    ),
    where(
      'deco-refitted',
      ({ freePersistence }) => freePersistence,
      `DECO's alpha + beta reaches ${most.toFixed(4)}, which has no long-run level, so it is refitted with the sum below 1.`,
    ),
    where(
      'forecast-capped',
      ({ isCapped }) => isCapped,
      'the forecast would leave the range of the fitted path, and is held at its edge.',
    ),
    where(
      'deco-alpha-zero',
      ({ alpha }) => alpha === 0,
      "DECO's alpha is zero: no day's data moves the forecast between fits.",
    ),
    where(
      'short-deco-sample',
      isYoung,
      'DECO rests on under a year of spreads, which says little about the years ahead.',
    ),
  ].flat();
}
