import { type Command, Option } from 'commander';
import type { Degrees } from '../../copulas/studentT.ts';
import { assumptionsText } from '../../market/assumptions.ts';
import type { Strikes } from '../../market/quotes.ts';
import { type Sampling, SAMPLINGS } from '../../simulation/plan.ts';
import type { SimulationRequest } from '../../simulation/prepare.ts';
import type { Structure } from '../../simulation/structure.ts';
import { loadOne, loadQuoteSets, type QuoteFlags, readOptionsOf, withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { dateOrToday, poolAssumptionsOf, type PoolFlags, withOwnPoolFlags } from '../market.ts';
import { chosenSet } from '../model.ts';
import { type OutputFlags, print, withOutputFlags } from '../output.ts';
import * as parse from '../parse.ts';
import { estimate, type RunFlags, simulationOutput, withRunFlags } from '../simulation.ts';
import { run } from '../workers.ts';

interface Flags extends PoolFlags, QuoteFlags, OutputFlags, RunFlags {
  tranches: Strikes[];
  maturity?: string;
  correlation?: number;
  between?: number;
  sectors?: number;
  matrix?: string;
  factors?: number;
  quotes?: string;
  copula?: Degrees | 'gaussian';
  sampling: Sampling;
  kernel: 'simd' | 'plain';
}

async function structureOf(flags: Flags, notes: string[]): Promise<Structure | undefined> {
  const { correlation, between, sectors: count, factors } = flags;
  if (flags.matrix)
    return {
      matrix: (await loadOne(flags.matrix, 'matrix', { ...readOptionsOf(flags), sheet: undefined }, notes)).matrix,
      factors,
    };
  if (correlation === undefined) return undefined;
  return between === undefined ? { correlation } : { sectors: { within: correlation, between, count } };
}

async function requestOf(flags: Flags, command: Command, notes: string[]): Promise<SimulationRequest> {
  const { tranches, tenor, maturity, indexSpread, seed, sampling, kernel, copula } = flags;
  if (flags.quotes) {
    const market = { ...(await poolAssumptionsOf(flags, notes)), recovery: flags.recovery ?? 'hamilton' };
    return {
      ...market,
      tranches,
      seed,
      implied: {
        quotes: chosenSet(await loadQuoteSets([flags.quotes], flags, notes, ['indexSpread']), flags),
        calibration: market,
      },
    };
  }
  const structure =
    (await structureOf(flags, notes)) ?? command.error('error: give --correlation, --matrix or --quotes');
  if (!tenor && !maturity) command.error('error: give --tenor or --maturity');
  const names = flags.names ?? (flags.pool || !('matrix' in structure) ? undefined : structure.matrix.names.length);
  const market = await poolAssumptionsOf({ ...flags, names }, notes, true);
  return {
    ...market,
    date: dateOrToday(flags, notes),
    tenor,
    maturity,
    indexSpread,
    tranches,
    structure,
    seed,
    sampling,
    kernel,
    degrees: copula === 'gaussian' ? undefined : copula,
  };
}

export function addSimulate(program: Command): void {
  const command = withRunFlags(
    program
      .command('simulate')
      .description('price tranches by Monte Carlo')
      .requiredOption('--tranches <list>', 'in percent, such as 0-3,3-6', parse.tranches),
  )
    .addOption(new Option('--sampling <way>', 'variance reduction').choices(SAMPLINGS).default('stratified'))
    .addOption(new Option('--kernel <kernel>', 'WebAssembly or TypeScript').choices(['simd', 'plain']).default('simd'))
    .optionsGroup('Model:')
    .addOption(
      new Option('--correlation <pct>', 'one correlation, or that within sectors')
        .argParser(parse.percent)
        .conflicts(['matrix', 'quotes', 'factors']),
    )
    .addOption(
      new Option('--between <pct>', 'the correlation between sectors')
        .argParser(parse.percent)
        .conflicts(['matrix', 'quotes']),
    )
    .option('--sectors <count>', 'where the pool names none (default: 5)', parse.count)
    .addOption(new Option('--matrix <file>', 'a correlation matrix').conflicts('quotes'))
    .option('--factors <count>', 'fit 1 to 5 factors to it, and use those', parse.count)
    .option('--copula <name>', 'gaussian, or t:M,Z with degrees of freedom or inf', parse.copula)
    .addOption(
      new Option('--quotes <file>', "the implied copula of an index's quotes, on that index").conflicts([
        'copula',
        'spread',
        'hazard',
        'maturity',
        'factors',
      ]),
    );
  withQuoteFlags(command, 'The term, and what a quote file lacks:').option(
    '--maturity <date>',
    'in place of a tenor',
    parse.date,
  );

  withOutputFlags(withReadingFlags(withOwnPoolFlags(command))).action(async (flags: Flags) => {
    const notes: string[] = [];
    const request = await requestOf(flags, command, notes);
    const prepared = await run('prepareSimulation', request);
    const estimates = await estimate(prepared.plan, flags);
    const tranches = estimates.tranches.map((price, i) => ({ ...price, exactSpread: prepared.exact?.[i] }));
    await print(flags, {
      ...simulationOutput(estimates, tranches, flags),
      notes: [...notes, ...prepared.notes, ...estimates.warnings],
      assumptions: assumptionsText(request, flags.curve),
    });
  });
}
