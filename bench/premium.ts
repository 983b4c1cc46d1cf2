import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { USUAL_WINDOW } from '../src/studies/premium/creditPanel.ts';
import { inWorkbench, settled } from './browser.ts';
import { commandRun } from './command.ts';
import { type Finding, median, ms, under } from './measure.ts';

const WHOLE_MARKET = 800 - USUAL_WINDOW;

/** One quote in forty goes missing, so that every day's matrix needs repair. */
const withGaps = (csv: string): string => {
  let cell = 0;
  return csv.replace(/,[\d.]+/g, (text) => (Math.abs(Math.sin(++cell) * 1e4) % 1 < 0.025 ? ',' : text));
};

function withSimulatedMarket<Result>(
  days: number,
  work: (spreads: string, quotes: string) => Result | Promise<Result>,
  change = (csv: string) => csv,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
  const [spreads, quotes] = ['spreads', 'quotes'].map((part) => {
    const { output } = commandRun(`sample ${part} --names 125 --days ${days + USUAL_WINDOW}`);
    const path = join(folder, `${part}.csv`);
    writeFileSync(path, part === 'spreads' ? change(output) : output.replace(/^.*(Europe|,7Y,|,10Y,).*\n/gm, ''));
    return path;
  });
  return Promise.resolve(work(spreads, quotes)).finally(() => rmSync(folder, { recursive: true }));
}

const command = (spreads: string, quotes: string) => commandRun(`premium ${spreads} ${quotes} --workers 2`);

const firstDay = (...files: string[]): Promise<number> =>
  inWorkbench('data', async (page) => {
    await page.locator('.drop-zone input').setInputFiles(files);
    await page.getByText('From quotes.csv.').waitFor();
    await settled(page);
    const start = performance.now();
    await page.getByRole('link', { name: 'Premium', exact: true }).click();
    await page.waitForFunction(() => document.querySelector('.chart .scatterlayer .trace'));
    return performance.now() - start;
  });

const walkForward = (spreads: string, quotes: string) =>
  commandRun(`premium ${spreads} ${quotes} --physical deco --workers 2`);

export const premiumBench = (): Promise<Finding[]> =>
  withSimulatedMarket(WHOLE_MARKET, async (...files) => {
    const { time, processorTime, megabytes } = command(...files);
    const firstDays = [await firstDay(...files), await firstDay(...files), await firstDay(...files)];
    return [
      under(`The simulated market to its last day, ${WHOLE_MARKET} days by 125 names, on two workers`, time, 10_000),
      { name: 'Its processor time and peak memory', measured: `${ms(processorTime)} and ${megabytes.toFixed(0)} MB` },
      under('From opening the screen to the first day drawn', median(firstDays), 1000),
    ];
  });

export async function otherPremiumsBench(): Promise<Finding[]> {
  const short = await withSimulatedMarket(90, command);
  const gapped = await withSimulatedMarket(30, command, withGaps);
  const deco = await withSimulatedMarket(500, walkForward);
  return [
    { name: 'Peak memory at 90 days', measured: `${short.megabytes.toFixed(0)} MB` },
    { name: '30 days with gaps, each matrix repaired', measured: ms(gapped.time) },
    under('A DECO walk-forward over 500 dates of 125 names, on two workers', deco.time, 20_000),
  ];
}
