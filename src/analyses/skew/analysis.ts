import { trancheColour } from '../../charts/palette.ts';
import { hasLevel, indexLevelText } from '../../market/indices/level.ts';
import { setLabel, trancheLabel } from '../../market/quotes.ts';
import { textsOf } from '../../market/remarks.ts';
import { counted, percentText, toPercent } from '../../market/units.ts';
import { liveFigureColumns } from '../../tables/moveResults.ts';
import { quoteColumns, skewColumns, skewRemarks } from '../../tables/results.ts';
import type { Skew } from '../../tranches/skew.ts';
import { marketLines } from '../../workspace/market.ts';
import { chart, headline, table } from '../core/parts.ts';
import { defineAnalysis } from '../core/record.ts';
import { moveHeadline, moveTable, sinceOffer } from '../shared/move.ts';
import { type Curves, lossChart, priceChart, skewChart, surfaceChart } from './charts.ts';
import { readSkew, type SkewInputs } from './inputs.ts';
import { OPTIONS } from './options.ts';
import { recoveryChart, recoveryTable } from './recoveries.ts';
import { rankIn, runSkew } from './result.ts';

function rangeSentence({ tranches }: Skew): string {
  const points = tranches.flatMap(({ base, detach }) =>
    base === null ? [] : `${percentText(base, 1)} at the ${toPercent(detach)}% strike`,
  );
  const unsolved = tranches.filter(({ status }) => status === 'no-solution').length;
  if (points.length === 0) return 'No tranche has a base correlation.';
  const course = points.length > 1 ? `runs from ${points[0]} to ${points[points.length - 1]}` : `is ${points[0]}`;
  return `Base correlation ${course}.${unsolved > 0 ? ` There is none for ${counted(unsolved, 'tranche')}.` : ''}`;
}

/** Two curves a set are too many to follow once several sets are drawn. */
export const curvesIn = ({ overlaid }: SkewInputs, chosen?: Curves): Curves =>
  chosen ?? (overlaid.length > 1 ? 'base' : 'both');

export default defineAnalysis({
  id: 'skew',
  summary: 'base and compound correlations of tranche quotes',
  isDaily: true,
  options: OPTIONS,
  read: readSkew,
  basis: ({ set, market, method }) => ({
    asOf: setLabel(set),
    assumptions: [...marketLines(set, market), `Base correlation method: ${method}`],
    remarks: market.remarks,
  }),
  tasks: () => import('./tasks.ts'),
  run: runSkew,

  parts: {
    headline: ({ inputs, skew, move }) =>
      inputs.move ? move && moveHeadline(inputs.move, move) : headline(rangeSentence(skew)),

    range: ({ inputs, skew }) => inputs.move && headline(rangeSentence(skew), { isMinor: true }),

    skew: ({ inputs, skew, overlaid, move }, { curves }) =>
      overlaid &&
      skew.tranches.length > 0 &&
      chart(
        'Correlation skew',
        skewChart(
          [skew, ...overlaid.skews],
          curvesIn(inputs, curves),
          inputs.overlaid.length > 0 ? undefined : move?.result,
        ),
        { isWide: true, height: overlaid.skews.length > 3 ? 380 : 320, remarks: overlaid.remarks },
      ),

    recoveries: ({ inputs, byRecovery }) => byRecovery && recoveryChart(byRecovery, inputs.market),

    'recovery-table': ({ byRecovery }) => byRecovery && recoveryTable(byRecovery),

    move: ({ move }) => move?.result && moveTable(move.result),

    live: ({ inputs: { set }, skew }) =>
      skew.live &&
      set.live &&
      table('Quotes at the live index level', liveFigureColumns(set.indexUpfront !== undefined), skew.live, {
        colourOf: trancheColour,
        caption: `Moved by their deltas from the reference, ${indexLevelText(set)}, to ${indexLevelText(set.live)}. Correlations are solved at the reference.`,
        isWide: true,
      }),

    price({ detail }, { tranche }) {
      if (!detail || detail.tranches.length === 0) return undefined;
      const at = rankIn(detail, tranche);
      return chart('Price against correlation', priceChart(detail.tranches[at], detail.priceCurves[at]), {
        caption: `Where the ${trancheLabel(detail.tranches[at])} tranche’s price at one flat correlation meets its quote, that is a compound correlation.`,
      });
    },

    correlations: ({ skew: { tranches } }) =>
      tranches.length > 0 &&
      table('Implied correlations', skewColumns(tranches), tranches, {
        colourOf: trancheColour,
        caption: textsOf(skewRemarks(tranches.filter(({ status }) => status !== 'no-solution'))).join(' '),
        isWide: tranches.some(({ atBid }) => atBid),
      }),

    losses({ skew, losses }, { tranche, isLog }) {
      const chosen = skew.tranches.at(rankIn(skew, tranche));
      if (!losses || !chosen) return undefined;
      const whose = chosen.base === null ? '' : `, the base correlation of ${trancheLabel(chosen)}`;
      return chart('Loss distribution', lossChart(skew.tranches, losses, isLog), {
        caption: `At a flat correlation of ${percentText(losses.correlation, 1)}${whose}.`,
      });
    },

    surface: ({ inputs, skew, otherTenors }) =>
      inputs.otherTenors.length > 0 &&
      otherTenors &&
      chart('Base correlation surface', surfaceChart([skew, ...otherTenors.skews]), { remarks: otherTenors.remarks }),

    // The screen shows these as fields to edit.
    quotes: ({
      inputs: {
        market: { set },
      },
    }) =>
      table('Quotes', quoteColumns(set.tranches), set.tranches, {
        colourOf: trancheColour,
        caption: hasLevel(set) ? `The index is at ${indexLevelText(set)}.` : undefined,
      }),
  },

  choices: (inputs, result, { tranche, curves }) => ({
    since: inputs.move && sinceOffer(inputs.move),
    curves: { among: [...(OPTIONS.curves.choices ?? [])], inUse: curvesIn(inputs, curves) },
    tranche: result && {
      among: result.skew.tranches.map((own, rank) => [rank, trancheLabel(own)]),
      inUse: rankIn(result.skew, tranche),
    },
  }),
});
