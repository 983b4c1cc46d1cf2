import { setLabel } from '../../market/quotes.ts';
import { someOf } from '../../market/units.ts';
import { failedDays } from '../../studies/history.ts';
import type { HistorySeries, TrackSeries } from '../../studies/historySeries.ts';
import {
  baseStatistics,
  bidOfferWidths,
  type CorrelationTable,
  quoteRegressions,
  quoteStatistics,
  type Summary,
} from '../../studies/historyStatistics.ts';
import { trackLabel } from '../../studies/tracks.ts';
import { doubt } from '../../market/remarks.ts';
import {
  dayColumns,
  FAILED_DAY_COLUMNS,
  MOMENT_COLUMNS,
  ODD_DAY_COLUMNS,
  regressionColumns,
  WIDTH_COLUMNS,
} from '../../tables/historyResults.ts';
import { chart, type Content, headline, table } from '../core/parts.ts';
import { defineAnalysis } from '../core/record.ts';
import { moveHeadline, moveTable, sinceOffer } from '../shared/move.ts';
import { basisOfTracks, spanText } from '../shared/tracks.ts';
import { byMeasure, correlationChart, trackChart } from './charts.ts';
import { drawnHistories, historyChart } from './bySeries.ts';
import { basesCautions, basesSentence, indexSentence } from './findings.ts';
import { OPTIONS, readHistory, runHistory } from './result.ts';

const degreeOf = ({ quadratic }: { quadratic: boolean }): number => (quadratic ? 2 : 1);

const momentsTable = (subject: string, moments: Summary[]): Content =>
  table(`Moments of ${subject}`, MOMENT_COLUMNS, moments, {
    caption: 'Of levels, across rolls. A normal distribution has a kurtosis of 3.',
    isWide: true,
  });

function matrix(subject: string, correlations: CorrelationTable, { tracks }: HistorySeries): Content {
  const title = `Correlations of ${subject}`;
  if (correlations.names.length === 0)
    return headline(`${title}: none. A correlation needs three dates on which both series move.`, { isMinor: true });
  const spec = correlationChart(
    correlations,
    tracks.map(({ track }) => track),
  );
  return chart(title, spec, {
    caption: 'Each pair is taken over the dates that both series have.',
    height: Math.min(140 + 24 * correlations.names.length, 680),
    isWide: true,
  });
}

export default defineAnalysis({
  id: 'history',
  summary: 'base correlations on every date, with statistics and regressions',
  options: OPTIONS,
  read: readHistory,
  basis: (inputs) => basisOfTracks(inputs, `Base correlation method: ${inputs.method}`),
  tasks: () => import('./tasks.ts'),
  run: runHistory,

  parts: {
    'bases-headline': ({ leading, series, oddDays }) =>
      leading &&
      headline(basesSentence(leading, series), {
        asOf: spanText([leading.track]),
        remarks: basesCautions(leading, series, oddDays),
      }),
    'quotes-headline': ({ leading, series }) =>
      leading && headline(indexSentence(leading, series), { asOf: spanText([leading.track]) }),

    // Skew shows the move. These two serve the command, and pins of release 0.2.
    headline: ({ inputs: { move: read }, move }) =>
      read && move && { ...moveHeadline(read, move), asOf: setLabel(read.pair.after.set) },

    move: ({ inputs: { move: read }, move }) =>
      read && move?.result && { ...moveTable(move.result), asOf: setLabel(read.pair.after.set) },

    'odd-days': ({ oddDays }) => oddDays.length > 0 && table('Odd days', ODD_DAY_COLUMNS, oddDays),

    failures: ({ days }) =>
      failedDays(days).length > 0 && table('Dates that failed', FAILED_DAY_COLUMNS, failedDays(days)),

    bases(result, { chain }) {
      const all = drawnHistories(result, chain);
      return all.flatMap((drawn) => {
        const spec = historyChart(drawn, ({ bases }) => bases, { title: 'Base correlation', unit: '%' });
        const label = trackLabel(drawn.main);
        return spec
          ? chart(`${label} base correlations`, spec, {
              key: label,
              asOf: spanText([drawn.main]),
              height: all.length === 1 ? 300 : 240,
              isWide: true,
            })
          : [];
      });
    },

    days: ({ days }) => table('Base correlations by date', dayColumns(days), days, { isWide: true }),

    quotes: (result, { chain }) =>
      drawnHistories(result, chain).flatMap((drawn) => {
        const linesOf = ({ quotes, indexSpread }: TrackSeries) => [...quotes, indexSpread];
        const label = trackLabel(drawn.main);
        return byMeasure(drawn.pieces.flatMap(linesOf)).flatMap(([measure]) => {
          const spec = historyChart(drawn, (piece) => linesOf(piece).filter((line) => line.measure === measure), {
            title: measure === 'spread' ? 'Spread' : 'Upfront',
          });
          return spec
            ? chart(`${label} ${measure}s`, spec, {
                key: `${label} ${measure}`,
                asOf: spanText([drawn.main]),
                height: 260,
                isWide: true,
              })
            : [];
        });
      }),

    widths({ series }) {
      const widths = bidOfferWidths(series);
      return widths.length > 0
        ? table('Bid-offer widths', WIDTH_COLUMNS, widths, { isWide: true })
        : headline('These quotes have no bids and offers, so there are no widths to show.', { isMinor: true });
    },

    'quote-moments': ({ series }) => momentsTable('quotes', quoteStatistics(series).moments),
    'quote-matrix': ({ series }) => matrix('quotes', quoteStatistics(series).correlations, series),
    'base-moments': ({ series }) => momentsTable('base correlations', baseStatistics(series).moments),
    'base-matrix': ({ series }) => matrix('base correlations', baseStatistics(series).correlations, series),

    regressions({ series }, parameters) {
      const { fits, unfitted } = quoteRegressions(series, degreeOf(parameters));
      const shortfall = `Too few dates with different index spreads to regress ${someOf(unfitted)}.`;
      if (fits.length === 0) return headline(shortfall, { isMinor: true });
      return table('Quotes on the index spread', regressionColumns(degreeOf(parameters)), fits, {
        caption:
          'The standard errors assume independent residuals. Residuals that persist from day to day make them too small. The last column is the residuals’ correlation with the base correlation at the tranche’s detachment.',
        remarks: unfitted.length > 0 ? [doubt('too-few-dates', shortfall)] : [],
        isWide: true,
      });
    },

    residuals({ series }, parameters) {
      const residuals = quoteRegressions(series, degreeOf(parameters)).fits.map((fit) => ({
        ...fit,
        values: fit.residuals,
      }));
      return series.tracks.flatMap(({ track }) =>
        byMeasure(residuals.filter((line) => line.track === trackLabel(track))).map(([measure, lines], _, all) =>
          chart(
            `${trackLabel(track)} residuals of ${measure}s`,
            trackChart(track, series.dates, lines, { title: 'Residual' }),
            { key: `${trackLabel(track)} ${measure}`, asOf: spanText([track]), isWide: all.length === 1 },
          ),
        ),
      );
    },

    'residual-matrix'({ series }, parameters) {
      const { fits, residualCorrelations } = quoteRegressions(series, degreeOf(parameters));
      return fits.length > 0 && matrix('residuals', residualCorrelations, series);
    },
  },

  choices: ({ move }) => ({ since: move && sinceOffer(move) }),
});
