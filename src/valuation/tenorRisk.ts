// How a position's spread risk falls on the index's tenors.
import { assumption, type Remark } from '../market/remarks.ts';
import { isWholePool } from '../market/trade.ts';
import { dot, sum } from '../math/arrays.ts';
import { orWhyNot } from '../math/errors.ts';
import { covarianceOf, covariancesOf, regressionWith } from '../math/loadings.ts';
import { memoised } from '../math/memo.ts';
import { juniorsOf } from './basis.ts';
import type { Position } from './contract.ts';
import { unitIndex, unitTranche } from './instruments.ts';
import { quotedSpreadOf } from './marketBumps.ts';
import { hasLoadings, loadingsOf } from './pathLoadings.ts';
import { spreadRisks, type TenorSpreadRisk } from './spreadRisk.ts';
import type { Valuation } from './valuation.ts';

/** Of each contract's variance. It only keeps the regression sound where two contracts are nearly one. */
const QUOTE_NOISE = 1e-6;

/** What is quoted at a tenor and the next, each with its risk to its own tenor. */
function contractsFrom(valuation: Valuation, shorter: number) {
  const contracts = [shorter, shorter + 1].flatMap((tenor) => {
    const juniors = juniorsOf(valuation.quotesOf(tenor));
    return [...juniors.map((quote) => unitTranche(valuation, tenor, quote)), unitIndex(valuation, tenor)];
  });
  const loadings = contracts.map((contract) => loadingsOf(valuation, contract));
  const noise = loadings.map((own) => QUOTE_NOISE * covarianceOf(own, own));
  const risks = contracts.map((contract) => spreadRisks(valuation, contract)[0]);
  return { loadings, risks, solve: regressionWith(covariancesOf(loadings), noise) };
}

const contractsOf = memoised(
  (valuation: Valuation) => memoised((shorter: number) => contractsFrom(valuation, shorter)),
  new WeakMap(),
);

/** To first order a new fit moves a position as its regression on the quoted contracts. */
function sharedByRegression(valuation: Valuation, position: Position, held: TenorSpreadRisk[]): TenorSpreadRisk[] {
  const { loadings, risks, solve } = contractsOf(valuation)(held[0].tenor);
  const own = loadingsOf(valuation, position);
  const notionals = solve(loadings.map((other) => covarianceOf(other, own)));
  const regressed = held.map(({ tenor }) =>
    sum(risks.map((risk, i) => (risk.tenor === tenor ? notionals[i] * risk.spread01 : 0))),
  );
  // All tenors moving in proportion must give what the held model does, since a stress moves them so.
  const spreads = held.map(({ tenor }) => quotedSpreadOf(valuation.markets.index(tenor).market));
  const left = sum(held.map(({ spread01 }, i) => (spread01 - regressed[i]) * spreads[i]));
  const shares = valuation.sourcesOf(position.on).map(({ weight }) => weight);
  const meanSpread = dot(shares, spreads);
  return held.map(({ tenor }, i) => {
    const spread01 = regressed[i] + (meanSpread > 0 ? (shares[i] * left) / meanSpread : 0);
    const [index] = risks.filter((risk) => risk.tenor === tenor).slice(-1);
    return { tenor, spread01, indexEquivalent: spread01 / index.spread01 };
  });
}

/**
 * A model of paths fits its tenors together, so a tranche between two does not follow each in proportion to how near it is.
 * Where it has to be shared so all the same, `remarks` is told why.
 */
export function tenorRisks(valuation: Valuation, position: Position, remarks: Remark[] = []): TenorSpreadRisk[] {
  const held = spreadRisks(valuation, position);
  if (held.length < 2 || isWholePool(position) || !hasLoadings(valuation, position)) return held;
  const shared = orWhyNot(() => sharedByRegression(valuation, position, held));
  if (typeof shared !== 'string') return shared;
  const text = `Spread risk is shared between the two tenors by how near each is, and a new fit may move the mark otherwise. ${shared}`;
  remarks.push(assumption('tenor-risk-by-nearness', text));
  return held;
}

/** The index equivalent as dealers quote it: outstanding index for each unit of the tranche that is outstanding. */
export function deltaOf(valuation: Valuation, position: Position): number {
  const outstanding = tenorRisks(valuation, { ...position, notional: 1 }).map(
    ({ tenor, indexEquivalent }) => indexEquivalent * valuation.markets.index(tenor).market.pool.surviving,
  );
  return sum(outstanding) / valuation.legs(position).outstanding;
}
