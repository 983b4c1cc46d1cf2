import { z } from 'zod';
import { nthColour } from '../../charts/palette.ts';
import { inMarket } from '../../market/days/marketOn.ts';
import { trancheLabel } from '../../market/quotes.ts';
import type { Remark } from '../../market/remarks.ts';
import { byTenor, normalTenor } from '../../market/tenor.ts';
import { counted, percentText, someOf } from '../../market/units.ts';
import { chunksOf, groupBy, sum, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { backtestCases, BACKTESTS, CASES_A_JOB, type Trial } from '../../studies/backtest.ts';
import { backtestRemarks, backtestScores, type ErrorMeasure, type ScoreRow } from '../../studies/backtestScores.ts';
import { trackLabel } from '../../studies/tracks.ts';
import {
  BACKTEST_TITLES,
  FAILED_TRIAL_COLUMNS,
  scoreColumns,
  TOTAL_COLUMNS,
  withMappingTitles,
} from '../../tables/historyResults.ts';
import { MAPPING_TITLES } from '../../tranches/mapping.ts';
import { tenor } from '../../workspace/dataSchema.ts';
import { choiceOption, numberOption, textOption } from '../core/options.ts';
import { chart, headline, table } from '../core/parts.ts';
import { defineAnalysis } from '../core/record.ts';
import { datesLeftOut } from '../shared/leftOut.ts';
import { oddDatesRemark, readTrackChecks } from '../shared/oddQuotes.ts';
import { basisOfTracks, offeredTracks, ORIGIN, TICKS } from '../shared/tracks.ts';

const SOME_DATES = 100;

const OPTIONS = {
  from: textOption({
    label: 'Map from',
    help: 'the tenor whose skew is mapped',
    schema: tenor,
    normalise: normalTenor,
    default: '5Y',
    isView: true,
    flag: 'tenor',
  }),
  across: choiceOption({
    label: 'Test',
    help: 'only one of the two tests',
    among: BACKTEST_TITLES,
    default: undefined,
    flag: 'what',
  }),
  interpolation: choiceOption({
    label: 'Interpolation',
    help: 'of base correlation between mapped strikes',
    among: { spline: 'Spline', linear: 'Linear' },
    default: 'spline',
    isView: true,
    flag: 'kind',
  }),
  mostDates: numberOption({
    label: 'Dates',
    help: 'thin the dates evenly to this many',
    schema: z.int().min(1),
    choices: [
      [SOME_DATES, `At most ${SOME_DATES}`],
      [undefined, 'All'],
    ],
    default: undefined,
    onPage: SOME_DATES,
    isView: true,
    flag: 'count',
  }),
  errorsIn: choiceOption({
    label: 'Errors in',
    help: 'the errors of the parts errors and by-tranche',
    among: { value: 'Value', quote: 'Quote' },
    default: 'value',
    isView: true,
  }),
  origin: ORIGIN,
  ticks: TICKS,
};

const CAPTIONS = {
  value:
    'The model’s value of each tranche traded at its quote, as a share of its notional. Tranche 1 is the most junior.',
  quote: 'The model’s quote less the market’s, as a share of the market’s. Tranche 1 is the most junior.',
};

const TARGETS = { tenor: 'other tenors', index: 'other indices' };

/** The best mapping of each test, against the next. */
const verdictOf = (totals: ScoreRow[], measure: ErrorMeasure): string =>
  [...groupBy(totals, ({ kind }) => kind)]
    .map(([kind, rows]) => {
      const [best, next] = rows.toSorted((one, other) => one.total[measure] - other.total[measure]);
      const title = ({ mapping }: ScoreRow) => `“${MAPPING_TITLES[mapping]}”`;
      const error = ({ total }: ScoreRow) => percentText(total[measure], measure === 'value' ? 2 : 1);
      const miss = `${error(best)} of ${measure === 'value' ? 'notional' : 'the quote'}`;
      if (!next) return `${title(best)} maps the skew to ${TARGETS[kind]} with an error of ${miss}.`;
      return error(best) === error(next)
        ? `${title(best)} and ${title(next)} map the skew to ${TARGETS[kind]} equally well, with an error of ${miss}.`
        : `${title(best)} maps the skew to ${TARGETS[kind]} best, with an error of ${miss}. Next is ${title(next)}, with ${error(next)}.`;
    })
    .join(' ');

const MOSTLY = 0.75;

/** Errors are pooled by a tranche's rank, whose strikes can differ between indices. */
function trancheTicks(trials: Trial[]): [string, string][] {
  const byRank = groupBy(
    trials.flatMap(({ errors }) => errors),
    ({ rank }) => `Tranche ${rank}`,
  );
  const ticks = [...byRank].map(([name, errors]): [string, string] => {
    const [[label, own]] = [...groupBy(errors, trancheLabel)].sort(([, some], [, more]) => more.length - some.length);
    const share = own.length / errors.length;
    return [name, share === 1 ? label : share > MOSTLY ? `Mostly ${label}` : name];
  });
  return [...ticks, ['All', 'All']];
}

export default defineAnalysis({
  id: 'backtest',
  summary: 'errors of each mapping, from one tenor to the others and from one index to another',
  options: OPTIONS,

  read(source, { from: wanted, across, interpolation, mostDates, origin, ticks }) {
    const offered = offeredTracks(source, origin);
    const tracks = offered.tracks.filter((track) => ticks[trackLabel(track)] ?? true);
    const tenors = unique(tracks.toSorted(byTenor).map((track) => track.tenor));
    // A screen offers the tenors that there are. A command says that its own is missing.
    const from = offered.onTop && !tenors.includes(wanted) ? (tenors.at(0) ?? wanted) : wanted;
    const plan = { kinds: across ? [across] : BACKTESTS, from, interpolation, mostDates };
    const markets = tracks.flatMap(({ sets }) => sets.map(source.marketOf));
    const cases = backtestCases(tracks, (set) => inMarket(source.marketOf(set), {}), plan);
    const used = new Set(cases.cases.flatMap((own) => [own.source, ...own.targets].map(({ track }) => track)));
    const checks = readTrackChecks(
      source,
      tracks.filter((track) => used.has(trackLabel(track))),
    );
    return {
      offered,
      tracks,
      markets,
      datesLeftOut: datesLeftOut(source, tracks),
      tenors,
      plan,
      across,
      checks,
      ...cases,
    };
  },

  basis(inputs) {
    const { interpolation, mostDates } = inputs.plan;
    const basis = basisOfTracks(inputs, `Interpolation: ${interpolation}`);
    const thinning = mostDates ? [`Dates: at most ${mostDates}, evenly spaced`] : [];
    return { ...basis, assumptions: [...basis.assumptions, ...thinning] };
  },

  tasks: () => import('./tasks.ts'),

  run({ tracks, plan: { from }, across, cases, dates, datesUsed, checks }, work) {
    demand(tracks.length > 0, 'Tick an index and tenor.');
    demand(
      cases.length > 0,
      `A backtest needs ${from} quotes and, on the same date, those of another ${across ?? 'tenor or index'}. The quotes have ${someOf(tracks.map(trackLabel))}.`,
    );
    const total = sum(cases.map(({ targets }) => targets.length));
    const done = work.stream('backtest', chunksOf(cases, CASES_A_JOB), { total, noun: 'pairs of quote sets' });
    if (!done) return undefined;
    const { items: trials, isComplete } = done;
    const failures = trials.filter(({ failure }) => failure);
    const scored = trials.flatMap(({ date, failure }) => (failure ? [] : date));
    return {
      from,
      dates,
      datesUsed,
      trials,
      failures,
      isComplete,
      ...backtestScores(trials),
      remarks: [
        ...(isComplete ? oddDatesRemark('The backtest', scored, checks, work) : []),
        // To drop a strike is part of what a mapping does, and its score counts the cost.
        ...backtestRemarks(trials).map((remark): Remark =>
          remark.code === 'unmapped-strike' ? { ...remark, severity: 'assumption' } : remark,
        ),
      ],
    };
  },

  parts: {
    // A verdict on some of the pairs could change as the rest arrive.
    headline: ({ totals, isComplete }, { errorsIn }) =>
      isComplete && totals.length > 0 && headline(verdictOf(totals, errorsIn)),

    scope: ({ from, dates, datesUsed }) =>
      headline(
        `${from} skews price the other quotes of their date, on ${datesUsed < dates ? `${datesUsed} evenly spaced dates out of ${dates}` : counted(dates, 'date')}.`,
        { isMinor: true },
      ),

    failures: ({ failures }) => failures.length > 0 && table('Pairs that failed', FAILED_TRIAL_COLUMNS, failures),

    errors: ({ totals, trials }, { errorsIn: measure }) =>
      [...groupBy(totals, ({ kind }) => kind)].map(([kind, mappings], _, all) =>
        chart(
          BACKTEST_TITLES[kind],
          {
            x: {
              title: 'Tranche',
              type: 'category',
              namedTicks: trancheTicks(trials.filter((trial) => trial.kind === kind)),
            },
            y: { title: `Error in ${measure}`, unit: '%' },
            series: mappings.map(({ mapping, tranches, total }, i) => ({
              name: MAPPING_TITLES[mapping],
              x: [...tranches.map(({ rank }) => `Tranche ${rank}`), 'All'],
              y: [...tranches, total].map((score) => score[measure]),
              colour: nthColour(i),
              style: 'bars',
            })),
          },
          { key: kind, isWide: all.length === 1 },
        ),
      ),

    totals: ({ totals }) =>
      totals.length > 0 && table('Root mean square errors', withMappingTitles(TOTAL_COLUMNS), totals, { isWide: true }),

    'by-tranche'({ pairs, totals }, { errorsIn: measure }) {
      const rows = [...pairs, ...totals];
      const extras = { caption: CAPTIONS[measure], isWide: true };
      const columns = withMappingTitles(scoreColumns(rows, [measure]));
      return rows.length > 0 && table(`Errors in ${measure} by tranche`, columns, rows, extras);
    },
  },

  choices: ({ tenors, plan }) => ({ from: { among: tenors.map((own) => [own, own]), inUse: plan.from } }),
});
