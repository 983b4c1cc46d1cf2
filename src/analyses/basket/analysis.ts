import { COPULA_FAMILIES, FAMILY_NAMES, type FamilyName } from '../../copulas/families.ts';
import { assumption } from '../../market/remarks.ts';
import { bpText } from '../../market/units.ts';
import { modelText } from '../../tables/modelText.ts';
import { RANK_COLUMNS } from '../../tables/pricingResults.ts';
import type { BasketRequest } from '../../valuation/basket.ts';
import type { AnyModel } from '../../valuation/request.ts';
import { choiceOption, numberOption } from '../core/options.ts';
import { chart, headline, table } from '../core/parts.ts';
import { defineAnalysis } from '../core/record.ts';
import { requiredSet } from '../core/source.ts';
import { basisOn, dealChecks, type DealInputs, marketRequest, poolOffers } from '../shared/deal.ts';
import { CORRELATION, POOL_OPTIONS } from '../shared/dealOptions.ts';
import { oddDayRemark } from '../shared/oddQuotes.ts';

const USUAL_NAMES = 10;
const RANKS = 10;

const FITTED = Object.fromEntries(FAMILY_NAMES.map((name) => [name, `Fitted: ${COPULA_FAMILIES[name].title}`]));

const degreesOption = (label: string) =>
  numberOption({ label, help: 'of freedom', default: undefined, placeholder: 'normal', isView: true, flag: false });

const OPTIONS = {
  ...POOL_OPTIONS,
  names: { ...POOL_OPTIONS.names, placeholder: String(USUAL_NAMES) },
  copula: choiceOption({
    label: 'Copula',
    help: "one that is fitted to the index's quotes",
    among: { implied: 'Implied copula', ...(FITTED as Record<FamilyName, string>) },
    default: undefined,
    placeholder: 'One correlation',
    isView: true,
    flag: false,
  }),
  correlation: numberOption({ ...CORRELATION, help: 'where no copula is fitted', isView: true, flag: false }),
  factorDegrees: degreesOption("Factor's degrees"),
  ownDegrees: degreesOption("Names' degrees"),
};

export interface BasketInputs extends Pick<DealInputs, 'underlying' | 'basis' | 'offers' | 'checks'> {
  request: AnyModel<BasketRequest>;
}

export default defineAnalysis({
  id: 'basket',
  summary: 'price nth-to-default swaps',
  options: OPTIONS,

  read(source, terms): BasketInputs {
    const { copula, correlation, factorDegrees, ownDegrees, pool, names = USUAL_NAMES } = terms;
    const set = requiredSet(source);
    const market = source.marketOf(set);
    const onIndex = marketRequest(source, set, { ...terms, names });
    const recovery = copula === 'implied' ? ('hamilton' as const) : market.terms.recovery;
    const assumed = { recovery, stochasticRecovery: false, largePool: false };
    const isNormal = (factorDegrees ?? ownDegrees) === undefined;
    const stated = {
      quotes: undefined,
      correlation,
      degrees: isNormal ? undefined : { factor: factorDegrees ?? Infinity, own: ownDegrees ?? Infinity },
      date: set.date,
      tenor: onIndex.tenor ?? (onIndex.maturity ? undefined : set.tenor),
      indexDay: { ...market.set, version: 1, factor: undefined, cumulativeLoss: undefined },
      isBespoke: pool !== undefined,
    };
    const request = { ...onIndex, ...assumed, ranks: RANKS, ...(copula ? { model: copula } : stated) };
    const underlying = pool ?? `${names} equal names`;
    const shown = { ...market, options: { ...market.options, ...assumed } };
    const basis = basisOn(set, shown, [`Basket: ${underlying}; ${modelText(request)}`]);
    const rule = assumption('basket-recovery', `Recovery is ${copula === 'implied' ? 'default-linked' : 'fixed'}.`);
    return {
      request,
      underlying,
      basis: { ...basis, remarks: [...basis.remarks, rule] },
      offers: poolOffers(source, terms),
      checks: copula && dealChecks(source, set, terms),
    };
  },

  basis: ({ basis }) => basis,
  tasks: () => import('./tasks.ts'),

  run({ request, underlying, checks }, work) {
    const prices = work.result('basket', request);
    if (!prices) return undefined;
    return { ...prices, underlying, remarks: [...oddDayRemark(request.quotes?.date, checks, work), ...prices.remarks] };
  },

  parts: {
    headline: ({ ranks: [{ rank, parSpread }], underlying }) =>
      headline(
        `${rank === 1 ? 'First-to-default' : `The next default, rank ${rank},`} on ${underlying} prices at ${bpText(parSpread)}.`,
      ),

    spreads: ({ ranks }) =>
      chart(
        'Spread by rank',
        {
          x: { title: 'Rank of the default', type: 'category' },
          y: { title: 'Par spread', unit: 'bp' },
          series: [
            {
              name: 'Par spread',
              x: ranks.map(({ rank }) => String(rank)),
              y: ranks.map(({ parSpread }) => parSpread),
              colour: 'blue',
              style: 'bars',
            },
          ],
        },
        { height: 300 },
      ),

    ranks: ({ ranks }) => table('Nth-to-default swaps', RANK_COLUMNS, ranks),
  },

  choices: ({ offers = {} }) => offers,
});
