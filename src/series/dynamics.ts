// A panel's DECO path, from its names' fits.
import { addBusinessDays } from '../market/calendars.ts';
import { dayOf, isoDate } from '../market/dates.ts';
import type { NamedSeries } from '../market/records.ts';
import { assumption, doubt, isRemark, type Remark, unsafe } from '../market/remarks.ts';
import { counted, someOf } from '../market/units.ts';
import { chunksOf, groupBy, sum } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { mean } from '../math/statistics.ts';
import { calendarOf, isLevel, type Calendar, type DatedPanel } from './clean.ts';
import { crossSections, meanPairwiseCorrelation } from './crossSection.ts';
import { type Deco, type DecoOptions, fitDeco, forecastDeco } from './deco.ts';
import { FEWEST_CHANGES, fitNames, type NameFit, type NameOptions, type NameOutcome } from './nameFit.ts';

export interface DynamicsOptions extends NameOptions, DecoOptions {
  /** In days: of the rolling mean correlation, 63 unless given, and of the forecast, 63 unless given. */
  window?: number;
  horizon?: number;
}

export interface DatedCorrelation {
  date: string;
  correlation: number;
}

export interface Dynamics extends Omit<Deco, 'path'> {
  names: NameFit[];
  leftOut: { name: string; reason: string }[];
  path: (DatedCorrelation & { names: number })[];
  /** The path's mean. */
  years: { year: number; correlation: number }[];
  /** The mean pairwise correlation of the residuals over the window that ends on the date. */
  rolling: DatedCorrelation[];
  forecast: DatedCorrelation[];
  remarks: Remark[];
}

const QUARTER = 63;
const FEWEST_DAYS = 50;
const MOST_ROLLING_POINTS = 500;
const CHUNKS = 24;

/** The names in parts, to spread over workers. */
export const inChunks = (series: NamedSeries[]): NamedSeries[][] => chunksOf(series, Math.ceil(series.length / CHUNKS));

export function checkedCalendar(panel: DatedPanel, options: DynamicsOptions): Calendar {
  demand(panel.dates.length > 0, 'DECO needs a panel with dates.');
  const unknown = options.excludeNames?.filter((name) => !panel.series.some((series) => series.name === name)) ?? [];
  const calendar = calendarOf(panel, options);
  return {
    ...calendar,
    remarks: [
      ...calendar.remarks,
      ...(unknown.length > 0
        ? [doubt('unknown-excluded-names', `Not in this panel, so not left out of it: ${someOf(unknown)}.`)]
        : []),
    ],
  };
}

function remarksOn(names: NameFit[], deco: Deco, thinDays: number): Remark[] {
  const total = (part: keyof NameFit['leftOut']) => sum(names.map(({ leftOut }) => leftOut[part]));
  const unsettled = names.filter(({ garch }) => garch?.converged === false).map(({ name }) => name);
  return [
    !deco.converged && unsafe('deco-not-converged', 'The DECO fit did not converge. Do not rely on its path.'),
    deco.converged &&
      !deco.standardErrors &&
      assumption('no-standard-errors', 'The DECO optimum lies on a bound or is flat, so it has no standard errors.'),
    deco.alpha === 0 &&
      unsafe(
        'deco-alpha-zero',
        "Alpha is zero: no day's data moves the path, and any slope in it is only a drift from its first value.",
      ),
    unsettled.length > 0 && unsafe('garch-not-converged', `GARCH did not converge for ${someOf(unsettled)}.`),
    total('zeros') > 0 && doubt('non-positive-values', `${counted(total('zeros'), 'value')} of zero or less left out.`),
    total('stale') > 0 &&
      doubt('stale-values', `${counted(total('stale'), 'value')} in stale runs of five repeats or more left out.`),
    total('spikes') > 0 &&
      doubt('spikes-left-out', `${counted(total('spikes'), 'one-day spike')} left out as bad prints.`),
    thinDays > 0 &&
      assumption(
        'thin-days-left-out',
        `${counted(thinDays, 'day')} with residuals for fewer than two names left out, the first days of the fits among them.`,
      ),
  ].filter(isRemark);
}

/** What the reader of a fit's forecast must know. */
export const forecastRemarks = ({ alpha, beta }: Pick<Deco, 'alpha' | 'beta'>, days: number): Remark[] =>
  days > 0 && alpha + beta >= 1
    ? [
        unsafe(
          'deco-not-stationary',
          `Alpha + beta is ${(alpha + beta).toFixed(4)}, so the model has no long-run level of its own. The forecast extends how this sample behaved, and is capped at 100%. Keep alpha + beta below 1 for one that reverts.`,
        ),
      ]
    : [];

function checkLength(dates: string[], { rows, excluded }: Calendar, { kind }: DynamicsOptions): void {
  const [days, needed] = [rows.length - excluded.length, FEWEST_CHANGES + (isLevel(kind) ? 1 : 0)];
  const unused = dates.length - days;
  demand(
    days >= needed,
    `This panel is too short to fit. It has ${counted(days, 'trading day')} from ${dates[0]} to ${dates.at(-1)}${unused > 0 ? `, with ${unused} more left out` : ''}, and at least ${needed} are needed: about five months of daily data.`,
  );
}

export function dynamicsOf(
  panelDates: string[],
  calendar: Calendar,
  outcomes: NameOutcome[],
  options: DynamicsOptions,
): Dynamics {
  const { window = QUARTER, horizon = QUARTER } = options;
  demand(Number.isInteger(window) && window >= 10, 'The rolling window must be a whole number of at least 10 days.');
  demand(Number.isInteger(horizon) && horizon >= 0 && horizon <= 2600, 'The forecast can be from 0 to 2,600 days.');
  checkLength(panelDates, calendar, options);
  const fitted = outcomes.filter((outcome) => 'fit' in outcome);
  const leftOut = outcomes.filter((outcome) => 'reason' in outcome);
  demand(
    fitted.length >= 2,
    `DECO needs at least two names, and has ${fitted.length}.${
      leftOut.length > 0
        ? ` Left out: ${someOf(
            leftOut.map(({ name, reason }) => `${name} (${reason})`),
            3,
          )}.`
        : ''
    }`,
  );

  const residuals = fitted.map((name) => name.residuals);
  const dates = calendar.rows.map((row) => panelDates[row]);
  const days = crossSections(residuals)
    .map((section, day) => ({ ...section, date: dates[day] }))
    .filter(({ names, squares }) => names >= 2 && squares > 0);
  demand(
    days.length >= FEWEST_DAYS,
    `The names share only ${counted(days.length, 'day')}, and DECO needs ${FEWEST_DAYS}.`,
  );
  const deco = fitDeco(days, meanPairwiseCorrelation(residuals), options);
  demand(
    Number.isFinite(deco.logLikelihood),
    'No DECO path fits: the names all but move as one. Is a series in the panel twice?',
  );

  const path = days.map(({ date, names }, day) => ({ date, correlation: deco.path[day], names }));
  const stride = Math.ceil(dates.length / MOST_ROLLING_POINTS);
  const ends = [...dates.keys()].filter((day) => day + 1 >= window && (dates.length - 1 - day) % stride === 0);
  let day = dayOf(path[path.length - 1].date);
  const names = fitted.map(({ fit }) => fit);
  return {
    ...deco,
    names,
    leftOut,
    path,
    years: [...groupBy(path, ({ date }) => Number(date.slice(0, 4)))].map(([year, own]) => ({
      year,
      correlation: mean(own.map(({ correlation }) => correlation)),
    })),
    rolling: ends
      .map((end) => ({ date: dates[end], correlation: meanPairwiseCorrelation(residuals, end + 1 - window, end + 1) }))
      .filter(({ correlation }) => Number.isFinite(correlation)),
    forecast: forecastDeco(deco, days, horizon).map((correlation) => ({
      date: isoDate((day = addBusinessDays(day, 1))),
      correlation,
    })),
    remarks: [
      ...forecastRemarks(deco, horizon),
      ...calendar.remarks,
      ...remarksOn(names, deco, dates.length - days.length - calendar.excluded.length),
      ...(leftOut.length > 0
        ? [
            doubt(
              'names-left-out',
              `Names left out: ${someOf(leftOut.map(({ name, reason }) => `${name} (${reason})`))}.`,
            ),
          ]
        : []),
    ],
  };
}

/** ARMA and GARCH for each name of a panel, and then DECO. */
export function panelDynamics(panel: DatedPanel, options: DynamicsOptions): Dynamics {
  const calendar = checkedCalendar(panel, options);
  return dynamicsOf(panel.dates, calendar, fitNames(panel.series, calendar, options), options);
}
