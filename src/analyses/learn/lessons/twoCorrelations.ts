import type { ChartSpec, Series } from '../../../charts/spec.ts';
import { percentText } from '../../../market/units.ts';
import type { Point } from '../../../math/roots.ts';
import { chart, headline } from '../../core/parts.ts';
import { defineLesson, sliderOption, withQuoteText } from '../lesson.ts';

const curve = (name: string, points: Point[], colour: Series['colour']): Series => ({
  name,
  colour,
  x: points.map(({ x }) => x),
  y: points.map(({ y }) => y),
});

export const twoCorrelations = defineLesson({
  options: {
    quote: sliderOption(
      { label: 'Quote of the 3–6% tranche', help: 'two-correlations: of the 3-6% tranche', unit: 'bp', default: 0.018 },
      [0.003, 0.028, 0.0005],
    ),
  },
  asOf: ({ quote }) => withQuoteText(quote),
  run: ({ quote }, work) => work.result('mezzanineCurves', quote),
  parts: {
    'two-correlations-headline': ({ compound, base }) =>
      headline(
        `Compound correlation: ${compound.map((root) => percentText(root, 1)).join(' or ') || 'none'}. Base correlation: ${base === null ? 'none' : percentText(base, 1)}.`,
      ),

    'two-correlations-spread'({ flat, byBase, compound, base }, { quote }) {
      const met = (name: string, correlations: number[], colour: Series['colour']): Series => ({
        name,
        colour,
        x: correlations,
        y: correlations.map(() => quote),
        style: 'markers',
        isUnlisted: true,
      });
      const spec: ChartSpec = {
        x: { title: 'Correlation', unit: '%', range: [0, 1] },
        y: { title: 'Fair spread', unit: 'bp', range: [0, 0.032] },
        series: [
          curve('One correlation', flat, 'blue'),
          curve('Base correlation at 6%', byBase, 'orange'),
          { name: 'The quote', x: [0, 1], y: [quote, quote], colour: 'ink', variant: 1 },
          met('Compound', compound, 'blue'),
          met('Base', base === null ? [] : [base], 'orange'),
        ],
      };
      return chart('The 3–6% spread', spec, { height: 400 });
    },
  },
});
