import { Option, type Command } from 'commander';
import type { Remark } from '../../market/remarks.ts';
import { withCommas } from '../../market/units.ts';
import { type Column, reportOf } from '../../tables/columns.ts';
import {
  BOUND_COLUMNS,
  cashFlowColumns,
  comparisonsOf,
  CORRELATION_COLUMNS,
  FIT_COLUMNS,
  MAPPED_COLUMNS,
  SETTLEMENT_COLUMNS,
  TRANCHELET_CHECK_COLUMNS,
} from '../../tables/pricingResults.ts';
import { PRICE_COLUMNS, spreadColumn } from '../../tables/results.ts';
import { type Strikes, trancheLabel } from '../../market/quotes.ts';
import { InputError } from '../../math/errors.ts';
import { isOfArbitrage, isOfFit } from '../../tranches/fitRemark.ts';
import type { DealPrice, PriceRequest } from '../../valuation/price.ts';
import { type ModelFlags, modelRequestOf, withModelFlags } from '../model.ts';
import { print, tableText } from '../output.ts';
import { poolOf, run, runAll } from '../workers.ts';
import * as parse from '../parse.ts';
import { modelOf } from '../../models/registry.ts';
import { rangeColumns, sourceColumn } from '../../tables/bookResults.ts';
import { rangeOver, rivalsOf } from '../../valuation/modelRange.ts';
import type { AnyModel } from '../../valuation/request.ts';

interface Flags extends ModelFlags {
  tranches: Strikes[];
  coupon?: number;
  start?: string;
  notional: number;
  cashFlows?: boolean;
  range?: boolean;
  compare?: boolean;
  arbitrage?: boolean;
}

interface Comparison {
  model: string;
  parSpreads?: number[];
  error?: string;
  remarks?: Remark[];
}

function compared(request: AnyModel<PriceRequest>, workers?: number): Promise<Comparison[]> {
  return Promise.all(
    comparisonsOf(request).map(({ name: model, request: variant }) =>
      poolOf(workers)
        .run('price', variant)
        .then(
          ({ tranches, remarks }) => ({ model, parSpreads: tranches.map(({ parSpread }) => parSpread), remarks }),
          (error: unknown) => (error instanceof InputError ? { model, error: error.message } : Promise.reject(error)),
        ),
    ),
  );
}

const comparisonColumns = (tranches: Strikes[]): Column<Comparison>[] => [
  { header: 'Model', value: ({ model }) => model },
  ...tranches.map((tranche, i) => spreadColumn<Comparison>(trancheLabel(tranche), ({ parSpreads }) => parSpreads?.[i])),
  {
    header: 'Remark',
    value: ({ error, remarks }) =>
      error ?? remarks?.findLast((remark) => isOfFit(remark) || isOfArbitrage(remark))?.text,
  },
];

async function price(flags: Flags, command: Command): Promise<void> {
  const { tranches, coupon, notional, start } = flags;
  if ((flags.compare ?? flags.range) && !flags.quotes) command.error('error: --compare and --range need --quotes');
  const remarks: Remark[] = [];
  const { request: market, assumptions } = await modelRequestOf(command, flags, remarks);
  const request = { ...market, tranches, coupon, start };
  const { quotes, indexPool: pool } = request;
  const prices = await run('price', request);
  const comparison = flags.compare ? await compared(request, flags.workers) : undefined;
  const tranchelets = flags.arbitrage ? (await run('checkTranchelets', request)).tranchelets : undefined;
  const bounds =
    flags.arbitrage && quotes
      ? await run('modelFreeBounds', { set: quotes, options: { ...request, pool, tranches } })
      : undefined;

  const sized = (deal: DealPrice) => notional * deal.outstanding;
  const rivals = flags.range
    ? await runAll(
        'rivalPrices',
        rivalsOf(request).map((rival) => ({ request, rival })),
        flags.workers,
      )
    : [];
  const deals = prices.tranches.map((deal, i) => {
    const others = rivals.flatMap((own) => own[i] ?? []);
    const values = [{ model: modelOf(request).title, upfront: deal.upfront }, ...others].map(({ model, upfront }) => ({
      model,
      value: sized(deal) * upfront,
    }));
    return { ...deal, range: others.length > 0 ? rangeOver(values) : undefined };
  });
  const columns: Column<(typeof deals)[number]>[] = [
    ...PRICE_COLUMNS,
    { header: 'Value', digits: 0, value: (deal: DealPrice) => sized(deal) * deal.upfront },
    ...(prices.mappedSkew ? CORRELATION_COLUMNS : []),
    ...(prices.maturity ? SETTLEMENT_COLUMNS : []),
    ...(quotes ? [sourceColumn] : []),
    ...(flags.range ? rangeColumns((deal: (typeof deals)[number]) => deal.range) : []),
  ];
  const text = [
    tableText(columns, deals),
    `Value is that of ${withCommas(Math.abs(notional))} of protection ${notional < 0 ? 'sold' : 'bought'}.`,
    prices.mappedSkew && tableText(MAPPED_COLUMNS, prices.mappedSkew),
    prices.fit && tableText(FIT_COLUMNS, prices.fit.fits),
    ...(flags.cashFlows
      ? prices.tranches.map(
          (deal) => `${trancheLabel(deal)}\n${tableText(cashFlowColumns(sized(deal)), deal.cashFlows)}`,
        )
      : []),
    comparison && tableText(comparisonColumns(tranches), comparison),
    tranchelets && tableText(TRANCHELET_CHECK_COLUMNS, tranchelets),
    bounds && `${bounds.summary}\nOn the index's own pool and tenor:\n${tableText(BOUND_COLUMNS, bounds.tranches)}`,
  ].filter((part) => typeof part === 'string');
  await print(flags, {
    json: { ...prices, tranches: deals, notional, comparison, tranchelets, modelFree: bounds },
    text,
    report: comparison ? reportOf(comparisonColumns(tranches), comparison) : reportOf(columns, deals),
    remarks: [...remarks, ...prices.remarks],
    assumptions,
  });
}

export function addPrice(program: Command): void {
  const command = program
    .command('price')
    .description("price tranches on a pool, at a correlation or from an index's quotes")
    .requiredOption('--tranches <list>', 'in percent, such as 0-3,3-6', parse.tranches)
    .option('--coupon <bp>', 'the running coupon under the upfronts (default: 500)', parse.bp)
    .option('--notional <amount>', 'of protection bought; negative if sold', parse.number, 1e7)
    .addOption(new Option('--start <tenor|date>', 'a forward start, with --model joint').conflicts('compare'))
    .option('--cash-flows', 'print the expected cash flows')
    .option('--range', 'give the range of each unquoted value across the models that meet the quotes')
    .option('--compare', 'price under every mapping and model')
    .option('--arbitrage', 'check tranchelets and, with quotes, give model-free bounds');
  withModelFlags(command).action(price);
}
