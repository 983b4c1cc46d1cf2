import { inMarket } from '../../market/days/marketOn.ts';
import { someOf } from '../../market/units.ts';
import { chunksOf, groupBy } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { hedgePairs, PAIRS_A_JOB } from '../../studies/hedge/pairs.ts';
import { hedgeSentence, hedgeStudy, type HedgeStudy, LEAST_EARLIER_PAIRS } from '../../studies/hedge/scores.ts';
import { trackLabel } from '../../studies/tracks.ts';
import {
  hedgeCountColumns,
  hedgeErrorColumns,
  HEDGE_RANK_COLUMNS,
  hedgedProfitColumns,
  sharedErrorColumns,
  UNSOLVED_COLUMNS,
} from '../../tables/hedgeResults.ts';
import { textOption, toggleOption } from '../core/options.ts';
import { chart, type Content, headline, table } from '../core/parts.ts';
import { defineAnalysis } from '../core/record.ts';
import { datesLeftOut } from '../shared/leftOut.ts';
import { oddDatesRemark, readTrackChecks } from '../shared/oddQuotes.ts';
import { basisOfTracks, offeredTracks, ORIGIN } from '../shared/tracks.ts';
import { errorChart, profitChart } from './charts.ts';
import { withModelTitles } from './titles.ts';

const OPTIONS = {
  track: textOption({
    label: 'Test on',
    help: 'one index and tenor',
    default: undefined,
    isView: true,
    flag: false,
  }),
  tranche: textOption({
    label: 'Tranche to hedge',
    help: 'the tranche of the part profit, such as 3-6 (default: the most junior)',
    normalise: (text) => `${text.replace('-', '–').replace(/%$/, '')}%`,
    default: undefined,
    isView: true,
  }),
  parametric: toggleOption({
    label: 'Also the parametric copulas',
    help: 'also test gaussian, t, mixture and random-loading, which take a second or more a pair',
    default: false,
  }),
  origin: ORIGIN,
};

/** A screen tests one track, and a command all that it is given. Only then do parts need keys. */
const ofEach = ({ studies }: { studies: HedgeStudy[] }, draw: (study: HedgeStudy) => Content | false): Content[] =>
  studies.flatMap((study) => {
    const content = draw(study);
    return content ? { ...content, key: studies.length > 1 ? study.track : undefined } : [];
  });

const byTranche =
  (title: string, columnsOf: typeof hedgeErrorColumns, caption?: string) =>
  ({ tranches, models }: HedgeStudy) =>
    tranches.length > 0 && table(title, withModelTitles(columnsOf(models)), tranches, { caption, isWide: true });

const chosenIn = ({ tranches }: HedgeStudy, wanted?: string) =>
  tranches.find(({ name }) => name === wanted) ?? tranches.at(0);

export default defineAnalysis({
  id: 'hedge',
  summary: "each model's errors in hedging the tranches with the index, from one date to the next",
  options: OPTIONS,

  read(source, { track: wanted, origin, parametric }) {
    const offered = offeredTracks(source, origin);
    const { onTop } = offered;
    const chosen =
      offered.tracks.find((track) => trackLabel(track) === wanted) ??
      (onTop && (offered.tracks.find(({ sets }) => sets.includes(onTop)) ?? offered.tracks.at(0)));
    const tracks = chosen ? [chosen] : offered.tracks;
    const markets = tracks.flatMap(({ sets }) => sets.map(source.knownMarketOf));
    const pairs = tracks.flatMap((track) =>
      hedgePairs(track, (set) => inMarket(source.knownMarketOf(set), {}), parametric),
    );
    return {
      offered,
      tracks,
      markets,
      datesLeftOut: datesLeftOut(source, tracks),
      pairs,
      checks: readTrackChecks(source, tracks),
    };
  },

  basis: (inputs) => basisOfTracks(inputs, 'Base correlation method: par'),
  tasks: () => import('./tasks.ts'),

  run({ tracks, pairs, checks }, work) {
    demand(
      pairs.length > 0,
      `A test of hedges needs two dates of one index and tenor. The quotes have one date of ${someOf(tracks.map(trackLabel))}.`,
    );
    const done = work.stream('hedgeSteps', chunksOf(pairs, PAIRS_A_JOB), {
      total: pairs.length,
      noun: 'pairs of dates',
    });
    if (!done) return undefined;
    const studies = [...groupBy(done.items, ({ track }) => track)].map(([track, steps]) => hedgeStudy(track, steps));
    const dates = tracks.flatMap(({ sets }) => sets.map(({ date }) => date));
    const oddDates = done.isComplete ? oddDatesRemark('The test of hedges', dates, checks, work) : [];
    return {
      oddDates,
      steps: done.items,
      studies,
      isComplete: done.isComplete,
      remarks: [...oddDates, ...studies.flatMap(({ remarks }) => remarks)],
    };
  },

  parts: {
    // A verdict on some of the pairs could change as the rest arrive.
    headline: (result) => ofEach(result, (study) => result.isComplete && headline(hedgeSentence(study))),

    ranking: (result) =>
      ofEach(
        result,
        ({ ranking }) =>
          ranking.length > 0 &&
          table('Ranking', withModelTitles(HEDGE_RANK_COLUMNS), ranking, {
            isWide: true,
            caption:
              'Each model’s error over that of no hedge, on the pairs that all share, averaged over the tranches.',
          }),
      ),

    'error-left': (result) =>
      ofEach(
        result,
        (study) =>
          study.ranking.length > 0 && chart('Error left by tranche', errorChart(study), { isWide: true, height: 260 }),
      ),

    'shared-errors': (result) =>
      ofEach(
        result,
        (study) =>
          study.ranking.length > 0 &&
          byTranche(
            'Errors on the shared pairs',
            sharedErrorColumns,
            `The regression lacks the first ${LEAST_EARLIER_PAIRS} pairs, so only the ranking compares it fairly.`,
          )(study),
      ),

    errors: (result) =>
      ofEach(
        result,
        byTranche(
          'Errors on all pairs',
          hedgeErrorColumns,
          'Root mean square errors in the quote’s own unit, each over the pairs that its model solves. Errors with different counts do not compare.',
        ),
      ),

    counts: (result) =>
      ofEach(
        result,
        byTranche(
          'Pairs that each model solves',
          hedgeCountColumns,
          `The regression starts after ${LEAST_EARLIER_PAIRS} pairs. That takes none from the other models.`,
        ),
      ),

    profit: (result, { tranche }) =>
      ofEach(result, (study) => {
        const chosen = chosenIn(study, tranche);
        if (!chosen) return false;
        return chart(`Profit of ${chosen.name}, sold and hedged`, profitChart(chosen, study.models), {
          caption: 'The flattest line is the best hedge, not the highest.',
          isWide: true,
        });
      }),

    'last-profit': (result) => ofEach(result, byTranche('Profit at the last date', hedgedProfitColumns)),

    'left-out': (result) =>
      ofEach(
        result,
        ({ leftOut }) => leftOut.length > 0 && table('Pairs left out', withModelTitles(UNSOLVED_COLUMNS), leftOut),
      ),
  },

  choices({ offered, tracks }, result, { tranche }) {
    const study = result?.studies.at(0);
    return {
      track: {
        among: offered.tracks.map(trackLabel).map((label) => [label, label]),
        inUse: tracks.map(trackLabel).at(0),
      },
      tranche: study && {
        among: study.tranches.map(({ name }) => [name, name]),
        inUse: chosenIn(study, tranche)?.name,
      },
    };
  },
});
