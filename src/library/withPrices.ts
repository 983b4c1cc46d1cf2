// The functions that take quote sets whole. Base correlations among the quotes are first turned into prices.
import { hasCorrelationQuotes } from '../market/correlationQuotes.ts';
import { withIndexCurve } from '../market/indices/curve.ts';
import type { PoolAssumptions } from '../market/market.ts';
import type { QuoteSet } from '../market/quotes.ts';
import type { Remark } from '../market/remarks.ts';
import type { ImpliedSource, SimulationRequest } from '../simulation/prepare.ts';
import { pricesOf } from '../tranches/fromCorrelations.ts';
import type { SecondIndex } from '../tranches/joint/target.ts';
import type { ModelRequest } from '../valuation/request.ts';
import { remarking } from './checked.ts';
import type { Remarked } from './released.ts';

/** Prices quote sets, and keeps what has to be said of that. */
export class QuotePricer {
  readonly remarks: Remark[] = [];

  /** `others` may hold the set's other tenors, which give the index its curve. */
  set(set: QuoteSet, options: PoolAssumptions = {}, others: QuoteSet[] = []): QuoteSet {
    if (!hasCorrelationQuotes(set)) return set;
    const { tranches, remarks } = pricesOf(withIndexCurve(set, others, options.indices), options);
    this.remarks.push(...remarks);
    return { ...set, tranches };
  }

  sets(sets: QuoteSet[], options?: PoolAssumptions): QuoteSet[] {
    return sets.map((set) => this.set(set, options, sets));
  }

  /** A deal, with the quotes of any second index. */
  deal<Deal extends { second?: SecondIndex }>(deal: Deal): Deal {
    const { second } = deal;
    return second ? { ...deal, second: { ...second, quotes: this.sets(second.quotes, second.options) } } : deal;
  }

  request<Request extends ModelRequest>(request: Request): Request {
    if (!request.quotes) return request;
    const options = { ...request, pool: request.indexPool };
    const [quotes, ...otherTenors] = this.sets([request.quotes, ...(request.otherTenors ?? [])], options);
    const poolQuotes = request.poolQuotes && this.sets(request.poolQuotes, options);
    return this.deal({ ...request, quotes, otherTenors, poolQuotes });
  }

  implied<Source extends ImpliedSource>(source: Source): Source {
    return { ...source, quotes: this.set(source.quotes, source.calibration) };
  }

  simulation<Request extends SimulationRequest>(request: Request): Request {
    const { implied, joint } = request;
    return {
      ...request,
      ...(implied && { implied: this.implied(implied) }),
      ...(joint && { joint: { ...joint, quotes: this.sets(joint.quotes, joint.options) } }),
    };
  }
}

export function withPrices<Result extends Remarked>(work: (priced: QuotePricer) => Result): Result {
  const pricer = new QuotePricer();
  return remarking(pricer.remarks, () => work(pricer));
}

export async function withPricesAsync<Result extends Remarked>(
  work: (priced: QuotePricer) => Promise<Result>,
): Promise<Result> {
  const pricer = new QuotePricer();
  const result = await work(pricer);
  return remarking(pricer.remarks, () => result);
}
