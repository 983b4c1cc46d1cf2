// The flags that say what is priced and by which model, for `price`, `basket` and `risk`.
import { type Command, Option } from 'commander';
import { FAMILY_NAMES } from '../copulas/families.ts';
import type { Degrees } from '../copulas/studentT.ts';
import { assumptionsText } from '../market/assumptions.ts';
import { type QuoteSet, setLabel } from '../market/quotes.ts';
import { percentText, someOf } from '../market/units.ts';
import { demand } from '../math/errors.ts';
import { type Mapping, MAPPINGS } from '../tranches/mapping.ts';
import { type Interpolation, INTERPOLATIONS, type Model, type ModelRequest } from '../tranches/pricer.ts';
import { loadQuoteSets, type QuoteFlags, withQuoteFlags, withReadingFlags } from './inputs.ts';
import { dateOrToday, loadPool, poolAssumptionsOf, type PoolFlags, withOwnPoolFlags } from './market.ts';
import { type OutputFlags, withOutputFlags } from './output.ts';
import * as parse from './parse.ts';

export interface ModelFlags extends PoolFlags, QuoteFlags, OutputFlags {
  maturity?: string;
  correlation?: number;
  copula?: Degrees | 'gaussian';
  quotes?: string;
  indexPool?: string;
  model?: Model;
  mapping?: Mapping;
  interpolation?: Interpolation;
}

export const modelOption = () =>
  new Option('--model <model>', 'what is fitted to the quotes (default: skew)')
    .choices(['skew', 'implied', ...FAMILY_NAMES])
    .conflicts('correlation');

export function withModelFlags(command: Command): Command {
  command
    .optionsGroup('Model:')
    .addOption(
      new Option('--correlation <pct>', 'one pairwise correlation').argParser(parse.percent).conflicts('quotes'),
    )
    .option('--copula <name>', 'gaussian, or t:M,Z with degrees of freedom or inf', parse.copula)
    .option('--quotes <file>', "or an index's quotes, whose date, tenor and pool are then the defaults")
    .option('--index-pool <file>', 'the pool behind the quotes')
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
  return withOutputFlags(withReadingFlags(withOwnPoolFlags(command)));
}

/** Of several quote sets, the one of the tenor asked for, or else the 5Y. */
export function chosenSet(sets: QuoteSet[], { date, tenor }: QuoteFlags): QuoteSet {
  const narrowed = (among: QuoteSet[], test: (set: QuoteSet) => boolean) =>
    among.some(test) ? among.filter(test) : among;
  const left = narrowed(
    narrowed(
      narrowed(sets, (set) => set.date === date),
      (set) => set.tenor === tenor,
    ),
    (set) => set.tenor === '5Y',
  );
  demand(left.length === 1, `Choose one quote set with --only. There are ${someOf(left.map(setLabel))}.`);
  return left[0];
}

export async function modelRequestOf(command: Command, flags: ModelFlags, notes: string[]): Promise<ModelRequest> {
  const { tenor, maturity, correlation, copula, model, mapping, interpolation, indexSpread } = flags;
  if (correlation === undefined && !flags.quotes) command.error('error: give --correlation or --quotes');
  if (!flags.quotes && !tenor && !maturity) command.error('error: give --tenor or --maturity');
  if (!flags.quotes && (flags.pool ?? flags.spread ?? flags.hazard ?? indexSpread) === undefined)
    command.error('error: give --pool, --spread or --hazard');
  const common = {
    ...(await poolAssumptionsOf(flags, notes, !flags.quotes)),
    tenor,
    maturity,
    degrees: copula === 'gaussian' ? undefined : copula,
  };
  if (!flags.quotes) return { ...common, correlation, indexSpread, date: dateOrToday(flags, notes) };

  const sets = await loadQuoteSets([flags.quotes], flags, notes, ['indexSpread']);
  const quotes = chosenSet(sets, flags);
  const otherTenors = sets.filter((set) => set !== quotes && set.date === quotes.date && set.index === quotes.index);
  const indexPool = flags.indexPool ? await loadPool(flags.indexPool, flags, notes) : undefined;
  const recovery = flags.recovery ?? (model === 'implied' ? 'hamilton' : undefined);
  return { ...common, recovery, date: flags.date, quotes, otherTenors, indexPool, model, mapping, interpolation };
}

export function modelText(request: ModelRequest, { curve }: ModelFlags): string {
  const { quotes, correlation = 0, degrees, model = 'skew', mapping = 'lp', interpolation = 'spline' } = request;
  const copula = degrees ? `Student-t (${degrees.factor}, ${degrees.own})` : 'Gaussian';
  const fitted =
    model === 'skew' ? `${copula} skew, ${mapping} mapping, ${interpolation} interpolation` : `${model} copula`;
  return `${assumptionsText(request, curve)}, ${quotes ? `${fitted}, from ${setLabel(quotes)}` : `${copula} copula at ${percentText(correlation)}`}`;
}
