// The parts about the single names alone, which need no quotes.
import { matrixChart } from '../../charts/matrixChart.ts';
import { nthColour } from '../../charts/palette.ts';
import { timeChart } from '../../charts/timeChart.ts';
import { doubt } from '../../market/remarks.ts';
import { percentText } from '../../market/units.ts';
import { ESTIMATOR_TITLES } from '../../studies/premium/triggers.ts';
import { SUMMARY_COLUMNS, summaryRows } from '../../tables/premiumResults.ts';
import { chart, table } from '../core/parts.ts';
import type { Draw } from '../core/record.ts';
import { CORRELATION } from './dayCharts.ts';
import { spanText } from './inputs.ts';
import type { PremiumChoices } from './options.ts';
import type { PremiumResult } from './result.ts';

export const SINGLE_NAME_PARTS: Record<string, Draw<PremiumResult, PremiumChoices>> = {
  'mean-correlation'({ names, file }) {
    if (!names) return undefined;
    const { dates, correlations } = names.summary;
    const lines = correlations.map(({ estimator, daily }, at) => ({
      name: ESTIMATOR_TITLES[estimator],
      y: daily,
      colour: nthColour(at),
      variant: at,
    }));
    const extras = { asOf: spanText(file, dates), isWide: true };
    return chart('Mean pairwise correlation', timeChart(dates, CORRELATION, lines), extras);
  },

  summary: ({ names, file }) =>
    names &&
    table('Summary', SUMMARY_COLUMNS, summaryRows(names.summary), {
      asOf: spanText(file, names.summary.dates),
      isWide: true,
      caption: "By day: of the daily means across names. By name or pair: of each one's mean through time.",
    }),

  matrix({ names, file }, { matrixDate }) {
    if (!names?.matrix) return undefined;
    const { matrix, date } = names;
    const isOther = matrixDate !== undefined && matrixDate !== date;
    return chart('Physical correlations', matrixChart(matrix, 'Name', 'Correlation'), {
      asOf: `${file}, ${date}`,
      isWide: true,
      height: 440,
      caption: `Their mean is ${percentText(matrix.meanCorrelation, 1)}.`,
      remarks: isOther ? [doubt('no-matrix-on-date', `${matrixDate} has no matrix, so that of ${date} is shown.`)] : [],
    });
  },
};
