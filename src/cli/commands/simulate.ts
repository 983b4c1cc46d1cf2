import { type Command, Option } from 'commander';
import simulate from '../../analyses/simulate/analysis.ts';
import { runInputsOf } from '../../analyses/simulate/inputs.ts';
import type { Degrees } from '../../copulas/studentT.ts';
import { assumptionsText } from '../../market/assumptions.ts';
import { inMarket } from '../../market/days/marketOn.ts';
import { setLabel, type Strikes } from '../../market/quotes.ts';
import type { Remark } from '../../market/remarks.ts';
import type { Sampling } from '../../simulation/plan.ts';
import type { SimulationRequest } from '../../simulation/prepare.ts';
import type { Structure } from '../../simulation/structure.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { loadOne, sideOptionsOf, withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { assumptionsOf, dateOrToday, ownPoolOf, withOwnPoolFlags } from '../market.ts';
import type { PriorName } from '../../copulas/joint/prior.ts';
import { addOptionFlags } from '../optionFlags.ts';
import { withOutputFlags } from '../output.ts';
import { partFlag } from '../partsOutput.ts';
import { type IndexFlags, loadOneMarket, withIndexFlags } from '../quotedMarket.ts';
import { commandBasis, printSimulation, type RunFlags, withRunFlags } from '../simulation.ts';
import { priorOption } from '../prior.ts';
import * as parse from '../parse.ts';

interface Flags extends IndexFlags, RunFlags {
  tranches: Strikes[];
  prior?: PriorName;
  maturity?: string;
  correlation?: number;
  between?: number;
  sectors?: number;
  matrix?: string;
  factors?: number;
  quotes?: string;
  model?: 'implied' | 'joint';
  copula?: Degrees | 'gaussian';
  sampling: Sampling;
  kernel: 'simd' | 'plain';
}

async function structureOf(flags: Flags, remarks: Remark[]): Promise<Structure | undefined> {
  const { correlation, between, sectors: count, factors } = flags;
  if (flags.matrix)
    return {
      matrix: (await loadOne(flags.matrix, 'matrix', sideOptionsOf(flags), remarks)).matrix,
      factors,
    };
  if (correlation === undefined) return undefined;
  return between === undefined ? { correlation } : { sectors: { within: correlation, between, count } };
}

async function requestOf(
  flags: Flags,
  command: Command,
  remarks: Remark[],
): Promise<{ request: SimulationRequest; asOf: string; assumptions: string }> {
  const { tranches, tenor, maturity, indexSpread, seed, sampling, kernel, copula } = flags;
  if (flags.quotes) {
    const { market, otherTenors } = await loadOneMarket(flags.quotes, flags, remarks);
    const { set: quotes, options } = inMarket(market, { recovery: flags.recovery ?? 'hamilton' });
    const source =
      flags.model === 'joint'
        ? {
            joint: {
              quotes: [quotes, ...otherTenors],
              options: { ...options, prior: flags.prior },
              tenor: tenor ?? quotes.tenor,
            },
          }
        : { implied: { quotes, calibration: options } };
    return {
      request: { ...options, tranches, seed, ...source },
      asOf: setLabel({ ...quotes, tenor: source.joint?.tenor ?? quotes.tenor }),
      assumptions: marketsText([market], options.recovery),
    };
  }
  const structure =
    (await structureOf(flags, remarks)) ?? command.error('error: give --correlation, --matrix or --quotes');
  if (!tenor && !maturity) command.error('error: give --tenor or --maturity');
  const names = flags.names ?? (flags.pool || !('matrix' in structure) ? undefined : structure.matrix.names.length);
  const date = dateOrToday(flags, remarks);
  const { assumptions, curveName } = await assumptionsOf(flags, remarks, date);
  const request = {
    ...assumptions,
    ...(await ownPoolOf({ ...flags, names }, date, remarks, true)),
    date,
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
  return {
    request,
    asOf: `${tenor ?? maturity} ${request.date ?? ''}`.trim(),
    assumptions: assumptionsText(request, curveName),
  };
}

export function addSimulate(program: Command): void {
  const command = withRunFlags(
    program
      .command('simulate')
      .description(simulate.summary)
      .requiredOption('--tranches <list>', 'in percent, such as 0-3,3-6', parse.tranches),
  );
  addOptionFlags(command, { sampling: simulate.options.sampling });
  command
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
    .addOption(priorOption())
    .addOption(new Option('--matrix <file>', 'a correlation matrix').conflicts('quotes'))
    .addOption(
      new Option('--model <model>', 'what is fitted to --quotes (default: implied)')
        .choices(['implied', 'joint'])
        .conflicts(['correlation', 'matrix']),
    )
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

  withOutputFlags(withReadingFlags(withIndexFlags(withOwnPoolFlags(command))))
    .addOption(partFlag(Object.keys(simulate.parts)))
    .action(async (flags: Flags) => {
      const remarks: Remark[] = [];
      const { request, asOf, assumptions } = await requestOf(flags, command, remarks);
      const basis = commandBasis(asOf, assumptions, remarks);
      await printSimulation(simulate, { ...runInputsOf(flags), basis, request }, flags);
    });
}
