// The parts that rest on counts of any events: estimates, their intervals, and the estimators' bias.
import { matrixChart } from '../../charts/matrixChart.ts';
import { hasCounts } from '../../events/history.ts';
import { toPercent } from '../../market/units.ts';
import {
  BIAS_COLUMNS,
  clusteringSentence,
  comparisonTable,
  estimateSentence,
  INTERVAL_COLUMNS,
  MATRICES,
} from '../../tables/eventResults.ts';
import { chart, headline, table } from '../core/parts.ts';
import { biasChart, intervalChart, ratesChart } from './charts.ts';
import { andAlso, type EventParts, onCounts, stating } from './statements.ts';

const ESTIMATES: EventParts = {
  headline({ inputs: { listed }, counts, found, isIdentified }, { barrier }) {
    if (!counts || !found) return undefined;
    if (!isIdentified)
      return headline(
        hasCounts(counts)
          ? 'These counts identify no correlation. A group needs at least two periods, and some events.'
          : 'These rates identify no correlation.',
      );
    const event = listed ? 'defaults' : `sees its shares fall to ${toPercent(barrier)}% of their starting price`;
    return headline(clusteringSentence(found, event) ?? 'These counts do not say whether firms fail together.');
  },

  estimate: ({ found, isIdentified }) => found && isIdentified && headline(estimateSentence(found), { isMinor: true }),

  matrix({ found, isIdentified }, { matrix }) {
    if (!found || !isIdentified || found.groups.length < 2) return undefined;
    const { part, title, digits } = MATRICES[matrix];
    const names = found.groups.map(({ name }) => name);
    const spec = matrixChart({ names, rows: found[part] }, 'Group', title, { hasDiagonal: true, digits });
    return chart('By group', spec, { isWide: true, height: Math.min(130 + 22 * names.length, 560) });
  },

  estimators({ counts, all, isIdentified }) {
    if (!counts || !all || !isIdentified) return undefined;
    const { columns, rows } = comparisonTable(all);
    return hasCounts(counts)
      ? table('The three estimators', columns, rows, {
          isWide: true,
          caption:
            "The probability, the event correlation and the asset correlation by pairs are the joint default estimator's.",
        })
      : table('The asymptotic estimator', columns, rows, { isWide: true });
  },

  rates: ({ counts }) => counts && chart('Event rates', ratesChart(counts), { isWide: true, height: 280 }),
};

const INTERVALS: EventParts = {
  'interval-chart': ({ intervals, isIdentified }) =>
    intervals &&
    isIdentified &&
    chart('Estimates and their 90% intervals', intervalChart(intervals), { isWide: true, height: 300 }),

  intervals: ({ intervals, isIdentified }) =>
    intervals &&
    isIdentified &&
    table('Bootstrap intervals', INTERVAL_COLUMNS, intervals, {
      isWide: true,
      caption:
        'Each draw is a history whose periods are drawn from yours. A draw that identifies nothing for a group does not count for it.',
    }),
};

const BIAS: EventParts = {
  'bias-chart'({ counts, bias, isIdentified }) {
    if (!counts || !bias || !isIdentified) return undefined;
    const isGrouped = counts.groups.length > 1;
    const within = chart('Within groups', biasChart(bias, 'within'), {
      key: 'within',
      isWide: !isGrouped,
      height: 280,
    });
    return isGrouped
      ? [within, chart('Between groups', biasChart(bias, 'between'), { key: 'between', height: 280 })]
      : within;
  },

  bias: ({ bias, isIdentified }) =>
    bias &&
    isIdentified &&
    table('Bias at your sample size', BIAS_COLUMNS, bias, {
      isWide: true,
      caption: 'Simulated histories with your periods, cohort sizes and event rates, and known correlations.',
    }),
};

const drawing = (what: string, noun: string, parts: EventParts) =>
  stating((inputs) => {
    const { draws, seed = 1 } = inputs.drawing;
    return andAlso(onCounts(inputs), `${what}: ${draws} ${noun}, seed ${seed}`);
  }, parts);

export const PARTS_ON_COUNTS: EventParts = {
  ...stating(onCounts, ESTIMATES),
  ...drawing('Bootstrap', 'draws', INTERVALS),
  ...drawing('Simulation', 'histories', BIAS),
};
