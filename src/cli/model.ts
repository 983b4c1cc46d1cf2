// The flags that say what is priced and by which model, for `price`, `basket` and `risk`.
import { type Command, Option } from 'commander';
import type { Degrees } from '../copulas/studentT.ts';
import { assumptionsText } from '../market/assumptions.ts';
import { dayAssumptionsText, dayTermsText } from '../market/days/marketOn.ts';
import { setLabel } from '../market/quotes.ts';
import type { Remark } from '../market/remarks.ts';
import { percentText } from '../market/units.ts';
import { type Mapping, MAPPINGS } from '../tranches/mapping.ts';
import { INTERPOLATIONS, MODELS, type Interpolation, type Model, type ModelRequest } from '../tranches/pricer.ts';
import { withQuoteFlags, withReadingFlags } from './inputs.ts';
import { assumptionsOf, dateOrToday, ownPoolOf, withOwnPoolFlags } from './market.ts';
import { type OutputFlags, withOutputFlags } from './output.ts';
import { type IndexFlags, loadOneMarket, withIndexFlags } from './quotedMarket.ts';
import * as parse from './parse.ts';

export interface ModelFlags extends IndexFlags, OutputFlags {
  maturity?: string;
  correlation?: number;
  copula?: Degrees | 'gaussian';
  quotes?: string;
  indexPool?: string[];
  model?: Model;
  mapping?: Mapping;
  interpolation?: Interpolation;
}

export const modelOption = () =>
  new Option('--model <model>', 'what is fitted to the quotes (default: skew)')
    .choices(MODELS)
    .conflicts('correlation');

export function withModelFlags(command: Command): Command {
  command
    .optionsGroup('Model:')
    .addOption(
      new Option('--correlation <pct>', 'one pairwise correlation').argParser(parse.percent).conflicts('quotes'),
    )
    .option('--copula <name>', 'gaussian, or t:M,Z with degrees of freedom or inf', parse.copula)
    .option('--quotes <file>', "or an index's quotes, whose date, tenor and pool are then the defaults")
    .option('--index-pool <file>', 'the pool behind the quotes; repeatable, by date', parse.repeated)
    .addOption(new Option('--mapping <mapping>', 'of strikes from the index (default: lp)').choices(MAPPINGS))
    .addOption(
      new Option('--interpolation <way>', 'of correlation, or of expected loss (default: spline)').choices(
        INTERPOLATIONS,
      ),
    );
  withQuoteFlags(command, 'The term, and what a quote file lacks:').option(
    '--maturity <date>',
    'in place of a tenor',
    parse.date,
  );
  return withOutputFlags(withReadingFlags(withIndexFlags(withOwnPoolFlags(command))));
}

/** The request, and its assumptions in a line. */
export async function modelRequestOf(
  command: Command,
  flags: ModelFlags,
  remarks: Remark[],
): Promise<{ request: ModelRequest; assumptions: string }> {
  const { tenor, maturity, correlation, copula, model, mapping, interpolation, indexSpread } = flags;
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

  const { market, otherTenors } = await loadOneMarket(
    flags.quotes,
    { ...flags, pool: flags.indexPool, names: undefined },
    remarks,
  );
  const { set: quotes, options } = market;
  const recovery = flags.recovery ?? (model === 'implied' || model === 'joint' ? 'hamilton' : undefined);
  const own = await ownPoolOf(flags, flags.date ?? quotes.date, remarks, false);
  const request = {
    ...options,
    ...own,
    ...common,
    recovery,
    date: flags.date,
    quotes,
    otherTenors,
    indexPool: options.pool,
    model,
    mapping,
    interpolation,
  };
  return {
    request,
    assumptions: `${dayAssumptionsText(market, recovery)}, ${modelText(request)}; ${dayTermsText(market)}`,
  };
}

function modelText(request: ModelRequest): string {
  const { quotes, correlation = 0, degrees, model = 'skew', mapping = 'lp', interpolation = 'spline' } = request;
  const copula = degrees ? `Student-t (${degrees.factor}, ${degrees.own})` : 'Gaussian';
  const fitted =
    model === 'skew' ? `${copula} skew, ${mapping} mapping, ${interpolation} interpolation` : `${model} copula`;
  return quotes ? `${fitted}, from ${setLabel(quotes)}` : `${copula} copula at ${percentText(correlation)}`;
}
