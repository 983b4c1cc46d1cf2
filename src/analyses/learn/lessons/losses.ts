// The two lessons that draw a pool's loss: under one correlation, and in two worlds.
import { trancheColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { INDEX_NAMES } from '../../../market/assumptions.ts';
import { trancheLabel } from '../../../market/quotes.ts';
import { bpText, percentText } from '../../../market/units.ts';
import { sum } from '../../../math/arrays.ts';
import type { LossOutcome } from '../../../studies/lessons.ts';
import { type Column, figureColumn } from '../../../tables/columns.ts';
import { chart, headline, table } from '../../core/parts.ts';
import { defineLesson, sliderOption } from '../lesson.ts';

const SHOWN_LOSS = 0.3;
/** The 12–22%. */
const SENIOR = 4;

function lossChart({ losses, probabilities, tranches }: LossOutcome) {
  const x = losses.filter((loss) => loss <= SHOWN_LOSS);
  const colours = x.map((loss) => trancheColour(tranches.find(({ detach }) => loss < detach) ?? tranches[0]));
  const spec: ChartSpec = {
    x: { title: 'Pool loss in five years', unit: '%' },
    y: { title: 'Probability', unit: '%', type: 'log', range: [1e-4, 1], ticks: [1e-4, 1e-3, 0.01, 0.1, 1] },
    series: [{ name: 'Probability', x, y: probabilities.slice(0, x.length), style: 'bars', colour: 'blue', colours }],
  };
  return chart("The pool's loss", spec, { height: 205 });
}

function oddsText({ losses, probabilities, tranches }: LossOutcome): string {
  const senior = tranches[SENIOR];
  // 25 defaults lose just 12%, to within rounding, and leave the tranche whole.
  const reached = sum(probabilities.filter((_, at) => losses[at] > senior.attach + 1e-9));
  return `The chance of no defaults is ${percentText(probabilities[0], 1)}, and of a loss to the ${trancheLabel(senior)} is ${percentText(reached, 1)}.`;
}

const COLUMNS: Column<LossOutcome['tranches'][number]>[] = [
  { header: 'Tranche', value: trancheLabel },
  figureColumn('Fair spread', 1, (row) => row.parSpread, 'bp'),
  figureColumn('Expected loss', 2, (row) => row.expectedLoss, '%'),
];

const trancheTable = ({ tranches }: LossOutcome) => table('Tranches', COLUMNS, tranches, { colourOf: trancheColour });

export const losses = defineLesson({
  options: {
    correlation: sliderOption(
      { label: 'Correlation', help: 'losses: of all names', unit: '%', default: 0.1 },
      [0, 0.9, 0.01],
    ),
    indexSpread: sliderOption(
      { label: 'Index spread', help: 'losses: of the index', unit: 'bp', default: 0.006 },
      [0.002, 0.02, 0.0005],
    ),
  },
  asOf: ({ correlation, indexSpread }) =>
    `${INDEX_NAMES} equal names at ${bpText(indexSpread, 0)}, with a correlation of ${percentText(correlation, 0)}`,
  run: (values, work) => work.result('lossesAt', values),
  parts: {
    'losses-headline': (outcome) => headline(oddsText(outcome)),
    'losses-pool': (outcome) => lossChart(outcome),
    'losses-tranches': (outcome) => trancheTable(outcome),
  },
});

export const scenarios = defineLesson({
  options: {
    chance: sliderOption(
      { label: 'Chance of the crisis', help: 'scenarios: of the crisis', unit: '%', default: 0.02 },
      [0, 0.05, 0.0025],
    ),
    crisisHazard: sliderOption(
      {
        label: 'Yearly default rate in the crisis',
        help: 'scenarios: the default rate in the crisis',
        unit: '%',
        default: 0.06,
      },
      [0.01, 0.12, 0.005],
    ),
  },
  asOf: ({ chance, crisisHazard }) =>
    `${INDEX_NAMES} equal names, with a ${percentText(chance)} chance that ${percentText(crisisHazard, 1)} default a year`,
  run: (values, work) => work.result('twoWorlds', values),
  parts: {
    'scenarios-headline': ({ calmHazard, tranches: { [SENIOR]: senior } }) =>
      headline(
        `The ${trancheLabel(senior)} is worth ${bpText(senior.parSpread, 1)}. In the calm world ${percentText(calmHazard)} default a year.`,
      ),
    'scenarios-pool': (worlds) => lossChart(worlds),
    'scenarios-tranches': (worlds) => trancheTable(worlds),
  },
});
