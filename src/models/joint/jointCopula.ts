// The joint implied copula: one distribution of hazard paths for every tenor, nearest a prior in relative entropy.
// It extends Hull and White (2006), and docs/methods/joint.md has the method.
import { type Chain, pointOfLevel, reweighted } from '../../copulas/joint/chain.ts';
import { fitJoint, type JointFit, pathsFor } from '../../copulas/joint/fit.ts';
import { exposureOf, legsOfTable } from '../../copulas/joint/multiples.ts';
import { horizonOf } from '../../copulas/joint/view.ts';
import type { SetInMarket } from '../../market/days/marketOn.ts';
import { hasLevel, quotedSpread } from '../../market/indices/level.ts';
import { termsOf } from '../../market/indices/terms.ts';
import { parSpread, upfrontOver } from '../../market/legs.ts';
import type { Market } from '../../market/market.ts';
import type { Strikes } from '../../market/quotes.ts';
import type { Remark } from '../../market/remarks.ts';
import { demand } from '../../math/errors.ts';
import { memoised } from '../../math/memo.ts';
import { fitRemark } from '../../tranches/fitRemark.ts';
import { checkConverged, lastStrikeRemarks, leewayOf, valueLoadings } from '../../tranches/joint/pathRisk.ts';
import { surfaceReport } from '../../tranches/joint/report.ts';
import { jointTarget, type JointTarget } from '../../tranches/joint/target.ts';
import { impliedRecovery, TILT } from '../hazardScale.ts';
import type { FittedModel, Model, PoolModel, TenorQuotes } from '../model.ts';
import type { ModelSpec } from '../spec.ts';
import { tableAfter } from './movedTable.ts';
import { jointNameMoves } from './nameEffects.ts';

function fitOf(spec: ModelSpec, surface: SetInMarket[], { set, options }: SetInMarket): JointFit {
  const recovery = impliedRecovery(spec, options.recovery, termsOf(set, options).recovery);
  const { insideBidOffer, equalNames, prior } = spec;
  return fitJoint(
    surface.map((tenor) => tenor.set),
    { ...options, recovery, insideBidOffer, equalNames, prior },
  );
}

function jointOn(
  fitted: JointFit,
  target: JointTarget,
  market: Market,
  tilted: (chain: Chain, at: number) => Chain,
  remarks: Remark[],
): PoolModel {
  const following = (paths: Chain, moved: Market) => {
    // A later date's contract may end after the last that was fitted.
    const chain = pathsFor(fitted, moved.contract, paths);
    return target.on(chain, tableAfter(target, market, chain, moved), moved.contract);
  };
  return {
    engine: target.engine,
    bases: memoised(target.bases),
    movedTo: (moved) => jointOn(fitted, following(target.chain, moved), moved, tilted, remarks),
    reshaped: (at) => memoised(following(tilted(target.chain, at), market).bases),
    nameMoves: jointNameMoves(target, market),
    remarks,
  };
}

function fit(spec: ModelSpec, quotes: TenorQuotes): FittedModel {
  const fitted = fitOf(spec, quotes.surface, quotes);
  const report = surfaceReport(fitted);
  const own = fitted.quotes.filter(({ tenor, isIndex }) => tenor === quotes.set.tenor && !isIndex);
  const reshaped = own.filter(({ quote }) => quote.detach < 1);
  const { step } = horizonOf(fitted, quotes.set.tenor);
  const tiltsOf = memoised(
    (chain: Chain) =>
      memoised((at: number) => {
        const { lost } = fitted.table.tranche(reshaped[at].quote);
        return reweighted(chain, (knot, level) => (knot === step ? TILT * lost[pointOfLevel(level)] : 0));
      }),
    new WeakMap(),
  );
  return {
    on({ market, date, ...deal }) {
      demand(!date, 'The joint copula prices on the date of its quotes.');
      const target = jointTarget(fitted, { ...deal, view: spec.view });
      const loadings = (tranche: Strikes, coupon: number) => {
        checkConverged(fitted);
        return valueLoadings(target, tranche, coupon);
      };
      return {
        ...jointOn(fitted, target, market, (chain, at) => tiltsOf(chain)(at), target.remarks),
        // Two indices are joined date by date, and have no paths. They are hedged by reshaping.
        loadings: target.isMixed ? undefined : loadings,
        leeway: spec.view ? undefined : (tranche) => leewayOf(fitted, target, tranche),
        remarksOn: (tranche) => lastStrikeRemarks(fitted, tranche),
      };
    },
    reshapings: reshaped.map(() => ({})),
    meetsQuotes: own.every(({ isMet }) => isMet),
    setsRecovery: fitted.table.rule === 'falling',
    withoutView: spec.view && fit({ ...spec, view: undefined }, quotes),
    remarks: [fitRemark(report, quotes.set.tenor), ...report.remarks],
  };
}

function withIndexLevels(spec: ModelSpec, tenors: SetInMarket[]): SetInMarket[] {
  return tenors.map((tenor) => {
    const { set, options } = tenor;
    if (hasLevel(set) || (options.pool && 'names' in options.pool)) return tenor;
    const fitted = fitOf(spec, tenors, tenor);
    const { market, chain, table } = jointTarget(fitted, { tenor: set.tenor });
    const { contract, recovery } = market;
    const legs = legsOfTable(exposureOf(chain, contract.schedule), table.base(1));
    const { coupon } = termsOf(set, options);
    const level = coupon === undefined ? { indexSpread: parSpread(legs) } : { indexUpfront: upfrontOver(coupon, legs) };
    return { set: { ...set, indexSpread: quotedSpread(level, { contract, recovery, coupon }) }, options };
  });
}

export const jointCopula: Model = {
  name: 'joint',
  title: 'Joint copula',
  options: ['fixedRecovery', 'insideBidOffer', 'equalNames', 'prior', 'view'],
  pricesPaths: true,
  variants: [{ title: 'Joint copula', spec: {} }],
  fit,
  carriesBasis: ({ equalNames }) => !equalNames,
  withIndexLevels,
};
