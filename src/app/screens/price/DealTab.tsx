import { isUnsafe, textsOf } from '../../../market/remarks.ts';
import type { Trade } from '../../../market/trade.ts';
import { isOfArbitrage } from '../../../tranches/fitRemark.ts';
import type { Deal, StoredSet } from '../../../workspace/schema.ts';
import { cashFlowColumns, CORRELATION_COLUMNS, MAPPED_COLUMNS } from '../../../tables/pricingResults.ts';
import { PRICE_COLUMNS } from '../../../tables/results.ts';
import { amountText, bpText, percentText } from '../../../market/units.ts';
import { evenGrid } from '../../../math/arrays.ts';
import type { MappedPoint } from '../../../tranches/mapping.ts';
import type { DealPrice } from '../../../tranches/price.ts';
import type { Interpolation } from '../../../tranches/pricer.ts';
import { skewCurve } from '../../../tranches/skewCurve.ts';
import { Chart } from '../../charts/Chart.tsx';
import { indexColour, trancheColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { arrived, useJob } from '../../jobs/useJob.ts';
import { attempt } from '../../store/notices.ts';
import { bookTrades } from '../../store/trades.ts';
import { JointRange } from './JointRange.tsx';
import { dealText, gaussianOf, isGaussian, jointPriceRequest, priceRequest, type TabProps } from './deal.ts';

function mappedChart(points: MappedPoint[], deal: Deal, index: string, interpolation: Interpolation): ChartSpec {
  const top = Math.min(
    Math.max(1.15 * points[points.length - 1].strike, deal.detach < 1 ? deal.detach : deal.attach),
    1,
  );
  const strikes = interpolation === 'loss' ? [] : evenGrid(0, top, 80);
  const y = points.map(({ correlation }) => correlation);
  return {
    x: { title: 'Strike', unit: '%', includesZero: true },
    y: { title: 'Base correlation', unit: '%', includesZero: true },
    series: [
      {
        name: index,
        x: points.map(({ indexStrike }) => indexStrike),
        y,
        colour: indexColour(index),
        style: 'markers',
        variant: 1,
      },
      { name: 'Mapped', x: points.map(({ strike }) => strike), y, colour: 'ink', style: 'markers' },
      {
        name: 'Interpolated',
        x: strikes,
        y: strikes.map(skewCurve(points, interpolation === 'linear' ? interpolation : 'spline')),
        colour: 'ink',
        isUnlisted: true,
      },
    ],
    marks: [{ from: deal.attach, to: Math.min(deal.detach, top), colour: trancheColour(deal), label: 'Deal' }],
  };
}

function valueText({ upfront, coupon, outstanding }: DealPrice, { notional }: Deal): string {
  const left = outstanding < 1 - 1e-9 ? ` Past defaults have left ${percentText(outstanding, 1)} of the tranche.` : '';
  return `At ${bpText(coupon, 0)} running the upfront is ${percentText(upfront)}, and the protection ${notional < 0 ? 'sold' : 'bought'} is worth ${amountText(notional * outstanding * upfront)}.${left}`;
}

function settlementText({ accrued, cashSettlement }: DealPrice, size: number): string {
  const received = -size * cashSettlement;
  return `Accrued is ${percentText(accrued, 4)}, so cash settlement is ${percentText(cashSettlement, 4)}: you ${received < 0 ? 'pay' : 'receive'} ${amountText(Math.abs(received))}.`;
}

function CashFlows({ price, size }: { price: DealPrice; size: number }) {
  const x = price.cashFlows.map(({ time }) => time);
  return (
    <>
      <Chart
        title="Expected cash flows"
        spec={{
          x: { title: 'Time', unit: 'years' },
          y: { title: 'Received', unit: 'k' },
          series: [
            {
              name: 'Premium',
              x,
              y: price.cashFlows.map(({ premium }) => -size * premium),
              colour: 'blue',
              style: 'bars',
            },
            {
              name: 'Default payments',
              x,
              y: price.cashFlows.map(({ defaultPayment }) => size * defaultPayment),
              colour: 'red',
              style: 'bars',
            },
          ],
        }}
      />
      <TablePanel
        title="Cash flows by period"
        columns={cashFlowColumns(size)}
        rows={price.cashFlows}
        caption="Expected and undiscounted. The first premium is a full coupon."
      />
    </>
  );
}

function tradeOf(deal: Deal, set: StoredSet, { coupon, upfront }: DealPrice, maturity?: string): Omit<Trade, 'id'> {
  const { attach, detach, notional, pool, tenor = set.tenor } = deal;
  const underlying = pool ? { pool } : { names: deal.names, poolSpread: deal.spread };
  return {
    date: set.date,
    index: set.index,
    series: set.series,
    tenor,
    maturity: maturity ?? deal.maturity,
    attach,
    detach,
    ...underlying,
    notional,
    coupon,
    upfront,
  };
}

/** Base correlation beside another model, as the market's language. It knows no forward start and no second index. */
function SkewBeside(props: TabProps) {
  const {
    workspace: { deal, settings },
    set,
  } = props;
  const { result, error, ...state } = useJob('price', priceRequest(props, deal));
  if (error) return <p className="notes wide">Base correlation gives no price. {error}</p>;
  return (
    <Results of={{ ...state, result }}>
      {({ tranches: [price], mappedSkew = [], remarks }) => (
        <>
          <Chart
            title="Mapped skew"
            spec={mappedChart(mappedSkew, deal, set.index, settings.interpolation)}
            caption={`By base correlation it prices at ${bpText(price.parSpread)}. ${remarks.find(isOfArbitrage)?.text ?? ''}`}
          />
          <TablePanel title="Mapped strikes" columns={MAPPED_COLUMNS} rows={mappedSkew} />
        </>
      )}
    </Results>
  );
}

export function DealTab(props: TabProps) {
  const {
    workspace: { deal, settings },
    set,
  } = props;
  const isSkew = isGaussian(deal);
  const outcome = useJob(
    'price',
    isSkew
      ? { ...priceRequest(props, deal), ...gaussianOf(deal), coupon: deal.coupon ?? 'par' }
      : jointPriceRequest(props, deal),
  );

  return (
    <>
      <Results of={outcome}>
        {({ tranches: [price], mappedSkew, remarks, poolSpread, maturity }) => (
          <>
            <div className="move wide">
              <p className="headline">
                {dealText({ ...deal, ...price }, set)} prices at {bpText(price.parSpread)}. {valueText(price, deal)}
              </p>
              <button
                disabled={!isSkew && Boolean(deal.start ?? deal.second)}
                title="The book holds spot-starting deals on one index"
                onClick={() => attempt(async () => bookTrades([tradeOf(deal, set, price, maturity)]))}
              >
                Book at this price
              </button>
            </div>
            <Notes notes={textsOf(remarks.filter(isUnsafe))} isWarning />
            <Notes notes={textsOf(remarks.filter((remark) => !isUnsafe(remark)))} />
            <TablePanel
              title="Price and legs"
              isWide
              columns={[...PRICE_COLUMNS, ...(mappedSkew ? CORRELATION_COLUMNS : [])]}
              rows={[price]}
              caption={`The pool's spread is ${bpText(poolSpread)}${maturity ? `, to ${maturity}` : ''}.${mappedSkew ? ' The last two columns are base correlations.' : ''}${maturity ? ` ${settlementText(price, deal.notional * price.outstanding)}` : ''}`}
            />
            {mappedSkew && (
              <Chart title="Mapped skew" spec={mappedChart(mappedSkew, deal, set.index, settings.interpolation)} />
            )}
            {mappedSkew && <TablePanel title="Mapped strikes" columns={MAPPED_COLUMNS} rows={mappedSkew} />}
          </>
        )}
      </Results>
      {!isSkew && outcome.error === undefined && <JointRange {...props} />}
      {(deal.model === 'flat' || (!isSkew && !deal.start && !deal.second)) && <SkewBeside {...props} />}
      {arrived([outcome]).map(({ tranches: [price] }) => (
        <CashFlows key="flows" price={price} size={deal.notional * price.outstanding} />
      ))}
    </>
  );
}
