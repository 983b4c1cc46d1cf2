import type { Command } from 'commander';
import hedge from '../../analyses/hedge/analysis.ts';
import { hedgeSummary } from '../../analyses/hedge/summary.ts';
import { hedgeSentence, type HedgeStudy } from '../../studies/hedge/scores.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { reportOf } from '../../tables/columns.ts';
import {
  hedgeCountColumns,
  hedgeErrorColumns,
  HEDGE_RANK_COLUMNS,
  hedgeSheetColumns,
  hedgedProfitColumns,
  sharedErrorColumns,
} from '../../tables/hedgeResults.ts';
import { addAnalysis, type Answer } from '../analysisCommand.ts';
import { type Output, tableText } from '../output.ts';
import { marketRemarks, type IndexFlags } from '../quotedMarket.ts';

interface Flags extends IndexFlags {
  days?: boolean;
}

function paragraphsOf(study: HedgeStudy): string[] {
  const { ranking, tranches, models } = study;
  if (tranches.length === 0) return [hedgeSentence(study)];
  return [
    hedgeSentence(study),
    ...(ranking.length > 0
      ? [
          tableText(HEDGE_RANK_COLUMNS, ranking),
          `Root mean square errors on the shared pairs\n${tableText(sharedErrorColumns(models), tranches)}`,
        ]
      : []),
    `On all the pairs that each model solves\n${tableText(hedgeErrorColumns(models), tranches)}`,
    `The number of those pairs\n${tableText(hedgeCountColumns(models), tranches)}`,
    `Profit of protection sold and hedged, as a share of its notional\n${tableText(hedgedProfitColumns(models), tranches)}`,
  ];
}

function output({ runs: [run], source, flags }: Answer<typeof hedge, Flags>): Output {
  const { studies, remarks } = hedgeSummary(run);
  const markets = source.quoteSets.map(source.knownMarketOf);
  const tranches = studies.flatMap((study) => study.tranches);
  return {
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
    report: reportOf(hedgeSheetColumns(studies[0].models), tranches),
    remarks: [...marketRemarks(markets), ...remarks],
    assumptions: marketsText(markets),
  };
}

export const addHedge = (program: Command): void =>
  addAnalysis(program, hedge, {
    declare: (command) => command.option('--days', "add every pair's errors, deltas and running profits to the JSON"),
    usual: { wants: () => ['errors'], output },
  });
