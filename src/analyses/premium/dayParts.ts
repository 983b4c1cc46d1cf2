// The parts that rest on the priced days: the premium, its variants and its regressions.
import { doubt } from '../../market/remarks.ts';
import { counted, fixed, toPercent } from '../../market/units.ts';
import { extent } from '../../math/arrays.ts';
import { mean } from '../../math/statistics.ts';
import { strikesSentence } from '../../studies/deco/againstDeco.ts';
import { strikeMeans } from '../../studies/premium/byStrike.ts';
import { meansOf, premiumSentence, trancheLabels, variantRows } from '../../studies/premium/comparison.ts';
import type { PremiumDay, SkippedDay } from '../../studies/premium/days.ts';
import { intervalSentence, rangeMethod, rangeSentence, signedPoints } from '../../studies/premium/range.ts';
import { DEALERS_MEMORY, PLANTED_PREMIUM, PLANTED_STRIKE } from '../../studies/simulatedMarket.ts';
import type { Column } from '../../tables/columns.ts';
import {
  COEFFICIENT_COLUMNS,
  coefficientRows,
  PREMIUM_COLUMNS,
  STRIKE_COLUMNS,
  VARIANT_MEASURES,
  variantTable,
} from '../../tables/premiumResults.ts';
import { chart, headline, table } from '../core/parts.ts';
import type { Draw } from '../core/record.ts';
import * as charts from './dayCharts.ts';
import type { PremiumChoices } from './options.ts';
import type { PremiumResult } from './result.ts';

type Part = Draw<PremiumResult, PremiumChoices>;

/** A part that is shown from the first priced day on. */
const ofDays =
  (draw: (days: PremiumDay[], result: PremiumResult, choices: PremiumChoices) => ReturnType<Part>): Part =>
  (result, choices) =>
    result.priced && result.priced.days.length > 0 && draw(result.priced.days, result, choices);

function plantedSentence(days: PremiumDay[]): string {
  const found = days.flatMap(({ byStrike }) => byStrike.find(({ detach }) => detach === PLANTED_STRIKE)?.premium ?? []);
  const { low, high } = extent(found);
  const estimate =
    found.length > 0
      ? ` The estimate there is ${signedPoints(mean(found))}, and from ${signedPoints(low)} to ${signedPoints(high)} by day.`
      : '';
  return `This market is simulated. Its true premium is ${signedPoints(PLANTED_PREMIUM)} points at the ${toPercent(PLANTED_STRIKE)}% strike, over the correlation of the last ${DEALERS_MEMORY} days, and its skew adds more above.${estimate} The range and the average also count single tranches and one correlation fitted to them all, which a skew pulls apart.`;
}

function findingOf(days: PremiumDay[]): string {
  const { premium } = meansOf(days);
  const size = `${fixed(100 * Math.abs(premium), 1)} points ${premium < 0 ? 'less' : 'more'}`;
  return `On these settings, tranches price ${size} correlation than the names' spreads have shown.`;
}

export function trancheInUse(days: PremiumDay[], wanted?: string): string {
  const labels = trancheLabels(days);
  return labels.find((label) => label === wanted) ?? labels[labels.length - 1];
}

const SKIPPED_COLUMNS: Column<SkippedDay>[] = [
  { header: 'Date', value: ({ date }) => date },
  { header: 'Why', value: ({ reason }) => reason },
];

const leftOutTable = (skipped: SkippedDay[] = []) =>
  skipped.length > 0 && table('Why each date was left out', SKIPPED_COLUMNS, skipped);

/** With the numbers of their tables in Tarashev and Zhu (2008). */
const REGRESSIONS = [
  { key: 'premium', number: '5', title: 'What moves the premium' },
  { key: 'physical', number: '6', title: 'What moves physical correlation' },
  { key: 'spreads', number: '3', title: 'What moves tranche spreads' },
  { key: 'errors', number: '4', title: 'What moves the errors in predicted spreads' },
];

export const PRICED_PARTS: Record<string, Part> = {
  headline: ofDays((days, { ranged, hasRange }) => {
    if (!hasRange) return headline(strikesSentence(strikeMeans(days)));
    // It waits for every day and the range, so that its verdict does not change as they arrive.
    return ranged && headline(`${findingOf(days)} ${rangeSentence(ranged.range)}`);
  }),

  average: ofDays((days, { ranged }) =>
    headline(`${premiumSentence(days)}${ranged ? ` ${intervalSentence(ranged.range)}` : ''}`, { isMinor: true }),
  ),

  planted: ofDays((days, { truth }) => truth && headline(plantedSentence(days), { isMinor: true })),

  range: ofDays(
    (days, { ranged }) =>
      ranged?.curves &&
      chart('The range', charts.rangeChart(ranged.range, meansOf(days).premium), {
        height: 340,
        caption: rangeMethod(ranged.range).text,
      }),
  ),

  curves: ofDays(
    (days, { ranged, index }) =>
      ranged?.curves &&
      chart('Spreads against one correlation', charts.curvesChart(ranged.curves, days[days.length - 1]), {
        asOf: `${index} ${ranged.curves.date}`,
        height: 340,
        caption: `On ${ranged.curves.date}. One correlation fits every tranche only if all the curves cross 100% at the same place.`,
      }),
  ),

  'strike-chart': ofDays((days, { truth }) =>
    days.length > 1
      ? chart('By strike, through time', charts.strikesThroughTime(days, truth !== undefined), { height: 280 })
      : chart('The premium at each strike', charts.strikeBars(days), { height: 280 }),
  ),

  strikes: ofDays((days) =>
    table('By strike', STRIKE_COLUMNS, strikeMeans(days), {
      caption:
        'Base correlation on equal names at the index spread, less the physical correlation. Means are over the days on which the strike has one.',
    }),
  ),

  premium: ofDays((days, { isOneDate, truth }) =>
    isOneDate
      ? chart('The premium', charts.correlationBars(days[0]), { height: 280 })
      : chart('The premium', charts.correlationsThroughTime(days, truth), { isWide: true, height: 270 }),
  ),

  spreads: ofDays((days, { isOneDate }, { tranche: wanted }) => {
    if (isOneDate) return chart('Predicted and observed', charts.spreadsByTranche(days[0]), { height: 280 });
    const tranche = trancheInUse(days, wanted);
    const isOther = wanted !== undefined && wanted !== tranche;
    return chart('Predicted and observed', charts.spreadsThroughTime(days, tranche), {
      height: 260,
      caption: `The ${tranche} tranche.`,
      remarks: isOther ? [doubt('tranche-not-counted', `${wanted} does not count, so ${tranche} is shown.`)] : [],
    });
  }),

  probabilities: ofDays(
    (days, { isOneDate }) =>
      !isOneDate && chart('Mean default probability', charts.probabilitiesThroughTime(days), { height: 260 }),
  ),

  days: ofDays((days) =>
    table('By day', PREMIUM_COLUMNS, days, {
      isWide: true,
      caption: 'The pricing error is the root mean square of the percentage errors at the risk-neutral correlation.',
    }),
  ),

  'left-out': ({ priced }) => leftOutTable(priced?.skipped),

  variants({ varied }) {
    if (!varied || varied.days.length === 0) return undefined;
    const all = variantRows(varied.days);
    const caption = `Over ${counted(varied.days.length, 'day')}. Upfronts are shown as running spreads.`;
    return VARIANT_MEASURES.map((measure) => {
      const { columns, rows } = variantTable(all, measure);
      return table(measure.title, columns, rows, { key: measure.part, isWide: true, caption });
    });
  },

  'variants-left-out': ({ varied }) => leftOutTable(varied?.skipped),

  regressions: ({ regressions = [] }, { neweyWest }) =>
    REGRESSIONS.flatMap(({ key, number, title }) => {
      const rows = coefficientRows(regressions.filter((fit) => fit.table.startsWith(number)));
      const caption = `On weekly means, with a constant and ${neweyWest ? 'Newey-West' : 'ordinary'} errors.`;
      return rows.length > 0 ? table(title, COEFFICIENT_COLUMNS, rows, { key, isWide: true, caption }) : [];
    }),
};
