// Columns that measure different things are no panel of names, however alike their layout.
import type { NamedSeries } from '../../market/records.ts';
import { someOf } from '../../market/units.ts';
import { extent, groupBy, thinned } from '../../math/arrays.ts';
import { present, quantile } from '../../math/statistics.ts';
import { tenorOfHeader, wordsOf } from '../cells/headers.ts';
import type { Sheet } from '../sheet.ts';
import type { Measure } from '../types.ts';
import type { SeriesCells } from './panelSeries.ts';

/** What a header says that its column measures, where that is no name's spread, price or return. */
const OTHER_MEASURES: [string, RegExp][] = [
  ['a recovery', /\b(recovery|recov|lgd)\b/],
  ['a probability', /\b(probability|prob|hazard|edf)\b|^pd( \d+y)?$/],
  [
    'an interest rate',
    /\b(rates?|yields?|libor|euribor|sofr|estr|eonia|sonia|ois|t ?bill|bund|fed ?funds|term spread|ted spread|slope)\b|^(us )?treasury\b(?! wine)|^(dgs|ust|us|gs) ?\d+ ?y?r?$/,
  ],
  [
    'an economic series',
    /\b(gdp|cpi|ppi|pmi|inflation|unemployment|unrate|industrial production|indpro|debt|deficit|reserves|sentiment|exchange|fx|eur ?usd|brent|wti|oil price)\b|^(oil|gold|m2)$/,
  ],
  ['a volatility', /\b(vix|vstoxx|v2x|volatility|implied vol)\b/],
  [
    'a measure of a firm or a contract',
    /\b(market cap\w*|mkt cap|leverage|duration|(cs|dv|pv) ?01|coupon|volume|rating|depth|contributors|notional)\b/,
  ],
];

const measureInHeader = (header: string): string | undefined =>
  OTHER_MEASURES.find(([, words]) => words.test(wordsOf(header)))?.[0];

export const isOtherMeasure = (header: string): boolean => measureInHeader(header) !== undefined;

/** Among more names than this, an odd one is likelier a ticker or a stale quote than another measure. */
const FEW_SERIES = 12;
const SAMPLED_DATES = 200;
const LEAST_DATES = 10;
/** The ratio of typical sizes beyond which two series are not alike. Spreads lie closer together than share prices. */
const APART = { spreads: 150, other: 5000 };

interface Shape {
  size: number;
  isSigned: boolean;
  isConstant: boolean;
}

function shapeOf({ values }: NamedSeries): Shape | undefined {
  const sample = thinned(present(values), SAMPLED_DATES);
  if (sample.length < LEAST_DATES) return undefined;
  const { low, high } = extent(sample);
  const size = quantile(
    sample.map(Math.abs).sort((a, b) => a - b),
    0.5,
  );
  return { size, isSigned: sample.filter((value) => value < 0).length > sample.length / 5, isConstant: low === high };
}

/** For each series, what sets it apart from a name's history, if anything does. */
function oddities(series: NamedSeries[], measure?: Measure): (string | undefined)[] {
  const isFew = series.length <= FEW_SERIES;
  const shapes = series.map((own) => (isFew ? shapeOf(own) : undefined));
  const sizes = shapes.flatMap((shape) => (shape && shape.size > 0 ? shape.size : [])).sort((a, b) => a - b);
  const typical = sizes[sizes.length >> 1];
  const apart = measure === 'spreads' ? APART.spreads : APART.other;
  const hasLevels = shapes.some((shape) => shape && !shape.isSigned && !shape.isConstant && shape.size > 5 * sizes[0]);
  return series.map(({ name }, i) => {
    // A company may be called anything, and a ticker may spell any short word.
    const isCompany =
      /\b(inc|corp|co|plc|ltd|ag|sa|nv|group|holdings?|equity|cds)\b/i.test(name) ||
      (!isFew && /^[A-Z]{1,4}$/.test(name));
    const shape = shapes[i];
    if (!isCompany && !tenorOfHeader(name) && measureInHeader(name)) return measureInHeader(name);
    if (shape?.isSigned && hasLevels) return 'a change, by its signs';
    if (
      shape?.isConstant &&
      series.length > 2 &&
      /^0?\.[234]5?$|^[234][05]$/.test(String(measure === 'spreads' ? shape.size * 1e4 : shape.size))
    )
      return 'a constant';
    return shape && (shape.size > apart * typical || (shape.size > 0 && shape.size < typical / apart))
      ? 'of quite another size'
      : undefined;
  });
}

export function checkNatures(sheet: Sheet, cells: SeriesCells[], series: NamedSeries[], measure?: Measure): void {
  if (series.length < 2 || cells[0].column === cells[1].column) return;
  const odd = oddities(series, measure);
  if (groupBy(odd, (nature) => nature).size < 2) return;
  const others = cells.filter((_, i) => odd[i]);
  const names = cells.filter((_, i) => !odd[i]);
  const ignoring = Object.fromEntries(others.map(({ column }) => [sheet.keys[column], 'ignore']));
  const alone = (names.length > 0 ? names : cells).slice(0, 4).map(({ name, column }) => ({
    label: `One name: use ${name}`,
    options: { columns: { [sheet.keys[column]]: 'quote' } },
  }));
  const reasons = cells.flatMap(({ name }, i) => (odd[i] ? `"${name}" is ${odd[i]}` : []));
  sheet.doubt(
    'fields',
    `These columns do not measure one thing, as the names of a panel do: ${someOf(reasons, 4)}. Are the others fields of one name, or names?`,
    [
      ...(names.length > 1
        ? [
            {
              label: `Leave out ${someOf(
                others.map(({ name }) => name),
                3,
              )}`,
              options: { columns: ignoring },
            },
          ]
        : []),
      ...(names.length <= 4 ? alone : []),
    ],
  );
}
