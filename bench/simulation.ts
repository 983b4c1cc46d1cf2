import { tabulate } from '../src/math/arrays.ts';
import { prepareCdoSquared } from '../src/simulation/cdoSquared.ts';
import { pricesOf } from '../src/simulation/estimate.ts';
import { REPLICATE, SAMPLINGS } from '../src/simulation/plan.ts';
import { prepareSimulation, type SimulationRequest } from '../src/simulation/prepare.ts';
import { PRESET_PARENTS, PRESET_SIZE, PRESETS } from '../src/simulation/presets.ts';
import { runBatch } from '../src/simulation/tally.ts';
import { inWorkbench } from './browser.ts';
import { commandRun } from './command.ts';
import { differentNames, FIVE_YEARS, ITRAXX, SIX_TRANCHES } from './data.ts';
import { type Finding, median, ms, timeOf, under } from './measure.ts';

const names = differentNames(125);
const rows = tabulate(125, (i) => tabulate(125, (j) => (i === j ? 1 : 0.2 + 0.3 * Math.exp(-Math.abs(i - j) / 15))));
const REQUEST: SimulationRequest = {
  ...FIVE_YEARS,
  pool: { names },
  tranches: SIX_TRANCHES,
  structure: { matrix: { names: names.map(({ name }) => name), rows } },
};
const BATCH = { first: 0, count: 256 };

function runOf(change: Partial<SimulationRequest>) {
  const { plan } = prepareSimulation({ ...REQUEST, ...change });
  const time = timeOf(() => runBatch(plan, BATCH), 5);
  const senior = pricesOf(plan, runBatch(plan, { first: 0, count: 4096 }))[4];
  return {
    time,
    variance: senior.standardError ** 2,
    speed: `${Math.round((BATCH.count * REPLICATE) / time).toLocaleString('en-US')},000 paths a second`,
  };
}

const simulateRun = (paths: number, workers: number) =>
  commandRun(
    `simulate --spread 50 --tenor 5Y --tranches 0-3,3-7,7-10,10-15,15-30,30-100 --correlation 40 --between 20 --paths ${paths} --workers ${workers}`,
  );

const responsiveness = (): Promise<Finding[]> =>
  inWorkbench('simulate', async (page) => {
    const timeUntil = async (act: () => Promise<unknown>, event: string, text: string) => {
      await page.evaluate(
        ([type, wanted]) => {
          let start = 0;
          addEventListener(type, () => (start = performance.now()), { capture: true, once: true });
          const state = () => document.querySelector('.results')?.textContent ?? '';
          const check = () =>
            start > 0 && new RegExp(wanted).test(state()) && !document.querySelector('.stale')
              ? (document.body.dataset.time = String(performance.now() - start))
              : requestAnimationFrame(check);
          delete document.body.dataset.time;
          check();
        },
        [event, text],
      );
      await act();
      return Number(await (await page.waitForFunction(() => document.body.dataset.time)).jsonValue());
    };
    await page.getByLabel('Paths', { exact: true }).fill('100000000');
    await page.keyboard.press('Enter');
    const [firsts, cancels]: number[][] = [[], []];
    for (let round = 0; round < 5; round++) {
      await page.waitForTimeout(700);
      cancels.push(await timeUntil(() => page.getByRole('button', { name: 'Cancel' }).click(), 'click', 'Cancelled'));
      await page.waitForTimeout(700);
      await page.getByLabel('Correlation (%)').fill(String(31 + round));
      firsts.push(await timeUntil(() => page.keyboard.press('Enter'), 'keydown', '^(?!.*Cancelled).*After'));
    }
    return [
      under('From a changed input to the first estimates on screen', median(firsts), 200),
      under('From Cancel to a stopped run', median(cancels), 200),
    ];
  });

export async function simulationBench(): Promise<Finding[]> {
  const [stratified, antithetic, plain] = SAMPLINGS.map((sampling) => runOf({ sampling }));
  const reference = runOf({ kernel: 'plain' });
  const gainOf = ({ variance, time }: typeof plain) =>
    `${(plain.variance / variance).toFixed(1)} times less variance a path, ${((plain.variance * plain.time) / (variance * time)).toFixed(1)} a second`;
  const baseCase = () => {
    const { overlap, childTranches } = PRESETS.base;
    const { plan } = prepareCdoSquared({
      quotes: ITRAXX,
      calibration: FIVE_YEARS,
      children: { ...PRESET_SIZE, overlap },
      childTranches,
      tranches: PRESET_PARENTS,
    });
    runBatch(plan, { first: 0, count: Math.ceil(20_000 / REPLICATE) });
  };
  const [one, two, short] = [simulateRun(1e7, 1), simulateRun(1e7, 2), simulateRun(2e6, 2)];
  return [
    { name: 'Plain kernel: 125 names, a full matrix, six tranches', measured: reference.speed },
    {
      name: 'SIMD kernel, the same',
      measured: `${stratified.speed}, ${(reference.time / stratified.time).toFixed(1)} times faster`,
      target: '2.5 times',
      isMet: reference.time >= 2.5 * stratified.time,
    },
    { name: 'SIMD kernel, with no mirrored paths', measured: plain.speed },
    { name: 'Antithetic sampling, on the 15–30% tranche', measured: gainOf(antithetic) },
    { name: 'Stratified and tilted sampling, the same', measured: gainOf(stratified) },
    {
      name: 'A second worker, on 10 million paths from the command line',
      measured: `${ms(one.time)} to ${ms(two.time)}, ${(one.time / two.time).toFixed(2)} times faster`,
    },
    {
      name: 'Peak memory at 2 and at 10 million paths',
      measured: `${short.megabytes.toFixed(0)} and ${two.megabytes.toFixed(0)} MB`,
    },
    under("Exhibit 10's base case at 20,000 paths, with its calibration", timeOf(baseCase, 3), 1000),
    ...(await responsiveness()),
  ];
}
