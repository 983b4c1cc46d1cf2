import { editionOn } from '../../../market/days/editions.ts';
import { identify } from '../../../market/indices/names.ts';
import { trancheLabel } from '../../../market/quotes.ts';
import { bpText, counted, percentText } from '../../../market/units.ts';
import { groupBy } from '../../../math/arrays.ts';
import { modelOf } from '../../../models/registry.ts';
import { type ModelSpec, underView } from '../../../models/spec.ts';
import { modelText } from '../../../tables/modelText.ts';
import type { SecondIndex } from '../../../tranches/joint/target.ts';
import type { AnyModel } from '../../../valuation/request.ts';
import { jointInput, markingModel, markingTenors } from '../../../workspace/market.ts';
import type { Deal, StoredSet, Workspace } from '../../../workspace/schema.ts';
import { poolEditionNamed, poolNamed } from '../../../workspace/selectors.ts';
import { deskOf, isViewChoice, viewChosen, viewTitle } from '../../store/desk.ts';
import { areSiblings } from '../../../market/indices/curve.ts';

export interface TabProps {
  workspace: Workspace;
  set: StoredSet;
}

export { changeDeal } from '../../store/edits.ts';

/** The index's quotes on the date of a pool file, where that is another date than the set's. */
function poolQuotesOf({ workspace, set }: TabProps, date?: string) {
  const series = workspace.quoteSets.filter(
    (other) => !other.isLeftOut && areSiblings({ ...other, date: set.date }, set, workspace.indices),
  );
  const then = date === undefined ? undefined : editionOn(series, date);
  return then && then.date !== set.date ? markingTenors(workspace, then).map((tenor) => tenor.set) : undefined;
}

/** The deal's pool and term on the index's quotes. A pool whose file is gone is an empty one, and is refused. */
export function marketRequest(props: TabProps, deal: Deal): AnyModel {
  const { workspace, set } = props;
  const [{ set: quotes, options }, ...others] = markingTenors(workspace, set);
  const file = poolEditionNamed(workspace, deal.pool, set.date);
  return {
    ...options,
    quotes,
    otherTenors: others.map((other) => other.set),
    indexPool: options.pool,
    pool: deal.pool ? { names: file?.names ?? [] } : { count: deal.names, spread: deal.spread },
    poolQuotes: poolQuotesOf(props, file?.date),
    tenor: deal.tenor,
    maturity: deal.maturity,
  };
}

export const USUAL_CORRELATION = 0.3;

/** The marking model, or the what-if that stands in its place. */
export function dealModel({ workspace, set }: TabProps): ModelSpec {
  const { whatIf, correlation = USUAL_CORRELATION } = workspace.deal;
  const marking = markingModel(workspace);
  if (isViewChoice(whatIf)) return underView(marking, viewChosen(deskOf(workspace, set), whatIf));
  return whatIf === undefined ? marking : { model: 'gaussian', correlation };
}

export function dealModelTitle(props: TabProps): string {
  const { whatIf, correlation = USUAL_CORRELATION, correlationSource } = props.workspace.deal;
  if (whatIf === undefined) return modelText(dealModel(props));
  if (isViewChoice(whatIf)) return `What if: ${viewTitle(whatIf)}`;
  return `What if: one correlation, ${percentText(correlation)}${correlationSource ? `, which is ${correlationSource}` : ''}`;
}

/** A forward start and a second index apply only under a model that can price them. */
export const pathTerms = (props: TabProps): Pick<Deal, 'start' | 'second'> =>
  modelOf(dealModel(props)).pricesPaths ? props.workspace.deal : {};

/** Each other index that has quotes, on its latest date up to the set's. */
export function otherIndices({ quoteSets, indices }: Workspace, set: StoredSet): Map<string, StoredSet> {
  const byIndex = groupBy(quoteSets, (other) => identify(other, indices).key);
  byIndex.delete(identify(set, indices).key);
  return new Map([...byIndex].map(([key, sets]) => [key, editionOn(sets, set.date) ?? sets[0]]));
}

function secondIndexOf({ workspace, set }: TabProps, second: Deal['second']): SecondIndex | undefined {
  const other = second && otherIndices(workspace, set).get(second.index);
  if (!second || !other) return undefined;
  const { sets: quotes, options } = jointInput(workspace, other);
  const pool = second.pool ? { names: poolNamed(workspace, second.pool, set.date) ?? [] } : undefined;
  return { quotes, options, pool, share: second.share, correlation: second.correlation };
}

/** The deal, as `priceTranches`, `dealRisk` and the check of tranchelets take it. */
export function dealRequest(props: TabProps) {
  const { deal } = props.workspace;
  const { attach, detach, coupon, notional } = deal;
  const { start, second } = pathTerms(props);
  const terms = { attach, detach, tranches: [{ attach, detach }], coupon, notional, start };
  return { ...marketRequest(props, deal), ...dealModel(props), ...terms, second: secondIndexOf(props, second) };
}

export const isOnIndex = ({ pool, names, spread, tenor, maturity }: Deal, set: StoredSet): boolean =>
  (pool ?? names ?? spread ?? maturity) === undefined && (tenor ?? set.tenor) === set.tenor;

export function dealText(
  { workspace: { deal }, set }: TabProps,
  { start, second }: Pick<Deal, 'start' | 'second'>,
): string {
  const equal = [
    deal.names !== undefined && counted(deal.names, 'name'),
    deal.spread !== undefined && bpText(deal.spread, 0),
  ]
    .filter(Boolean)
    .join(' at ');
  const term = `${start ? `from ${start} to ` : ''}${deal.maturity ?? deal.tenor ?? set.tenor}`;
  return `${trancheLabel(deal)} ${term} on ${deal.pool ?? (equal || set.index)}${second ? ` with ${second.pool ?? second.index}` : ''}`;
}
