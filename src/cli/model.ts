// The flags that say what is priced and by which model, for `price`, `basket`, `risk` and `book`.
import { type Command, Option } from 'commander';
import type { Degrees } from '../copulas/studentT.ts';
import { assumptionsText } from '../market/assumptions.ts';
import { dayAssumptionsText, dayTermsText } from '../market/days/marketOn.ts';
import { bespokePoolIn } from '../market/defaults/bespoke.ts';
import { setLabel } from '../market/quotes.ts';
import type { Remark } from '../market/remarks.ts';
import { modelOf, MODELS } from '../models/registry.ts';
import { INTERPOLATIONS, type ModelSpec } from '../models/spec.ts';
import { modelText } from '../tables/modelText.ts';
import { MAPPINGS } from '../tranches/mapping.ts';
import type { AnyModel } from '../valuation/request.ts';
import { withQuoteFlags, withReadingFlags } from './inputs.ts';
import { assumptionsOf, dateOrToday, ownPoolOf, withOwnPoolFlags } from './market.ts';
import { priorOption } from './prior.ts';
import { type OutputFlags, withOutputFlags } from './output.ts';
import { type IndexFlags, loadOneMarket, withIndexFlags } from './quotedMarket.ts';
import * as parse from './parse.ts';

export type MarkingFlags = Pick<ModelSpec, 'model' | 'mapping' | 'interpolation' | 'prior'>;

export interface ModelFlags extends IndexFlags, OutputFlags, MarkingFlags {
  maturity?: string;
  correlation?: number;
  copula?: Degrees | 'gaussian';
  quotes?: string;
  indexPool?: string[];
}

/** They mean the same in every command. */
export const withMarkingFlags = (command: Command): Command =>
  command
    .optionsGroup('Model:')
    .addOption(
      new Option('--model <model>', 'what is fitted to the quotes (default: skew, which is base correlation)')
        .choices(MODELS.map(({ name }) => name))
        .conflicts('correlation'),
    )
    .addOption(new Option('--mapping <mapping>', 'of strikes from the index (default: lp)').choices(MAPPINGS))
    .addOption(
      new Option(
        '--interpolation <way>',
        'of correlation, or of expected loss (default: a spline, with a tail of losses above the last strike)',
      ).choices(INTERPOLATIONS),
    )
    .addOption(priorOption());

const markingOf = ({ model, mapping, interpolation, prior }: MarkingFlags): ModelSpec => ({
  model,
  mapping,
  interpolation,
  prior,
});

/** The recovery that the assumptions state. The implied copulas have a rule of their own unless one is given. */
const recoveryUnder = (flags: MarkingFlags & Pick<IndexFlags, 'recovery'>): IndexFlags['recovery'] =>
  flags.recovery ?? (modelOf(flags).options.includes('fixedRecovery') ? 'hamilton' : undefined);

export function withModelFlags(command: Command): Command {
  withMarkingFlags(command)
    .addOption(
      new Option('--correlation <pct>', 'one pairwise correlation').argParser(parse.percent).conflicts('quotes'),
    )
    .option('--copula <name>', 'gaussian, or t:M,Z with degrees of freedom or inf', parse.copula)
    .option('--quotes <file>', "or an index's quotes, whose date, tenor and pool are then the defaults")
    .option('--index-pool <file>', 'the pool behind the quotes; repeatable, by date', parse.repeated);
  withQuoteFlags(command, 'The term, and what a quote file lacks:').option(
    '--maturity <date>',
    'in place of a tenor',
    parse.date,
  );
  return withOutputFlags(withReadingFlags(withIndexFlags(withOwnPoolFlags(command))));
}

/** The request, its assumptions in a line, and its index's currency. */
export async function modelRequestOf(
  command: Command,
  flags: ModelFlags,
  remarks: Remark[],
): Promise<{ request: AnyModel; assumptions: string; currency?: string }> {
  const { tenor, maturity, correlation, copula, indexSpread } = flags;
  if (correlation === undefined && !flags.quotes) command.error('error: give --correlation or --quotes');
  if (!flags.quotes && !tenor && !maturity) command.error('error: give --tenor or --maturity');
  if (!flags.quotes && (flags.pool ?? flags.spread ?? flags.hazard ?? indexSpread) === undefined)
    command.error('error: give --pool, --spread or --hazard');
  const common = { tenor, maturity, degrees: copula === 'gaussian' ? undefined : copula };
  if (!flags.quotes) {
    const date = dateOrToday(flags, remarks);
    const { assumptions, curveName } = await assumptionsOf(flags, remarks, date);
    const request = {
      ...assumptions,
      ...(await ownPoolOf(flags, date, remarks, true)),
      ...common,
      correlation,
      indexSpread,
      date,
    };
    return { request, assumptions: `${assumptionsText(request, curveName)}, ${modelText(request)}` };
  }

  const { market, otherTenors, quotesOn } = await loadOneMarket(
    flags.quotes,
    { ...flags, pool: flags.indexPool, names: undefined },
    remarks,
  );
  const { set: quotes, options } = market;
  const { poolDate, ...own } = await ownPoolOf(flags, flags.date ?? quotes.date, remarks, false);
  const then = poolDate === undefined ? [] : quotesOn(poolDate);
  const request = {
    ...options,
    ...own,
    pool: own.pool && 'names' in own.pool ? bespokePoolIn([own.pool], market) : own.pool,
    ...common,
    date: flags.date,
    quotes,
    otherTenors,
    indexPool: options.pool,
    poolQuotes: then.some(({ date }) => date !== quotes.date) ? then : undefined,
    ...markingOf(flags),
  };
  return {
    request,
    currency: market.terms.currency,
    assumptions: `${dayAssumptionsText(market, recoveryUnder(flags))}, ${modelText(request)}, from ${setLabel(quotes)}; ${dayTermsText(market)}`,
  };
}
