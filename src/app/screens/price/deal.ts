import { editionOn } from '../../../market/days/editions.ts';
import { identify } from '../../../market/indices/names.ts';
import { groupBy } from '../../../math/arrays.ts';
import type { SurfaceOptions } from '../../../tranches/joint/price.ts';
import type { SecondIndex } from '../../../tranches/joint/target.ts';
import type { PriceRequest } from '../../../tranches/price.ts';
import type { Deal, StoredSet, Workspace } from '../../../workspace/schema.ts';
import { trancheLabel, type QuoteSet } from '../../../market/quotes.ts';
import { bpText, counted, percentText } from '../../../market/units.ts';
import type { ModelRequest } from '../../../tranches/pricer.ts';
import { deskOf, modelTitle, viewChosen } from '../../store/desk.ts';
import { changePart } from '../../store/edits.ts';
import { jointInput, marketOf, otherTenorsOf, setInput } from '../../../workspace/market.ts';
import { poolNamed } from '../../../workspace/selectors.ts';

export interface TabProps {
  workspace: Workspace;
  set: StoredSet;
}

export const changeDeal = changePart('deal');

/** The deal's market and model, without its strikes, coupon or size. A pool whose file is gone is an empty one, and is refused. */
export function modelRequest({ workspace, set }: TabProps, deal: Deal): ModelRequest {
  const { set: quotes, options } = setInput(workspace, set);
  const { pool: indexPool, ...assumptions } = options;
  const { mapping, interpolation } = workspace.settings;
  const pool = deal.pool
    ? { names: poolNamed(workspace, deal.pool, set.date) ?? [] }
    : { count: deal.names, spread: deal.spread };
  return {
    ...assumptions,
    quotes,
    otherTenors: otherTenorsOf(workspace, set).map((other) => marketOf(workspace, other).set),
    indexPool,
    pool,
    tenor: deal.tenor,
    maturity: deal.maturity,
    mapping,
    interpolation,
  };
}

/** Off base correlation or at one correlation, and not under the joint copula. */
export const isGaussian = ({ model = 'skew' }: Deal): boolean => ['skew', 'flat', 'deco'].includes(model);

export const USUAL_CORRELATION = 0.3;

export const dealModelTitle = ({ model, correlation = USUAL_CORRELATION, correlationSource }: Deal): string =>
  model === 'flat'
    ? `One correlation, ${percentText(correlation)}${correlationSource ? `: ${correlationSource}` : ''}`
    : modelTitle(model);

/** What the deal's own Gaussian model changes in a request off the skew. */
export const gaussianOf = ({
  model,
  correlation = USUAL_CORRELATION,
}: Deal): Pick<ModelRequest, 'model' | 'correlation'> => (model === 'flat' ? { model: 'gaussian', correlation } : {});

/** Each other index that has quotes, on its latest date up to the set's. */
export function otherIndices({ quoteSets, indices }: Workspace, set: StoredSet): Map<string, StoredSet> {
  const byIndex = groupBy(quoteSets, (other) => identify(other, indices).key);
  byIndex.delete(identify(set, indices).key);
  return new Map([...byIndex].map(([key, sets]) => [key, editionOn(sets, set.date) ?? sets[0]]));
}

function secondIndexOf({ workspace, set }: TabProps, { second }: Deal): SecondIndex | undefined {
  const other = second && otherIndices(workspace, set).get(second.index);
  if (!second || !other) return undefined;
  const { sets: quotes, options } = jointInput(workspace, other);
  const pool = second.pool ? { names: poolNamed(workspace, second.pool, set.date) ?? [] } : undefined;
  return { quotes, options, pool, share: second.share, correlation: second.correlation };
}

/** The deal under the joint copula, with its view if that is its model. */
export function jointRequest(props: TabProps, deal: Deal): { sets: QuoteSet[]; options: SurfaceOptions } {
  const { workspace, set } = props;
  const { sets, options } = jointInput(workspace, set);
  const { attach, detach, tenor = set.tenor, maturity, start, coupon = 'par' } = deal;
  const view = viewChosen(deskOf(workspace, set), deal.model);
  const terms = {
    pool: modelRequest(props, deal).pool,
    tenor,
    maturity,
    start,
    view,
    second: secondIndexOf(props, deal),
  };
  return { sets, options: { ...options, tranches: [{ attach, detach }], coupon, deal: terms } };
}

/** The same, as `priceTranches` takes it. */
export function jointPriceRequest(props: TabProps, deal: Deal): PriceRequest {
  const {
    sets,
    options: { deal: terms, pool: indexPool, tranches = [], ...options },
  } = jointRequest(props, deal);
  const [quotes, ...otherTenors] = sets;
  return { ...options, ...terms, tranches, quotes, otherTenors, indexPool, model: 'joint' };
}

export const priceRequest = (props: TabProps, deal: Deal) => ({
  ...modelRequest(props, deal),
  tranches: [{ attach: deal.attach, detach: deal.detach }],
  coupon: deal.coupon,
});

export const isOnIndex = ({ pool, names, spread, tenor, maturity }: Deal, set: StoredSet): boolean =>
  (pool ?? names ?? spread ?? maturity) === undefined && (tenor ?? set.tenor) === set.tenor;

export function dealText(deal: Deal, set: StoredSet): string {
  const equal = [
    deal.names !== undefined && counted(deal.names, 'name'),
    deal.spread !== undefined && bpText(deal.spread, 0),
  ]
    .filter(Boolean)
    .join(' at ');
  const { start, second } = isGaussian(deal) ? {} : deal;
  const term = `${start ? `from ${start} to ` : ''}${deal.maturity ?? deal.tenor ?? set.tenor}`;
  return `${trancheLabel(deal)} ${term} on ${deal.pool ?? (equal || set.index)}${second ? ` with ${second.pool ?? second.index}` : ''}`;
}
