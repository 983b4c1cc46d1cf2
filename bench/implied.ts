import type { Page } from '@playwright/test';
import { inWorkbench, settled } from './browser.ts';
import { swing, timed } from './live.ts';
import { median, under, type Finding } from './measure.ts';

type Timed = typeof globalThis & { times: Record<string, number[]> };

/** Times each job from its request to its answer, and a drag's end to the best trade on screen. */
function timeJobs(): void {
  const times: Record<string, number[]> = { impliedBoard: [], trade: [] };
  (globalThis as Timed).times = times;
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (this: Worker, message: { argumentList?: { value: unknown }[] }) {
    const start = performance.now();
    const { task } = Object(message.argumentList?.[1]?.value);
    this.addEventListener('message', () => times[String(task)]?.push(performance.now() - start), { once: true });
    post.call(this, message);
  };

  let releasedAt: number | undefined;
  addEventListener('pointerup', () => (releasedAt = performance.now()), true);
  new MutationObserver((changes) => {
    const isDone = changes.some(
      ({ target }) => target instanceof Element && target.matches('.ticket-outlook[aria-busy=false]'),
    );
    if (!isDone || releasedAt === undefined) return;
    times.trade.push(performance.now() - releasedAt);
    releasedAt = undefined;
  }).observe(document.body, { attributeFilter: ['aria-busy'], subtree: true });
}

const timesOf = (page: Page, name: string): Promise<number[]> =>
  page.evaluate((key) => (globalThis as Timed).times[key], name);

export const impliedBench = (): Promise<Finding[]> =>
  inWorkbench('implied', async (page) => {
    for (const label of ['Lock 5Y Index', 'Lock 5Y 0–3%']) await page.getByLabel(label).check();
    await page.waitForTimeout(1000);
    const { x, y, width } = (await page.locator('.distribution').boundingBox()) ?? { x: 0, y: 0, width: 0 };
    const grip = { x: x + 0.6 * width, y: y + 175 };
    const drag = await timed(page, 'A drag with two locks, to the prices and the profits', '.live', () =>
      swing(page, grip, { x: 0.2 * width, y: 12 }),
    );

    await page.evaluate(timeJobs);
    const ticketTime = async () => {
      const earlier = (await timesOf(page, 'trade')).length;
      for (let step = 0; step < 9; step++) {
        await page.mouse.click(grip.x + 10 * step, grip.y);
        await page.waitForTimeout(500);
        await settled(page);
      }
      return median((await timesOf(page, 'trade')).slice(earlier));
    };
    const atOneTenor = await ticketTime();
    await page.getByText('Limits, hedging and other legs').click();
    await page.getByLabel('Across tenors').check();
    await settled(page);
    const acrossTenors = await ticketTime();

    await page.getByRole('button', { name: 'Reset', exact: true }).click();
    await page.getByText('The model and its quotes').click();
    await page.getByLabel('Copula', { exact: true }).selectOption({ label: 'One tenor' });
    await page.getByLabel('Timing').waitFor({ state: 'detached' });
    await settled(page);
    await page.getByText('The model and its quotes').click();
    await page.getByText('Quotes', { exact: true }).click();
    for (let step = 0; step < 15; step++) {
      await page.getByLabel('3–6% spread (bp)').fill(String(82 + step / 10));
      await page.keyboard.press('Enter');
      await page.waitForTimeout(400);
      await settled(page);
    }
    return [
      drag,
      under("From a drag's end to the ticket, on one tenor", atOneTenor, 300),
      under('The same across tenors', acrossTenors, 1500),
      under(
        'A calibration of one tenor on 100 scenarios, to the worker and back',
        median((await timesOf(page, 'impliedBoard')).slice(4)),
        50,
      ),
    ];
  });
