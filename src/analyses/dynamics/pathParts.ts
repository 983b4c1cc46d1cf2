// The parts about whole panels: their DECO paths, and their mean spreads.
import { type Colour, nthColour, SKEW_COLOUR } from '../../charts/palette.ts';
import type { Axis, Series } from '../../charts/spec.ts';
import { correlationLine } from '../../charts/timeChart.ts';
import { comovement, type NamedPath } from '../../series/comovement.ts';
import type { Column } from '../../tables/columns.ts';
import { comovementColumns, DECO_COLUMNS, pathSentence } from '../../tables/dynamicsResults.ts';
import { chart, headline, table } from '../core/parts.ts';
import type { Draw } from '../core/record.ts';
import type { DynamicsChoices } from './options.ts';
import type { DynamicsResult, FittedPanel } from './result.ts';

/** By a panel's title. A command's panels may have others. */
const KNOWN_PANELS = new Map<string, { colour: Colour; subject: string }>([
  ['CDS', { colour: 'blue', subject: 'CDS spreads' }],
  ['Equity', { colour: 'green', subject: 'shares' }],
  ['Second CDS', { colour: 'purple', subject: "the second index's spreads" }],
  ['Second equity', { colour: 'sky', subject: "the second index's shares" }],
]);

const colourOf = (title: string, at: number): Colour => KNOWN_PANELS.get(title)?.colour ?? nthColour(at);

const DATES = { title: 'Date', type: 'date' } as const;
/** A path with fewer points than this has them marked. */
const FEW_POINTS = 30;

const ESTIMATE_COLUMNS: Column<FittedPanel>[] = [
  { header: 'Panel', value: ({ title }) => title },
  ...DECO_COLUMNS.map((column) => ({ ...column, value: ({ fit }: FittedPanel) => column.value(fit) })),
];

const truthOf = ({ truth }: DynamicsResult): NamedPath[] => (truth ? [{ name: 'True, simulated', points: truth }] : []);

export const strikeInUse = ({ bases }: DynamicsResult, strike: number) => Math.min(strike, bases.paths.length - 1);

export function comovementTable(result: DynamicsResult) {
  const decos = result.fitted.map(({ title, fit }) => ({ name: `${title} DECO`, points: fit.path }));
  const rows = comovement([...decos, ...result.bases.paths, ...truthOf(result)]);
  return { columns: comovementColumns(rows.length > 1 ? decos : []), rows };
}

function estimatesCaption(fitted: FittedPanel[]): string {
  const errors = "± is one standard error. It takes the names' own fits as known.";
  const drifting = fitted.filter(({ fit }) => fit.alpha + fit.beta >= 1).map(({ title }) => title);
  return drifting.length === 0
    ? errors
    : `For ${drifting.join(' and ')}, alpha + beta is 1 or more. The path is still a valid correlation, but the model has no long-run level for a forecast to return to. “Keep alpha + beta below 1” gives it one. ${errors}`;
}

function pathSeries(result: DynamicsResult, { strike, hasRolling }: DynamicsChoices): Series[] {
  const base = result.bases.paths.at(strikeInUse(result, strike));
  const style = base && base.points.length < FEW_POINTS ? 'dotted-line' : 'line';
  return [
    ...result.fitted.flatMap(({ title, fit }, at) => [
      correlationLine(`${title} DECO`, fit.path, colourOf(title, at)),
      ...(fit.forecast.length > 0
        ? [{ ...correlationLine(`${title} forecast`, fit.forecast, colourOf(title, at), 1), isUnlisted: true }]
        : []),
      ...(hasRolling ? [correlationLine(`${title} rolling mean`, fit.rolling, colourOf(title, at), 2)] : []),
    ]),
    ...(base ? [{ ...correlationLine(base.name, base.points, SKEW_COLOUR), style } as const] : []),
    ...truthOf(result).map(({ name, points }) => correlationLine(name, points, 'red', 4)),
  ];
}

const meansChart =
  (title: string, level: 'spread' | 'intensity', y: Axis, caption: string) =>
  ({ means }: DynamicsResult) =>
    means.length > 0 &&
    chart(
      title,
      {
        x: DATES,
        y: { ...y, includesZero: true },
        series: means.map(({ title: name, days }, at) => ({
          name,
          x: days.map(({ date }) => date),
          y: days.map((day) => day[level]),
          colour: colourOf(name, at),
        })),
      },
      { isWide: true, height: 260, caption },
    );

export const PANEL_PARTS: Record<string, Draw<DynamicsResult, DynamicsChoices>> = {
  headline({ fitted }) {
    const sentences = fitted.map(({ title, fit }) => pathSentence(KNOWN_PANELS.get(title)?.subject ?? title, fit));
    return fitted.length > 0 && headline(sentences.join(' '));
  },

  paths: (result, choices) =>
    result.fitted.length > 0 &&
    chart(
      'Correlation through time',
      { x: DATES, y: { title: 'Correlation', unit: '%', includesZero: true }, series: pathSeries(result, choices) },
      {
        isWide: true,
        height: 340,
        caption: choices.horizon > 0 ? 'The dashed end is the forecast.' : undefined,
      },
    ),

  estimates: ({ fitted }) =>
    fitted.length > 0 &&
    table('DECO estimates', ESTIMATE_COLUMNS, fitted, {
      isWide: true,
      caption: estimatesCaption(fitted),
    }),

  comovement(result) {
    const { columns, rows } = comovementTable(result);
    if (rows.length === 1)
      return (
        result.fitted.length > 0 &&
        table('Moments of the path', columns, rows, {
          isWide: true,
          caption: 'To see what it moves with, load a second history, or tranche quotes of the same dates.',
        })
      );
    const caption =
      "Correlations of the paths' levels, over the dates that each pair shares. Paths that trend can agree by chance.";
    return result.fitted.length > 0 && table('Co-movement', columns, rows, { isWide: true, caption });
  },

  'mean-spread': meansChart(
    'Mean spread',
    'spread',
    { title: 'Spread', unit: 'bp' },
    'Over the names quoted on each day, so it jumps when a wide name comes or goes.',
  ),

  'mean-intensity': meansChart(
    'Mean default intensity',
    'intensity',
    { title: 'Intensity', unit: '%' },
    'The yearly rate of default that each spread pays for.',
  ),
};
