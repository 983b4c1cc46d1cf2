import { Option, type Command } from 'commander';
import type { Evaluated } from '../../analyses/core/evaluate.ts';
import type { Wants } from '../../analyses/core/record.ts';
import price, { needsOf } from '../../analyses/price/analysis.ts';
import type { PriceInputs } from '../../analyses/price/result.ts';
import type { DealInputs } from '../../analyses/shared/deal.ts';
import type { Remark } from '../../market/remarks.ts';
import { withCommas } from '../../market/units.ts';
import { rangeColumns, sourceColumn } from '../../tables/bookResults.ts';
import { type Column, reportOf } from '../../tables/columns.ts';
import {
  BOUND_COLUMNS,
  cashFlowColumns,
  CORRELATION_COLUMNS,
  FIT_COLUMNS,
  MAPPED_COLUMNS,
  SETTLEMENT_COLUMNS,
  TRANCHELET_CHECK_COLUMNS,
} from '../../tables/pricingResults.ts';
import { PRICE_COLUMNS, spreadColumn } from '../../tables/results.ts';
import { type Strikes, trancheLabel } from '../../market/quotes.ts';
import { demand } from '../../math/errors.ts';
import { isOfArbitrage, isOfFit } from '../../tranches/fitRemark.ts';
import type { DealPrice } from '../../valuation/price.ts';
import { addDealCommand } from '../dealCommand.ts';
import type { ModelFlags } from '../model.ts';
import { type Output, tableText } from '../output.ts';
import * as parse from '../parse.ts';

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

const comparisonColumns = (tranches: Strikes[]): Column<Comparison>[] => [
  { header: 'Model', value: ({ model }) => model },
  ...tranches.map((tranche, i) => spreadColumn<Comparison>(trancheLabel(tranche), ({ parSpreads }) => parSpreads?.[i])),
  {
    header: 'Remark',
    value: ({ error, remarks }) =>
      error ?? remarks?.findLast((remark) => isOfFit(remark) || isOfArbitrage(remark))?.text,
  },
];

function inputsOf(deal: DealInputs, flags: Flags, command: Command, wants: Wants): PriceInputs {
  const { tranches, coupon, notional, start } = flags;
  const needs = needsOf(wants);
  const request = { ...deal.request, start };
  const { quotes, indexPool: pool } = request;
  if ((needs.models || needs.range) && !quotes) command.error('error: --compare and --range need --quotes');
  const isBounded = quotes && wants('consistency', 'bounds');
  const isOnIndex =
    (flags.pool ?? flags.spread ?? flags.hazard ?? flags.names ?? flags.tenor ?? flags.maturity) === undefined;
  const bounded = isBounded ? { set: quotes, options: { ...request, pool, tranches }, isOnIndex } : undefined;
  return { ...deal, request, tranches, coupon, notional, needs, bounded };
}

const wants = ({ range, compare, arbitrage }: Flags): string[] => [
  'legs',
  ...(range ? ['range'] : []),
  ...(compare ? ['models'] : []),
  ...(arbitrage ? ['bounds', 'tranchelets'] : []),
];

function output({ result }: Evaluated<typeof price>, flags: Flags): Output {
  const { tranches, notional, prices, ranges, models, tranchelets, bounds } = result;
  const { quotes } = result.request;
  demand(prices, 'The deal was not priced.');
  const comparison = models?.map(({ name: model, error, prices: own }): Comparison => ({
    model,
    error,
    parSpreads: own?.tranches.map(({ parSpread }) => parSpread),
    remarks: own?.remarks,
  }));
  const sized = (deal: DealPrice) => notional * deal.outstanding;
  const deals = prices.tranches.map((deal, at) => ({ ...deal, range: ranges?.[at] }));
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
  return {
    json: { ...prices, tranches: deals, notional, comparison, tranchelets, modelFree: bounds },
    text,
    report: comparison ? reportOf(comparisonColumns(tranches), comparison) : reportOf(columns, deals),
    remarks: prices.remarks,
  };
}

const declare = (command: Command) =>
  command
    .requiredOption('--tranches <list>', 'in percent, such as 0-3,3-6', parse.tranches)
    .option('--coupon <bp>', 'the running coupon under the upfronts (default: 500)', parse.bp)
    .option('--notional <amount>', 'of protection bought; negative if sold', parse.number, 1e7)
    .addOption(new Option('--start <tenor|date>', 'a forward start, with --model joint').conflicts('compare'))
    .option('--cash-flows', 'print the expected cash flows')
    .option('--range', 'give the range of each value that no quote fixes, across the models that meet the quotes')
    .option('--compare', 'price under every mapping and model')
    .option('--arbitrage', 'check tranchelets and, with quotes, give model-free bounds');

export const addPrice = (program: Command): void =>
  addDealCommand(program, price, { declare, inputsOf, wants, output });
