// Gestures on Skew, and steps between dates, in a real browser.
import type { Page } from '@playwright/test';
import { csvFile, inWorkbench, settled } from './browser.ts';
import { CDX, differentNames, swingingDays } from './data.ts';
import { median, ms, type Finding } from './measure.ts';

interface Probe {
  paints: number[];
  longTasks: number[];
}
type Probed = typeof globalThis & { probe: Probe };

/** Times each change under `selector` to the end of its frame: from the last pointer move or key, or else from the frame's start. */
function installProbe({ selector, fromInput }: { selector: string; fromInput: boolean }): void {
  const probe: Probe = { paints: [], longTasks: [] };
  (globalThis as Probed).probe = probe;
  new PerformanceObserver((list) => probe.longTasks.push(...list.getEntries().map(({ duration }) => duration))).observe(
    { type: 'longtask' },
  );
  let inputAt: number | undefined;
  for (const type of ['pointermove', 'keydown']) addEventListener(type, () => (inputAt = performance.now()), true);
  new MutationObserver((changes) => {
    const since = fromInput ? inputAt : Number(document.timeline.currentTime);
    const isWatched = ({ target }: MutationRecord) =>
      (target instanceof Element ? target : target.parentElement)?.closest(selector);
    if (since === undefined || !changes.some(isWatched)) return;
    inputAt = undefined;
    const afterPaint = new MessageChannel();
    afterPaint.port1.onmessage = () => probe.paints.push(performance.now() - since);
    if (fromInput) requestAnimationFrame(() => afterPaint.port2.postMessage(0));
    else afterPaint.port2.postMessage(0);
  }).observe(document.body, { attributes: true, characterData: true, childList: true, subtree: true });
}

export async function timed(
  page: Page,
  name: string,
  selector: string,
  gesture: () => Promise<unknown>,
  fromInput = true,
): Promise<Finding> {
  await page.evaluate(installProbe, { selector, fromInput });
  await gesture();
  const { paints, longTasks } = await page.evaluate(() => (globalThis as Probed).probe);
  const tasks =
    longTasks.length > 0 ? `; ${longTasks.length} tasks over 50 ms, the longest ${ms(Math.max(...longTasks))}` : '';
  return {
    name: `${name}, median of ${paints.length}`,
    measured: ms(median(paints)) + tasks,
    target: 'under 16 ms, and no task over 50',
    isMet: median(paints) < 16 && longTasks.length === 0,
  };
}

/** Holds the pointer on an element, and swings it about there. */
export async function swing(
  page: Page,
  box: { x: number; y: number } | null,
  reach: { x: number; y: number },
): Promise<void> {
  const [x, y] = [(box?.x ?? 0) + 9, (box?.y ?? 0) + 9];
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (let step = 0; step < 120; step++) {
    await page.mouse.move(x + reach.x * Math.sin(step / 6), y + reach.y * Math.sin(step / 5));
    await page.waitForTimeout(8);
  }
  await page.mouse.up();
  await page.waitForTimeout(1000);
}

const DATES = 120;

export const liveBench = (): Promise<Finding[]> =>
  inWorkbench('data', async (page) => {
    await page
      .locator('.drop-zone input')
      .setInputFiles([
        csvFile('quotes.csv', { kind: 'quotes', sets: swingingDays(CDX, DATES) }),
        csvFile('pool.csv', { kind: 'pool', names: differentNames(125) }),
      ]);
    await page.getByText('hazards are scaled by').waitFor();
    await settled(page);
    const boxOf = (name: string) => page.getByRole('slider', { name, exact: true }).boundingBox();
    const stepping = async () => {
      for (let step = 0; step < 10; step++) {
        await page.keyboard.press(step % 2 ? ']' : '[');
        await page.waitForTimeout(500);
        await settled(page);
      }
    };

    const findings = [
      await timed(page, 'A point of the skew dragged, on 125 names', '.overlay', async () =>
        swing(page, await boxOf('Base correlation at 7%'), { x: 0, y: 3 }),
      ),
      await timed(page, 'A quote scrubbed', '.overlay', async () =>
        swing(page, await boxOf('Scrub 3–7%'), { x: 40, y: 0 }),
      ),
    ];
    await stepping();
    findings.push(
      await timed(page, 'A step to a date that was seen, on Skew, to its text and tables', 'main table', stepping),
    );

    await page.getByRole('button', { name: 'Play the dates' }).click();
    await page.locator('.overlay .moving').waitFor({ timeout: 120_000 });
    findings.push(await timed(page, 'A frame of the film', '.overlay', () => page.waitForTimeout(5000), false));
    await page.getByRole('button', { name: 'Stop' }).click();

    await page.getByRole('link', { name: 'Implied', exact: true }).click();
    await settled(page);
    await stepping();
    findings.push(await timed(page, 'The same step on Implied', '.live', stepping));

    await page.getByRole('link', { name: 'Book', exact: true }).click();
    await page.getByRole('button', { name: 'Load a simulated book' }).click();
    await settled(page);
    await page.getByLabel('Date', { exact: true }).focus();
    const throughBook = async () => {
      for (let step = 0; step < 10; step++) {
        await page.keyboard.press('ArrowUp');
        await page.waitForTimeout(200);
      }
    };
    return [...findings, await timed(page, 'The same step on Book', 'main table', throughBook)];
  });
