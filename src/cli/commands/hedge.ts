import type { Command } from 'commander';
import { inMarket } from '../../market/days/marketOn.ts';
import { assumption, doubt, labelled, type Remark, textsOf } from '../../market/remarks.ts';
import { someOf } from '../../market/units.ts';
import { chunksOf, groupBy } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { hedgePairs, PAIRS_A_JOB } from '../../studies/hedge/pairs.ts';
import { hedgeSentence, hedgeStudy, pairLabel, type HedgeStudy } from '../../studies/hedge/scores.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { condensedRemarks } from '../../studies/remarks.ts';
import { trackLabel, tracksOf } from '../../studies/tracks.ts';
import { reportOf } from '../../tables/columns.ts';
import {
  HEDGE_COUNT_COLUMNS,
  HEDGE_ERROR_COLUMNS,
  HEDGE_RANK_COLUMNS,
  HEDGE_SHEET_COLUMNS,
  HEDGED_PROFIT_COLUMNS,
  SHARED_ERROR_COLUMNS,
} from '../../tables/hedgeResults.ts';
import { withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { withPoolFlags } from '../market.ts';
import { print, tableText, withOutputFlags, type OutputFlags } from '../output.ts';
import { loadQuotedMarket, marketRemarks, withIndexFlags, type IndexFlags } from '../quotedMarket.ts';
import { runAll } from '../workers.ts';

interface Flags extends IndexFlags, OutputFlags {
  days?: boolean;
}

function paragraphsOf(study: HedgeStudy): string[] {
  const { ranking, tranches } = study;
  if (tranches.length === 0) return [hedgeSentence(study)];
  return [
    hedgeSentence(study),
    ...(ranking.length > 0
      ? [
          tableText(HEDGE_RANK_COLUMNS, ranking),
          `Root mean square errors on the shared pairs\n${tableText(SHARED_ERROR_COLUMNS, tranches)}`,
        ]
      : []),
    `On all the pairs that each model solves\n${tableText(HEDGE_ERROR_COLUMNS, tranches)}`,
    `The number of those pairs\n${tableText(HEDGE_COUNT_COLUMNS, tranches)}`,
    `Profit of protection sold and hedged, as a share of its notional\n${tableText(HEDGED_PROFIT_COLUMNS, tranches)}`,
  ];
}

const remarksOf = ({ leftOut, remarks }: HedgeStudy): Remark[] => [
  ...condensedRemarks(
    leftOut.map(({ model, tranche, reason, ...pair }) => ({
      label: pairLabel(pair),
      remarks: [
        doubt('pair-left-out', `Left out${model ? ` for ${model} on ${tranche}` : ''}. ${reason}`, {
          date: pair.to,
          name: model,
        }),
      ],
    })),
    true,
  ),
  ...remarks,
];

export function addHedge(program: Command): void {
  const command = program
    .command('hedge')
    .description("each model's errors in hedging the tranches with the index, from one date to the next")
    .argument('<quotes...>', 'quote files, or - for standard input')
    .option('--days', "add every pair's errors, deltas and running profits to the JSON");

  withOutputFlags(withReadingFlags(withQuoteFlags(withIndexFlags(withPoolFlags(command))))).action(
    async (paths: string[], flags: Flags) => {
      const remarks: Remark[] = [];
      const { sets, indices, knownMarketOf } = await loadQuotedMarket(paths, flags, remarks);
      const markets = sets.map(knownMarketOf);
      remarks.push(...marketRemarks(markets));
      const tracks = tracksOf(sets, indices);
      const pairs = tracks.flatMap((track) => hedgePairs(track, (set) => inMarket(knownMarketOf(set), {})));
      demand(
        pairs.length > 0,
        `A test of hedges needs two dates of one index and tenor. The quotes have one date of ${someOf(tracks.map(trackLabel))}.`,
      );
      for (const track of tracks)
        if (track.sets.length === 1)
          remarks.push(assumption('track-of-one-date', `${trackLabel(track)} has one date, and is left out.`));

      const steps = (await runAll('hedgeSteps', chunksOf(pairs, PAIRS_A_JOB), flags.workers)).flat();
      demand(
        steps.some(({ tranches }) => tranches.length > 0),
        `No pair of dates can be tested. ${pairLabel(steps[0])}: ${steps[0].leftOut ?? textsOf(steps[0].remarks).join(' ')}`,
      );
      const studies = [...groupBy(steps, ({ track }) => track)].map(([track, own]) => hedgeStudy(track, own));
      const tranches = studies.flatMap((study) => study.tranches);
      await print(flags, {
        json: {
          tranches: tranches.map(({ days, ...tranche }) => ({
            ...tranche,
            profits: days.at(-1)?.profits,
            days: flags.days ? days : undefined,
          })),
          rankings: studies.map(({ track, pairs, sharedPairs, ranking }) => ({
            track,
            pairs,
            sharedPairs,
            models: ranking,
          })),
          leftOut: studies.flatMap(({ leftOut }) => leftOut),
        },
        text: studies.flatMap(paragraphsOf),
        report: reportOf(HEDGE_SHEET_COLUMNS, tranches),
        remarks: [
          ...remarks,
          ...studies.flatMap((study) =>
            remarksOf(study).map((remark) => (studies.length > 1 ? labelled(study.track, remark) : remark)),
          ),
        ],
        assumptions: marketsText(markets),
      });
    },
  );
}
