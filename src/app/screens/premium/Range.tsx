import { Arrival } from '../../components/Arrival.tsx';
import { meansOf } from '../../../studies/premium/comparison.ts';
import { inMarket } from '../../../market/days/marketOn.ts';
import { rangeMarkets, type SpreadCurves } from '../../../studies/premium/choices.ts';
import { premiumSentence } from '../../../studies/premium/comparison.ts';
import { inJobs, type PremiumDay } from '../../../studies/premium/days.ts';
import {
  intervalSentence,
  premiumRange,
  rangeMethod,
  rangeSentence,
  type PremiumRange,
} from '../../../studies/premium/range.ts';
import { Chart } from '../../charts/Chart.tsx';
import { nthColour } from '../../../charts/palette.ts';
import type { ChartSpec, Series } from '../../../charts/spec.ts';
import { useChunks } from '../../jobs/useChunks.ts';
import { plantedSentence } from './ByStrike.tsx';
import type { Study } from './study.ts';

function rangeChart({ rows, interval, dates }: PremiumRange, premium: number): ChartSpec {
  // A category axis runs upwards.
  const found = rows.filter((row) => row.premium !== null).reverse();
  const own = 'As chosen';
  return {
    x: { title: 'Premium', unit: '%', includesZero: true },
    y: { title: 'Choice', type: 'category' },
    series: [
      {
        name: 'One choice changed',
        x: found.map((row) => row.premium),
        y: found.map((row) => (row.dates < dates ? `${row.label} (${row.dates} of ${dates})` : row.label)),
        colour: 'blue',
        style: 'markers',
        isUnlisted: true,
      },
      { name: '95% interval', x: [interval.low, interval.high], y: [own, own], colour: 'green', style: 'line' },
      { name: own, x: [premium], y: [own], colour: 'green', style: 'markers', isUnlisted: true },
    ],
  };
}

const curvesChart = ({ correlations, tranches }: SpreadCurves, { physical, riskNeutral }: PremiumDay): ChartSpec => ({
  x: { title: 'Correlation', unit: '%' },
  y: { title: 'Spread over the observed', unit: '%', range: [0, 3] },
  series: [
    ...tranches.map(({ tranche, observed, spreads }, i): Series => ({
      name: tranche,
      x: correlations,
      y: spreads.map((spread) => spread / observed),
      colour: nthColour(i),
      style: 'smooth',
    })),
    { name: 'Observed', x: correlations, y: correlations.map(() => 1), colour: 'ink', variant: 1, style: 'line' },
  ],
  marks: [
    { from: physical, colour: 'blue' },
    { from: riskNeutral, colour: 'orange' },
  ],
});

interface Props {
  study: Study;
  days: PremiumDay[];
  /** The range waits for every day, since it is measured from their mean. */
  isComplete: boolean;
}

/** The headline, and the two charts that say how far to trust it. */
export function Range({ study: { panel, markets, options, truth }, days, isComplete }: Props) {
  const chosen = isComplete ? rangeMarkets(markets, days) : [];
  const choices = useChunks(
    'premiumChoices',
    inJobs(chosen).map((own) => ({ panel, markets: own.map((market) => inMarket(market, {})), options })),
  );
  const range = isComplete && choices.isComplete ? premiumRange(days, choices.items) : undefined;
  const curves = choices.items.at(-1)?.curves;
  return (
    <>
      <p className="headline wide">
        {range
          ? rangeSentence(range)
          : 'The range is not yet known, so the figure below is only one choice among several.'}
      </p>
      <p className="wide">
        {premiumSentence(days)} {range && intervalSentence(range)}
      </p>
      {truth && <p className="wide">{plantedSentence(days)}</p>}
      {isComplete && (
        <Arrival of={choices} total={chosen.length} noun="dates of the range">
          {range && curves && (
            <>
              <Chart
                title="The range"
                height={340}
                spec={rangeChart(range, meansOf(days).premium)}
                caption={rangeMethod(range).text}
              />
              <Chart
                title="Spreads against one correlation"
                height={340}
                spec={curvesChart(curves, days[days.length - 1])}
                caption={`On ${curves.date}. One correlation fits every tranche only if all the curves cross 100% at the same place. The blue upright is the physical correlation, and the orange the risk-neutral.`}
              />
            </>
          )}
        </Arrival>
      )}
    </>
  );
}
