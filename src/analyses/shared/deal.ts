// From the deal's terms and the loaded data to a request for its valuation.
import { editionOn, editionsOf, type PoolEdition } from '../../market/days/editions.ts';
import type { DayMarket } from '../../market/days/marketOn.ts';
import { bespokePoolIn } from '../../market/defaults/bespoke.ts';
import { areSiblings } from '../../market/indices/curve.ts';
import { identify } from '../../market/indices/names.ts';
import { wholeMoneyText } from '../../market/money.ts';
import { setLabel, trancheLabel } from '../../market/quotes.ts';
import { isRemark, type Remark, unsafe } from '../../market/remarks.ts';
import { byTenor } from '../../market/tenor.ts';
import { bpText, counted, percentText } from '../../market/units.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { demand, unlessRefused } from '../../math/errors.ts';
import { modelOf } from '../../models/registry.ts';
import { type ModelSpec, underView } from '../../models/spec.ts';
import type { decoForDeal } from '../../studies/deco/againstDeco.ts';
import { decoRemarks } from '../../studies/deco/walkForward.ts';
import { modelText, recoveryOf } from '../../tables/modelText.ts';
import type { SecondIndex } from '../../tranches/joint/target.ts';
import type { AnyModel } from '../../valuation/request.ts';
import { tenorShares } from '../../valuation/tenors.ts';
import { isViewChoice, viewChoices, viewChosen, viewTitle } from '../../workspace/desks.ts';
import { jointInput, marketLines, markingModel, markingTenors } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { filesOf } from '../../workspace/selectors.ts';
import type { Choice } from '../core/options.ts';
import type { Basis } from '../core/parts.ts';
import type { Offer } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { Work } from '../core/work.ts';
import { DEAL_OPTIONS, type DealParameters, type PoolParameters, positionOf, termOf } from './dealOptions.ts';
import { type QuoteChecks, readDayChecks } from './oddQuotes.ts';
import { type NamedPanel, spreadsPanel } from './panels.ts';

function poolOn(source: Source, name: string, set: StoredSet): PoolEdition {
  const file = filesOf(source, 'pool').find((own) => own.name === name);
  const edition = file && bespokePoolIn(editionsOf<PoolEdition>(file.data), source.marketOf(set));
  demand(edition, `The pool ${name} is not loaded. Load it again, or choose another.`);
  source.file(name);
  return edition;
}

/** The index's quotes on the date of a pool file, where that is another date than the set's. */
function poolQuotesOf(source: Source, set: StoredSet, date?: string) {
  const series = source.quoteSets.filter(
    (other) => !other.isLeftOut && areSiblings({ ...other, date: set.date }, set, source.indices),
  );
  const then = date === undefined ? undefined : editionOn(series, date);
  return then && then.date !== set.date ? markingTenors(source, then).map((tenor) => tenor.set) : undefined;
}

/** The deal's pool and term on the index's quotes. */
export function marketRequest(source: Source, set: StoredSet, terms: PoolParameters): AnyModel {
  const [{ set: quotes, options }, ...others] = markingTenors(source, set);
  const file = terms.pool === undefined ? undefined : poolOn(source, terms.pool, set);
  return {
    ...options,
    quotes,
    otherTenors: others.map((other) => other.set),
    indexPool: options.pool,
    pool: file ? { names: file.names } : { count: terms.names, spread: terms.spread },
    poolQuotes: poolQuotesOf(source, set, file?.date),
    ...termOf(terms),
  };
}

/** The quotes of the tenors that value the deal. */
export function dealChecks(source: Source, set: StoredSet, terms: PoolParameters): QuoteChecks {
  const tenors = markingTenors(source, set).toSorted((one, other) => byTenor(one.set, other.set));
  const term = termOf({ ...terms, term: terms.term ?? set.tenor });
  const shares = unlessRefused(() => tenorShares(tenors, term)) ?? [];
  return readDayChecks(
    source,
    set,
    shares.map(({ tenor }) => tenors[tenor].set.tenor),
  );
}

/** The marking model, or the what-if that stands in its place. DECO's correlation is known only later. */
export function dealModel(source: Source, set: StoredSet, { whatIf, correlation }: DealParameters): ModelSpec {
  const marking = markingModel(source);
  if (isViewChoice(whatIf)) return underView(marking, viewChosen(source.deskOf(set), whatIf));
  return whatIf === undefined ? marking : { model: 'gaussian', correlation };
}

/** Each other index that has quotes, on its latest date up to the set's. */
function otherIndices({ quoteSets, indices }: Source, set: StoredSet): Map<string, StoredSet> {
  const byIndex = groupBy(quoteSets, (other) => identify(other, indices).key);
  byIndex.delete(identify(set, indices).key);
  return new Map([...byIndex].map(([key, sets]) => [key, editionOn(sets, set.date) ?? sets[0]]));
}

function secondIndexOf(source: Source, set: StoredSet, terms: DealParameters): SecondIndex | undefined {
  const { mixedWith, secondPool, secondShare: share, indexCorrelation: correlation } = terms;
  const other = mixedWith === undefined ? undefined : otherIndices(source, set).get(mixedWith);
  if (!other) return undefined;
  const { sets: quotes, options } = jointInput(source, other);
  const pool = secondPool === undefined ? undefined : { names: poolOn(source, secondPool, other).names };
  return { quotes, options, pool, share, correlation };
}

/** Such as `5Y on iTraxx`. */
export function underlyingOf(set: StoredSet, terms: DealParameters, { start, second }: Partial<AnyModel> = {}): string {
  const { pool, names, spread, term = set.tenor, secondPool, mixedWith } = terms;
  const equal = [names !== undefined && counted(names, 'name'), spread !== undefined && bpText(spread, 0)]
    .filter(Boolean)
    .join(' at ');
  return `${start ? `from ${start} to ` : ''}${term} on ${pool ?? (equal || set.index)}${second ? ` with ${secondPool ?? mixedWith}` : ''}`;
}

const oneCorrelation = (correlation: number, origin?: string): string =>
  `one correlation, ${percentText(correlation)}${origin ? `, which is ${origin}` : ''}`;

function whatIfText({ whatIf, correlation, origin }: DealParameters): string | undefined {
  if (whatIf === undefined) return undefined;
  if (isViewChoice(whatIf)) return viewTitle(whatIf);
  if (whatIf === 'deco') return "DECO's forecast";
  return oneCorrelation(correlation, origin?.correlation === correlation ? origin.text : undefined);
}

const whatIfRemark = (text: string): Remark => unsafe('what-if', `What if: ${text}. The book does not use this price.`);

/** What the parts of a deal need, whether it comes from a screen or from a command's flags. */
export interface DealInputs {
  request: AnyModel;
  /** Under the what-if `deco`: the spreads whose forecast is the request's correlation. */
  deco?: NamedPanel & { date: string };
  underlying: string;
  currency?: string;
  basis: Basis;
  offers?: Record<string, Offer>;
  /** Where the figures rest on a date's quotes, and other dates may show those to be odd. */
  checks?: QuoteChecks;
}

export const basisOn = (set: StoredSet, market: DayMarket, lines: string[], model: ModelSpec = {}): Basis => {
  const recovery = recoveryOf(model);
  return {
    asOf: setLabel(set),
    assumptions: [...marketLines(set, market, recovery && { recovery }), ...lines],
    remarks: market.remarks,
  };
};

/** A choice that has since been removed stays in the list. */
function offerOf(id: keyof DealParameters, inUse: string | undefined, among: Choice<string>[]): Offer {
  const isGone = inUse !== undefined && among.every(([value]) => value !== inUse);
  const gone = isGone ? [[inUse, `${inUse} (removed)`] as const] : [];
  return { among: [[undefined, DEAL_OPTIONS[id].placeholder ?? ''], ...among, ...gone], inUse };
}

const asChoices = (names: string[]): Choice<string>[] => unique(names).map((name) => [name, name]);
const poolChoices = (source: Source) => asChoices(filesOf(source, 'pool').map(({ name }) => name));

export const poolOffers = (source: Source, { pool }: PoolParameters) => ({
  pool: offerOf('pool', pool, poolChoices(source)),
});

/** The index's own pool is its members scaled to its quote, so their file is another pool, and is named as one. */
function dealPoolChoices(source: Source, set: StoredSet): Choice<string>[] {
  const members = modelOf(markingModel(source)).pricesPaths ? undefined : source.marketOf(set).pool?.file;
  return poolChoices(source).map(([name, text]) => [name, name === members ? 'Its members, unscaled' : text]);
}

/** A pin holds a desk only if it is priced under a view, so `desks` are the caller's. */
export const dealOffers = (
  source: Source,
  set: StoredSet,
  terms: DealParameters,
  desks = isViewChoice(terms.whatIf) ? [source.deskOf(set)] : [],
): Record<string, Offer> => ({
  pool: offerOf('pool', terms.pool, dealPoolChoices(source, set)),
  whatIf: offerOf('whatIf', terms.whatIf, [
    ...(desks.length > 0 ? viewChoices(desks, terms.whatIf) : []),
    ['flat', 'One correlation'],
    ['deco', 'DECO forecast'],
  ]),
  mixedWith: offerOf('mixedWith', terms.mixedWith, asChoices([...otherIndices(source, set).keys()])),
  secondPool: offerOf('secondPool', terms.secondPool, poolChoices(source)),
});

export function readDeal(source: Source, set: StoredSet, terms: DealParameters): DealInputs {
  const { whatIf, coupon, mixedWith } = terms;
  const model = dealModel(source, set, terms);
  // A forward start and a second index apply only under a model that can price them.
  const { pricesPaths } = modelOf(model);
  const path = pricesPaths ? { start: terms.start, second: secondIndexOf(source, set, terms) } : {};
  const spreads = whatIf === 'deco' ? spreadsPanel(source, terms.panel) : undefined;
  demand(
    spreads ?? whatIf !== 'deco',
    `DECO needs daily CDS spreads up to ${set.date}: a column of dates, and one column a name. Drop such a file on this screen.`,
  );

  const market = source.marketOf(set);
  const { currency } = market.terms;
  const { notional, ...strikes } = positionOf(terms);
  const underlying = underlyingOf(set, terms, path);
  const supposed = whatIfText(terms);
  const lines = [
    `Model: ${supposed ? `What if: ${supposed}` : modelText(model)}`,
    `Deal: ${trancheLabel(strikes)} ${underlying}, ${wholeMoneyText(Math.abs(notional), currency)} of protection ${notional < 0 ? 'sold' : 'bought'} at ${coupon === undefined ? 'the par spread' : bpText(coupon)}`,
  ];
  const basis = basisOn(set, market, lines, model);
  const remarks = [
    !spreads && supposed && whatIfRemark(supposed),
    isViewChoice(whatIf) &&
      !model.view &&
      unsafe('no-such-view', "You have no such view of this index, so these are the market's prices."),
    pricesPaths &&
      mixedWith &&
      !path.second &&
      unsafe('no-second-index', `${mixedWith} is not another quoted index, so the pool is not mixed.`),
  ].filter(isRemark);
  return {
    request: { ...marketRequest(source, set, terms), ...model, ...path },
    deco: spreads && { ...spreads, date: set.date },
    underlying,
    currency,
    basis: { ...basis, remarks: [...basis.remarks, ...remarks] },
    offers: dealOffers(source, set, terms),
  };
}

/** The request, once any forecast that it waits for has arrived. */
export function settledRequest(
  { request, deco }: DealInputs,
  work: Pick<Work<{ decoForDeal: typeof decoForDeal }>, 'result'>,
): { request: AnyModel; remarks: Remark[] } | undefined {
  if (!deco) return { request, remarks: [] };
  const { name, panel, date } = deco;
  const forecast = work.result('decoForDeal', { panel, date, request: { ...request, correlation: undefined } });
  if (!forecast) return undefined;
  const { correlation, names, spreadsDate } = forecast;
  const origin = `DECO's mean forecast to maturity, from the ${names} names of ${name} up to ${spreadsDate}`;
  return {
    request: { ...request, correlation },
    remarks: [whatIfRemark(oneCorrelation(correlation, origin)), ...decoRemarks([forecast])],
  };
}
