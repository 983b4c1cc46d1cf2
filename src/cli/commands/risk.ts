import type { Command } from 'commander';
import type { Evaluated } from '../../analyses/core/evaluate.ts';
import risk, { type RiskInputs } from '../../analyses/risk/analysis.ts';
import type { DealInputs } from '../../analyses/shared/deal.ts';
import { indexLabel } from '../../market/indices/names.ts';
import { reportOf } from '../../tables/columns.ts';
import {
  hedgeSentence,
  NAME_RISK_COLUMNS,
  POSITION_COLUMNS,
  RISK_MEASURES,
  STRIKE_RISK_COLUMNS,
} from '../../tables/pricingResults.ts';
import { termsOf } from '../../market/indices/terms.ts';
import { type Strikes, tradedCoupon, trancheLabel } from '../../market/quotes.ts';
import { percentText } from '../../market/units.ts';
import { CORRELATION_MOVES, SPREAD_MOVES, totalOfDeals } from '../../valuation/dealRisk.ts';
import { addDealCommand } from '../dealCommand.ts';
import { trancheHedgeBlocks } from '../hedgeText.ts';
import type { ModelFlags } from '../model.ts';
import { type Output, tableText } from '../output.ts';
import * as parse from '../parse.ts';

interface Flags extends ModelFlags {
  tranches?: Strikes[];
  notional: number[];
  coupon?: number[];
  byName?: boolean;
}

function profitText(title: string, profit: number[][]): string {
  const columns = SPREAD_MOVES.map((move, i) => ({
    header: percentText(move, 0),
    digits: 0,
    value: (row: number) => profit[row][i],
  }));
  const moves = { header: 'Correlation', value: (row: number) => `${CORRELATION_MOVES[row] * 100} points` };
  return `${title}, by relative move in spreads\n${tableText([moves, ...columns], [...profit.keys()])}`;
}

function inputsOf(deal: DealInputs, flags: Flags, command: Command): RiskInputs {
  const { request } = deal;
  const tranches = flags.tranches ?? request.quotes?.tranches ?? command.error('error: give --tranches');
  const each = (flag: string, values: number[]) =>
    values.length === tranches.length
      ? values
      : values.length === 1
        ? tranches.map(() => values[0])
        : command.error(`error: ${flag} takes one value, or one a tranche`);
  const notionals = each('--notional', flags.notional);
  const indexCoupon = request.quotes && termsOf(request.quotes, request).coupon;
  const coupons = flags.coupon
    ? each('--coupon', flags.coupon)
    : flags.tranches
      ? []
      : (request.quotes?.tranches.map((quote) => tradedCoupon(quote, indexCoupon)) ?? []);
  const positions = tranches.map(({ attach, detach }, i) => ({
    attach,
    detach,
    notional: notionals[i],
    coupon: coupons[i],
  }));
  return { ...deal, positions };
}

function output({ inputs: { request }, result: { positions, remarks } }: Evaluated<typeof risk>, flags: Flags): Output {
  const book = totalOfDeals(positions);
  const hedges = (book.byTenor ?? [{ ...book, tenor: '' }])
    .map(({ tenor, indexEquivalent }) => ({ tenor, notional: -indexEquivalent }))
    .filter(({ notional }) => Math.abs(notional) >= 0.5);
  const rows = positions.length > 1 ? [...positions, book] : positions;
  return {
    json: { positions, book, spreadMoves: SPREAD_MOVES, correlationMoves: CORRELATION_MOVES },
    text: [
      tableText(POSITION_COLUMNS, rows),
      hedgeSentence(hedges, ({ tenor }) =>
        request.quotes ? `${indexLabel(request.quotes)} ${tenor}` : 'the whole pool',
      ),
      ...positions.flatMap((own) =>
        trancheHedgeBlocks(trancheLabel(own), own.hedges?.tranches ?? [], own.trancheHedge),
      ),
      ...(book.correlationByStrike.length > 0 ? [tableText(STRIKE_RISK_COLUMNS, book.correlationByStrike)] : []),
      ...(flags.byName ? [tableText(NAME_RISK_COLUMNS, book.names)] : []),
      profitText('Profit', book.profit),
      profitText('Profit with the delta hedge', book.hedgedProfit),
      RISK_MEASURES.map(({ title, holds }) => `${title}: ${holds}`).join('\n'),
    ],
    report: flags.byName ? reportOf(NAME_RISK_COLUMNS, book.names) : reportOf(POSITION_COLUMNS, rows),
    remarks,
  };
}

const declare = (command: Command) =>
  command
    .option('--tranches <list>', 'in percent (default: the quoted ones, at their coupons)', parse.tranches)
    .option('--notional <list>', 'of protection bought, negative if sold; one, or one a tranche', parse.numbers, [1e7])
    .option('--coupon <list>', 'in bp; one, or one a tranche (default: the par spread)', (text) =>
      text.split(',').map(parse.bp),
    )
    .option('--by-name', 'print spread sensitivity and jump to default by name');

export function addRisk(program: Command): void {
  addDealCommand(program, risk, { declare, inputsOf, wants: () => ['measures'], output });
}
