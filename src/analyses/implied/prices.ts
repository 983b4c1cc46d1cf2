// Any tranche on any pool, under the copula of one tenor.
import { nthColour, trancheColour } from '../../charts/palette.ts';
import type { CdsCheck } from '../../copulas/implied/checkNames.ts';
import type { PoolName } from '../../market/buildPool.ts';
import { editionOn, editionsOf, type PoolEdition } from '../../market/days/editions.ts';
import { inMarket } from '../../market/days/marketOn.ts';
import { setLabel, trancheLabel } from '../../market/quotes.ts';
import { assumption, doubt, isRemark } from '../../market/remarks.ts';
import { byTenor, tenorYears } from '../../market/tenor.ts';
import { bpText } from '../../market/units.ts';
import { tabulate, unique } from '../../math/arrays.ts';
import { IMPLIED_PRICE_COLUMNS, POOL_SIZE_COLUMNS, sensitivityColumns } from '../../tables/impliedResults.ts';
import { spreadColumn } from '../../tables/results.ts';
import type { ImpliedPrice } from '../../tranches/implied/price.ts';
import { impliedInput, otherTenorsOf } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { filesOf, panelsOf } from '../../workspace/selectors.ts';
import { chart, headline, table } from '../core/parts.ts';
import type { Draw, Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { ImpliedWork } from './fits.ts';
import type { Choices } from './options.ts';

/** The parts that are of the chosen pool and tenor. */
export const DEAL_IDS = ['price', 'prices', 'sensitivities', 'names'];

/** The quoted tenors, and the whole years between them. */
function tenorsAmong(quoted: string[]): string[] {
  const [shortest, longest] = [quoted[0], quoted[quoted.length - 1]].map(tenorYears);
  const between = tabulate(Math.floor(longest), (i) => `${i + 1}Y`).filter((tenor) => tenorYears(tenor) > shortest);
  return unique([...quoted, ...between]).sort((a, b) => tenorYears(a) - tenorYears(b));
}

const namesIn = (names: PoolName[]) => names.map(({ name }) => name);

function readPool(source: Source, set: StoredSet, choices: Choices) {
  const { bespokePool, bespokeNames: count, bespokeSpread: spread, diversificationFrom } = choices;
  const file = filesOf(source, 'pool').find(({ name }) => name === bespokePool);
  const names = file && editionOn(editionsOf<PoolEdition>(file.data), set.date)?.names;
  if (!names) return { pool: (count ?? spread) === undefined ? undefined : { count, spread } };
  const panel = panelsOf(source, 'prices', 'spreads').find(({ name }) => name === diversificationFrom);
  for (const used of [file, panel]) if (used) source.file(used.name);
  const index = source.marketOf(set).pool;
  return {
    pool: { names },
    toMeasure: panel && {
      panel: panel.data.panel,
      date: set.date,
      names: namesIn(names),
      indexNames: index && namesIn(index.names),
    },
  };
}

export function readPrices(source: Source, set: StoredSet, choices: Choices, wants: Wants) {
  const { atTenor, coupon, bespokeScaled: scaled, diversification } = choices;
  const otherTenors = otherTenorsOf(source, set).map((other) => source.marketOf(other).set);
  const quoted = [set, ...otherTenors].sort(byTenor).map(({ tenor }) => tenor);
  const tenors = tenorsAmong(quoted);
  const tenor = tenors.find((own) => own === atTenor) ?? set.tenor;
  const tranches = choices.tranches ?? set.tranches.map(({ attach, detach }) => ({ attach, detach }));
  const market = impliedInput(source, set);
  const readDeal = () => {
    const { pool, toMeasure } = readPool(source, set, choices);
    const bespoke = { pool, scaled, diversification, tenor, otherTenors };
    return { toMeasure, ...inMarket(market, { tranches, coupon, sensitivities: wants('sensitivities'), bespoke }) };
  };
  const isRefused = atTenor !== undefined && atTenor !== tenor;
  return {
    quoted,
    tenors,
    tenor,
    tranches,
    asOf: setLabel({ ...set, tenor }),
    deal: wants(...DEAL_IDS) ? readDeal() : undefined,
    sizes: wants('pool-sizes') ? inMarket(market, { tranche: tranches[0] }) : undefined,
    rates: wants('default-rates') ? inMarket(market, { otherTenors, tenors: unique([...quoted, tenor]) }) : undefined,
    refusal:
      isRefused &&
      doubt(
        'tenor-not-offered',
        `The quotes allow ${tenors.join(', ')}, and not ${atTenor}. These are ${tenor} prices.`,
      ),
  };
}

type PriceInputs = ReturnType<typeof readPrices>;

function priced({ toMeasure, set, options }: NonNullable<PriceInputs['deal']>, work: ImpliedWork) {
  const measured = toMeasure && work.result('diversification', toMeasure);
  if (toMeasure && !measured) return undefined;
  const bespoke = { ...options.bespoke, diversification: measured?.ratio ?? options.bespoke.diversification };
  const deal = work.result('implied', { set, options: { ...options, bespoke } });
  const ratio = measured ? [assumption('measured-diversification', measured.summary)] : [];
  return deal && { ...deal, remarks: [...ratio, ...deal.remarks] };
}

export function runPrices(inputs: PriceInputs, work: ImpliedWork) {
  const deal = inputs.deal && priced(inputs.deal, work);
  const sizes = inputs.sizes && work.result('poolSizes', inputs.sizes);
  const rates = inputs.rates && work.result('defaultRates', inputs.rates);
  return { inputs, deal, sizes, rates, remarks: [inputs.refusal, ...(deal?.remarks ?? [])].filter(isRemark) };
}

const CDS_COLUMNS = [
  { header: 'Name', value: ({ name }: CdsCheck) => name },
  { header: 'Tenor', value: ({ tenor }: CdsCheck) => tenor },
  spreadColumn<CdsCheck>('Quoted', ({ quoted }) => quoted),
  spreadColumn<CdsCheck>('Model', ({ model }) => model),
];

function priceText({ parSpread, low, high, ...tranche }: ImpliedPrice): string {
  const bounds =
    low === null || high === null
      ? ''
      : ` Every fit on these scenarios puts it between ${bpText(low)} and ${bpText(high)}.`;
  return `${trancheLabel(tranche)} prices at ${bpText(parSpread)} under the implied copula.${bounds}`;
}

const NO_BOUNDS =
  'There are no bounds where the scenarios are rescaled or interpolated, since they then depend on the fit.';
/** The chart of default rates ends a little beyond this cumulative probability. */
const MOST_SHOWN = 0.98;

export const PRICE_PARTS: Record<string, Draw<ReturnType<typeof runPrices>, Choices>> = {
  price: ({ deal, inputs: { asOf } }) => deal && headline(priceText(deal.tranches[0]), { asOf }),

  prices: ({ deal, inputs: { asOf } }) =>
    deal &&
    table('Prices', IMPLIED_PRICE_COLUMNS, deal.tranches, {
      colourOf: trancheColour,
      caption: deal.tranches[0].low === null ? NO_BOUNDS : undefined,
      isWide: true,
      asOf,
    }),

  sensitivities: ({ deal, inputs: { asOf } }) =>
    deal?.sensitivities &&
    table('Sensitivity to each quote', sensitivityColumns(deal.tranches), deal.sensitivities, {
      caption:
        'The change in par spread when one quote moves, the others hold, and the copula is fitted again on the same scenarios.',
      asOf,
    }),

  names: ({ deal }) => deal?.names && table("The index's names, repriced", CDS_COLUMNS, deal.names),

  'pool-sizes': ({ sizes, inputs }) =>
    sizes &&
    table(`${trancheLabel(inputs.tranches[0])} on other pool sizes`, POOL_SIZE_COLUMNS, sizes.sizes, {
      caption: `Equal names at the index spread, for ${inputs.sizes?.set.tenor}. The Gaussian prices keep the index pool's correlations.`,
      remarks: sizes.remarks,
    }),

  'default-rates'({ rates, inputs: { quoted } }) {
    if (!rates) return undefined;
    const ends = rates.map(
      ({ defaultRates, cumulative }) => defaultRates[cumulative.findIndex((total) => total > MOST_SHOWN)],
    );
    return chart(
      'Default rate by tenor',
      {
        x: { title: 'Cumulative default rate', unit: '%', range: [0, 1.1 * Math.max(...ends)] },
        y: { title: 'Cumulative probability', unit: '%', range: [0, 1.02] },
        series: rates.map(({ tenor, defaultRates, cumulative }, at) => ({
          name: tenor,
          x: defaultRates,
          y: cumulative,
          colour: nthColour(at),
          variant: quoted.includes(tenor) ? 0 : 1,
        })),
      },
      { height: 260, isWide: true },
    );
  },
};
