import { isUnsafe, textsOf } from '../../../market/remarks.ts';
import type { Trade } from '../../../market/trade.ts';
import type { Deal } from '../../../workspace/schema.ts';
import { cashFlowColumns, CORRELATION_COLUMNS, MAPPED_COLUMNS } from '../../../tables/pricingResults.ts';
import { PRICE_COLUMNS } from '../../../tables/results.ts';
import { amountText, bpText, percentText } from '../../../market/units.ts';
import { evenGrid } from '../../../math/arrays.ts';
import type { MappedPoint } from '../../../tranches/mapping.ts';
import type { DealPrice } from '../../../valuation/price.ts';
import type { Interpolation } from '../../../models/spec.ts';
import { dayOf, isoDate } from '../../../market/dates.ts';
import { tenorYears } from '../../../market/tenor.ts';
import { modelOf } from '../../../models/registry.ts';
import { rangeText } from '../../../tables/bookResults.ts';
import { rangeOver, rivalsOf } from '../../../valuation/modelRange.ts';
import { otherTenorsOf } from '../../../workspace/market.ts';
import { skewCurve } from '../../../tranches/skewCurve.ts';
import { Chart } from '../../charts/Chart.tsx';
import { indexColour, trancheColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { arrived, useJob, useJobs } from '../../jobs/useJob.ts';
import { attempt } from '../../store/notices.ts';
import { bookTrades } from '../../store/trades.ts';
import { IndexCorrelations } from './IndexCorrelations.tsx';
import { dealRequest, dealText, pathTerms, type TabProps } from './deal.ts';

function mappedChart(points: MappedPoint[], deal: Deal, index: string, interpolation?: Interpolation): ChartSpec {
  const top = Math.min(
    Math.max(1.15 * points[points.length - 1].strike, deal.detach < 1 ? deal.detach : deal.attach),
    1,
  );
  const strikes =
    interpolation === 'loss' ? [] : evenGrid(0, interpolation ? top : points[points.length - 1].strike, 80);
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

/** Under textbook conventions a tenor has no date. One that is not quoted is booked to end exactly that many years on. */
function textbookMaturity({ workspace, set }: TabProps, tenor: string): string | undefined {
  const isQuoted = [set, ...otherTenorsOf(workspace, set)].some((own) => own.tenor === tenor);
  return isQuoted ? undefined : isoDate(dayOf(set.date) + Math.round(365 * tenorYears(tenor)));
}

function tradeOf(props: TabProps, { coupon, upfront }: DealPrice, maturity?: string): Omit<Trade, 'id'> {
  const { set } = props;
  const { deal } = props.workspace;
  const { attach, detach, notional, pool, tenor = set.tenor } = deal;
  const underlying = pool ? { pool } : { names: deal.names, poolSpread: deal.spread };
  return {
    date: set.date,
    index: set.index,
    series: set.series,
    tenor,
    maturity: maturity ?? deal.maturity ?? textbookMaturity(props, tenor),
    attach,
    detach,
    ...underlying,
    notional,
    coupon,
    upfront,
  };
}

/** Model risk: the deal's value under each model that meets the quotes. */
function ModelRange({ price, ...props }: TabProps & { price: DealPrice }) {
  const request = { ...dealRequest(props), coupon: price.coupon };
  const outcomes = useJobs(
    'rivalPrices',
    rivalsOf(request).map((rival) => ({ request, rival })),
  );
  if (outcomes.some(({ isWorking }) => isWorking))
    return (
      <p className="wide muted" aria-busy>
        Trying the other models…
      </p>
    );
  const size = request.notional * price.outstanding;
  const others = arrived(outcomes).flatMap(([own]) => own ?? []);
  const values = [{ model: modelOf(request).title, upfront: price.upfront }, ...others].map(({ model, upfront }) => ({
    model,
    value: size * upfront,
  }));
  return (
    <p className="wide">
      {others.length > 0
        ? `This is a model's price. Across the models that meet the quotes it is worth ${rangeText(rangeOver(values))}.`
        : "This is a model's price, and no other model that meets the quotes can price it."}
    </p>
  );
}

export function DealTab(props: TabProps) {
  const { set } = props;
  const { deal, marking } = props.workspace;
  const request = { ...dealRequest(props), coupon: deal.coupon ?? ('par' as const) };
  const outcome = useJob('price', request);
  const isPlain = !request.start && !request.second;

  return (
    <>
      <Results of={outcome}>
        {({ tranches: [price], mappedSkew, remarks, poolSpread, maturity }) => (
          <>
            <div className="move wide">
              <p className="headline">
                {dealText(props, pathTerms(props))} {price.source === 'quote' ? 'is quoted' : 'prices'} at{' '}
                {bpText(price.parSpread)}. {valueText(price, deal)}
              </p>
              {isPlain && !deal.whatIf && (
                <button onClick={() => attempt(async () => bookTrades([tradeOf(props, price, maturity)]))}>
                  Book at this price
                </button>
              )}
            </div>
            {isPlain && !deal.whatIf && price.source === 'model' && <ModelRange {...props} price={price} />}
            <Notes notes={textsOf(remarks.filter(isUnsafe))} isWarning />
            <TablePanel
              title="Price and legs"
              isWide
              columns={[...PRICE_COLUMNS, ...(mappedSkew ? CORRELATION_COLUMNS : [])]}
              rows={[price]}
              caption={`The pool's spread is ${bpText(poolSpread)}${maturity ? `, to ${maturity}` : ''}.${mappedSkew ? ' The last two columns are base correlations.' : ''}${maturity ? ` ${settlementText(price, deal.notional * price.outstanding)}` : ''}`}
            />
            {mappedSkew && (
              <Chart title="Mapped skew" spec={mappedChart(mappedSkew, deal, set.index, marking.interpolation)} />
            )}
            {mappedSkew && <TablePanel title="Mapped strikes" columns={MAPPED_COLUMNS} rows={mappedSkew} />}
            <CashFlows price={price} size={deal.notional * price.outstanding} />
            <Notes notes={textsOf(remarks.filter((remark) => !isUnsafe(remark)))} />
          </>
        )}
      </Results>
      {request.second && outcome.error === undefined && <IndexCorrelations request={request} second={request.second} />}
    </>
  );
}
