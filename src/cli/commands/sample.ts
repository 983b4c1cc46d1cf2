import { Argument, type Command } from 'commander';
import { marksOf } from '../../market/ownMarks.ts';
import { toPercent } from '../../market/units.ts';
import type { Dataset } from '../../reading/types.ts';
import { datasetReport } from '../../tables/layouts.ts';
import { toDelimited } from '../../tables/report.ts';
import { byDateAndTenor } from '../../market/quotes.ts';
import { demand } from '../../math/errors.ts';
import { PLANTED_PREMIUM, PLANTED_STRIKE, SIMULATED_SERIES, type MarketSize } from '../../studies/simulatedMarket.ts';
import * as parse from '../parse.ts';
import { run, runAll } from '../workers.ts';

const PARTS = [
  'quotes',
  'high-yield',
  'spreads',
  'prices',
  'returns',
  'truth',
  'cohorts',
  'firms',
  'firm-prices',
  'year-quotes',
  'year-defaults',
  'year-trades',
  'year-marks',
] as const;

type Size = MarketSize & { years?: number };

async function partOf(part: (typeof PARTS)[number], size: Size): Promise<Dataset> {
  if (part === 'high-yield') return { kind: 'quotes', sets: await run('simulatedHighYield', size) };
  if (part === 'year-quotes' || part === 'year-defaults' || part === 'year-trades' || part === 'year-marks') {
    const { sets, defaults, trades } = await run('simulatedYear', size);
    if (part === 'year-quotes') return { kind: 'quotes', sets };
    if (part === 'year-defaults') return { kind: 'defaults', defaults };
    return part === 'year-trades' ? { kind: 'trades', trades } : { kind: 'marks', marks: marksOf(trades) };
  }
  if (part === 'cohorts') return { kind: 'cohorts', cohorts: await run('simulatedCohorts', size) };
  if (part === 'firms' || part === 'firm-prices') {
    const { firms, prices } = await run('simulatedFirms', size);
    return part === 'firms' ? { kind: 'firms', firms } : { kind: 'panel', panel: { ...prices, measure: 'prices' } };
  }
  if (part === 'quotes')
    return {
      kind: 'quotes',
      sets: (
        await runAll(
          'simulatedQuotes',
          SIMULATED_SERIES.map((series) => ({ ...size, ...series })),
        )
      )
        .flat()
        .sort(byDateAndTenor),
    };
  if (part === 'returns') {
    const { dates, series } = (await run('simulatedPanels', size)).prices;
    const returns = series.map(({ name, values }) => ({
      name,
      values: values.subarray(1).map((price, day) => Math.log(price / values[day])),
    }));
    return { kind: 'panel', panel: { dates: dates.slice(1), series: returns, measure: 'returns' } };
  }
  return {
    kind: 'panel',
    panel: { ...(await run('simulatedPanels', size))[part], measure: part === 'truth' ? undefined : part },
  };
}

export function addSample(program: Command): void {
  program
    .command('sample')
    .description('print simulated data as CSV')
    .addArgument(new Argument('<part>').choices(PARTS))
    .option('--seed <number>', 'the seed', parse.wholeNumber, 1)
    .option('--days <count>', 'business days of the market (default: 800, and 40 for high-yield)', parse.count)
    .option('--years <count>', 'of the cohorts and the firms (default: 23)', parse.count)
    .option('--names <count>', 'in the panels (default: 60, and 1040 firms)', parse.count)
    .option('--premium <pct>', 'points of correlation planted in the quotes, from 0 to 20 (default: 12)', parse.percent)
    .action(async (part: (typeof PARTS)[number], size: Size) => {
      const { names = 2, days = 1, years = 1, premium = PLANTED_PREMIUM } = size;
      demand(premium >= 0 && premium <= 0.2, 'The planted premium must be from 0 to 20 points.');
      const planted =
        part === 'quotes'
          ? `, with a correlation premium of ${toPercent(premium)} points planted at the ${toPercent(PLANTED_STRIKE)}% strike`
          : '';
      demand(
        names >= 2 && names <= 2000 && days <= 20_000 && years <= 200,
        'A simulated market has from 2 to 2,000 names, and at most 20,000 days or 200 years.',
      );
      const report = datasetReport(await partOf(part, size));
      process.stdout.write(
        toDelimited({
          ...report,
          footers: [...(report.footers ?? []), `Simulated data, from seed ${size.seed}${planted}`],
        }),
      );
    });
}
