// A deal's price, and the checks on it: its range across models, every model's price, and arbitrage.
import { MOST_INDEX_CORRELATION } from '../../copulas/joint/twoIndices.ts';
import { labelled, type Remark, unsafe } from '../../market/remarks.ts';
import { groupBy } from '../../math/arrays.ts';
import { modelOf } from '../../models/registry.ts';
import { comparisonsOf } from '../../tables/pricingResults.ts';
import { isOfArbitrage, isOfFit } from '../../tranches/fitRemark.ts';
import { isQuotedAtOtherCoupon, type ModelRange, rangeOver, rivalsOf } from '../../valuation/modelRange.ts';
import type { PriceRequest, Prices } from '../../valuation/price.ts';
import type { AnyModel } from '../../valuation/request.ts';
import type { Work } from '../core/work.ts';
import { type DealInputs, settledRequest } from '../shared/deal.ts';
import { oddDayRemark } from '../shared/oddQuotes.ts';
import { sharedFit } from '../shared/sharedFit.ts';
import type * as tasks from './tasks.ts';
import { runTicket, type TicketInputs } from './ticket.ts';

type Tasks = typeof tasks;

export interface PriceInputs extends DealInputs, Pick<PriceRequest, 'tranches' | 'coupon'> {
  /** Of protection bought, on each tranche. */
  notional: number;
  needs: Record<'prices' | 'range' | 'mix' | 'models' | 'tranchelets', boolean>;
  /** The deal as each model is given it in turn, where that is not as it is priced. */
  unmodelled?: DealInputs;
  /** Where the deal can be booked, and its ticket is wanted. */
  ticket?: TicketInputs;
  /** The index's own market, where the bounds are wanted, and whether the deal is on it. */
  bounded?: Parameters<Tasks['bounds']>[0] & { isOnIndex: boolean };
}

const INDEX_CORRELATIONS = [0, 0.25, 0.5, 0.7, 0.85, MOST_INDEX_CORRELATION];

/** By tranche, once every other model has answered. There is none where no other model prices it. */
function rangesOf(
  request: AnyModel<PriceRequest>,
  { tranches }: Prices,
  notional: number,
  work: Work<Tasks>,
): (ModelRange | undefined)[] | undefined {
  // A deal at its par spread is compared at that coupon.
  const fixed = request.coupon === 'par' ? { ...request, coupon: tranches[0].coupon } : request;
  const isOpen = (price: Prices['tranches'][number]) =>
    price.source === 'model' || isQuotedAtOtherCoupon(request.quotes?.tranches ?? [], price, price.coupon);
  const rivals = tranches.some(isOpen) ? rivalsOf(request) : [];
  const answers = rivals.map((rival) =>
    work.sharing(sharedFit(rival.spec, request.quotes)).result('rivalPrices', { request: fixed, rival }),
  );
  if (answers.includes(undefined)) return undefined;
  return tranches.map((price, at) => {
    const others = answers.flatMap((own) => own?.[at] ?? []);
    const values = [{ model: modelOf(request).title, upfront: price.upfront }, ...others].map(({ model, upfront }) => ({
      model,
      value: notional * price.outstanding * upfront,
    }));
    return others.length > 0 ? rangeOver(values) : undefined;
  });
}

function modelRemarks(models: tasks.Compared[]): Remark[] {
  const titlesOf = (some: tasks.Compared[]) => some.map(({ title }) => title).join('; ');
  const failures = [...groupBy(models, ({ error }) => error)].flatMap(([error, own]) =>
    error ? unsafe('model-failed', own.length === models.length ? error : `${titlesOf(own)}: ${error}`) : [],
  );
  const arbitraged = models.filter(({ prices }) => prices?.remarks.some(isOfArbitrage));
  const fits = models.flatMap(
    ({ title, prices }) => prices?.remarks.filter(isOfFit).map((remark) => labelled(title, remark)) ?? [],
  );
  // That models disagree is this comparison's finding, so a miss or an arbitrage here is no warning.
  const findings = [
    ...(arbitraged.length > 0
      ? [unsafe('models-with-arbitrage', `The price holds an arbitrage under: ${titlesOf(arbitraged)}.`)]
      : []),
    ...fits,
  ].map((remark): Remark => ({ ...remark, severity: 'assumption' }));
  return [...failures, ...findings];
}

/** Every model's price comes first. The check for arbitrage in time fits each to a second tenor, and so follows. */
function comparedModels(request: AnyModel<PriceRequest>, work: Work<Tasks>) {
  const comparisons = comparisonsOf(request);
  const each = (task: 'comparedPrice' | 'compared', noun: string) =>
    work.stream(task, comparisons, {
      total: comparisons.length,
      noun,
      fitOf: ({ request: own }) => sharedFit(own, own.quotes),
    });
  const priced = each('comparedPrice', 'models');
  const checked = priced?.isComplete ? each('compared', 'checks for arbitrage') : undefined;
  return checked?.isComplete ? checked : priced;
}

export function runPrice(inputs: PriceInputs, work: Work<Tasks>) {
  const { tranches, coupon, notional, needs, bounded, underlying, currency, unmodelled = inputs } = inputs;
  const settled = settledRequest(inputs, work);
  if (!settled) return undefined;
  const request = { ...settled.request, tranches, coupon };
  const prices = needs.prices ? work.sharing(sharedFit(request, request.quotes)).result('price', request) : undefined;
  const { second } = request;
  const mixes = second && INDEX_CORRELATIONS.map((correlation) => ({ ...request, second: { ...second, correlation } }));
  const models = needs.models ? comparedModels({ ...unmodelled.request, tranches }, work) : undefined;
  const isPriced = !needs.prices || prices !== undefined;
  return {
    request,
    tranches,
    notional,
    underlying,
    currency,
    prices,
    ticket: inputs.ticket && prices && runTicket(inputs.ticket, request, prices.tranches[0], notional, work),
    ranges: needs.range && prices ? rangesOf(request, prices, notional, work) : undefined,
    mix:
      needs.mix && mixes && prices
        ? work.stream('mixed', mixes, { total: mixes.length, noun: 'correlations' })?.items
        : undefined,
    models: models?.items,
    hasAllModels: models?.isComplete,
    unmodelled: { underlying: unmodelled.underlying, assumptions: unmodelled.basis.assumptions },
    tranchelets: needs.tranchelets ? work.result('checkTranchelets', request)?.tranchelets : undefined,
    bounds: bounded && work.result('bounds', { set: bounded.set, options: bounded.options }),
    isOnIndex: bounded?.isOnIndex,
    remarks: [
      ...(isPriced ? oddDayRemark(request.quotes?.date, inputs.checks, work) : []),
      ...settled.remarks,
      ...(prices?.remarks ?? []),
      ...modelRemarks(models?.items ?? []),
    ],
  };
}

export type PriceResult = NonNullable<ReturnType<typeof runPrice>>;
