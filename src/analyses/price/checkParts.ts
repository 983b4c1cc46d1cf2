// The parts of Price's tabs Models and Arbitrage.
import { levelText, trancheLabel } from '../../market/quotes.ts';
import { bpText, fixed } from '../../market/units.ts';
import { extent, groupBy, unique } from '../../math/arrays.ts';
import { type Column, figureColumn, percentColumn, unitScale } from '../../tables/columns.ts';
import { BOUND_COLUMNS, TRANCHELET_CHECK_COLUMNS } from '../../tables/pricingResults.ts';
import { spreadColumn } from '../../tables/results.ts';
import type { CopulaFit } from '../../tranches/copulaFit.ts';
import type { TrancheletCheck } from '../../valuation/tranchelets.ts';
import { chart, type Content, headline, table } from '../core/parts.ts';
import { forEachTranche } from '../shared/amounts.ts';
import type { PriceResult } from './result.ts';
import type { Compared } from './tasks.ts';

const modelColumn: Column<{ title: string }> = { header: 'Model', value: ({ title }) => title };

interface ModelSpread extends Pick<Compared, 'title' | 'unmapped'> {
  spread: number;
}

/** On the index's own pool there is nothing to map, so mappings that agree to the digits shown are one model. */
function distinctModels(priced: ModelSpread[]): ModelSpread[] {
  const groups = [...groupBy(priced, ({ title, unmapped = title }) => unmapped)];
  const agree = groups.every(([, own]) => unique(own.map(({ spread }) => bpText(spread))).length === 1);
  return agree ? groups.map(([title, [{ spread }]]) => ({ title, spread })) : priced;
}

/** Draws each tranche's par spreads, under the models that price it. */
const bySpreads =
  (draw: (priced: ModelSpread[], deal: string) => Content) =>
  ({ models = [], tranches, unmodelled: { underlying } }: PriceResult) =>
    forEachTranche(tranches, (tranche, at) => {
      const priced = models.flatMap(({ title, unmapped, prices }) =>
        prices ? { title, unmapped, spread: prices.tranches[at].parSpread } : [],
      );
      return priced.length > 0 && draw(distinctModels(priced), `${trancheLabel(tranche)} ${underlying}`);
    });

/** Each miss is in the unit of its quote, to the hundredth that quotes are shown to. */
const missColumns = ({ fits }: CopulaFit): Column<CopulaFit>[] =>
  fits.map(({ style, quote, ...strikes }, at) =>
    figureColumn(`${trancheLabel(strikes)} at ${levelText(style, quote)}`, 2, (fit) =>
      Number(fixed((fit.fits[at].model - quote) * unitScale(style === 'upfront' ? '%' : 'bp'), 2)),
    ),
  );

const FAULT_TEXTS: Record<TrancheletCheck['faults'][number], string> = {
  negative: 'a negative spread',
  rising: "a spread above its junior's",
  'falls with time': 'an expected loss that falls with time',
};

const pointsOf = (rows: TrancheletCheck[]) => ({
  x: rows.map(({ detach }) => detach),
  y: rows.map(({ parSpread }) => parSpread),
});

type Draw = (result: PriceResult) => Content | Content[] | false | undefined;

/** Parts that rest on no one model, and whose assumptions name none. */
const underNoModel = (parts: Record<string, Draw>): Record<string, Draw> =>
  Object.fromEntries(
    Object.entries(parts).map(([id, draw]) => [
      id,
      (result: PriceResult) =>
        [draw(result) || []].flat().map((content) => ({ ...content, assumptions: result.unmodelled.assumptions })),
    ]),
  );

const disagreement = bySpreads((priced, deal) => {
  const { low, high } = extent(priced.map(({ spread }) => spread));
  return headline(`${deal} prices from ${bpText(low)} to ${bpText(high)} across ${priced.length} models.`);
});

export const MODEL_PARTS = underNoModel({
  // The last models to arrive are often the extremes.
  disagreement: (result) => result.hasAllModels && disagreement(result),

  'by-model': bySpreads((priced) =>
    chart(
      'Par spread by model',
      {
        x: { title: 'Par spread', unit: 'bp' },
        y: { title: 'Model', type: 'category' },
        series: [
          {
            name: 'Par spread',
            x: priced.map(({ spread }) => spread).reverse(),
            y: priced.map(({ title }) => title).reverse(),
            colour: 'blue',
            style: 'markers',
          },
        ],
      },
      { isWide: true, height: 90 + 22 * Math.max(priced.length, 10) },
    ),
  ),

  models: ({ models, tranches }: PriceResult) =>
    forEachTranche(tranches, (_, at) => {
      const columns: Column<Compared>[] = [
        modelColumn,
        spreadColumn('Par spread', ({ prices }) => prices?.tranches[at].parSpread ?? 'none'),
        percentColumn('Expected loss', ({ prices }) => prices?.tranches[at].expectedLoss),
      ];
      return models && table('Every mapping and model', columns, models, { isWide: true });
    }),

  misses({ models = [] }: PriceResult) {
    const fits = models.flatMap(({ title, prices }) => (prices?.fit ? { ...prices.fit, title } : []));
    return (
      fits.length > 0 &&
      table<CopulaFit & { title: string }>(
        'By how much the fitted copulas miss the quotes',
        [modelColumn, ...missColumns(fits[0])],
        fits,
        {
          isWide: true,
          caption: "The model's level less the quote, in the quote's own unit.",
        },
      )
    );
  },
});

const BOUND_PARTS = underNoModel({
  consistency: ({ bounds }: PriceResult) => bounds && headline(bounds.summary),

  bounds: ({ bounds, isOnIndex }: PriceResult) =>
    bounds &&
    table('Model-free bounds', BOUND_COLUMNS, bounds.tranches, {
      isWide: true,
      caption: isOnIndex
        ? undefined
        : "These are for the deal's strikes on the index's own pool and tenor. The quotes bound nothing on another pool.",
    }),
});

export const ARBITRAGE_PARTS = {
  ...BOUND_PARTS,

  'tranchelet-spreads'({ tranchelets }: PriceResult) {
    if (!tranchelets) return undefined;
    const faulty = tranchelets.filter(({ faults }) => faults.length > 0);
    const isPositive = tranchelets.every(({ parSpread }) => parSpread > 1e-6);
    return chart(
      "Tranchelets on the deal's pool",
      {
        x: { title: 'Detachment of a tranche 1% wide', unit: '%' },
        y: { title: 'Par spread', unit: 'bp', type: isPositive ? 'log' : 'linear' },
        series: [
          { name: 'Par spread', ...pointsOf(tranchelets), colour: 'blue', style: 'dotted-line' },
          { name: 'Arbitrage in the model', ...pointsOf(faulty), colour: 'red', style: 'markers', variant: 4 },
        ],
      },
      {
        isWide: true,
        height: 280,
        caption:
          faulty.length > 0
            ? `The model prices ${faulty.length} of ${tranchelets.length} with an arbitrage of its own: ${unique(
                faulty.flatMap(({ faults }) => faults),
              )
                .map((fault) => FAULT_TEXTS[fault])
                .join(', or ')}.`
            : `The model prices all ${tranchelets.length} with no arbitrage.`,
      },
    );
  },

  tranchelets: ({ tranchelets }: PriceResult) =>
    tranchelets && table('Tranchelets', TRANCHELET_CHECK_COLUMNS, tranchelets, { isWide: true }),
};
