import { expect } from '@playwright/test';
import { column, downloaded, drop, panel, pick, plotted, QUICK, QUOTES, settled, test, type } from './page.ts';

const bases = (page) => async () =>
  (await plotted(page, 'Correlation skew', 'Base'))?.map((value) => value && Number(value.toFixed(2)));

test.beforeEach(({ page }) => page.goto('/'));

test(
  'an uploaded CSV is plotted, and an edited quote moves its own strike and those above',
  QUICK,
  async ({ page }) => {
    await pick(page, { 'desk.csv': QUOTES });
    await expect(page.getByText('From desk.csv.')).toBeVisible();
    await page.getByRole('button', { name: /^Settings/ }).click();
    await page.getByLabel('Conventions').selectOption({ label: 'Textbook (Hull and White)' });
    await page.keyboard.press('Escape');
    await expect.poll(bases(page)).toEqual([17.43, 30.51, 39.86, 47.19, 64.44]);

    await type(page, '6–9% spread (bp)', '35');
    await expect.poll(async () => (await bases(page)())[2]).toBeLessThan(39);
    const edited = await bases(page)();
    expect(edited.slice(0, 2)).toEqual([17.43, 30.51]);
    expect(edited[4]).toBeLessThan(64);

    await page.getByRole('button', { name: 'Undo' }).click();
    await expect.poll(bases(page)).toEqual([17.43, 30.51, 39.86, 47.19, 64.44]);
  },
);

test('base correlations are typed and dragged, and hold under another recovery', async ({ page }) => {
  const equity = page.getByRole('row').filter({ has: page.getByLabel('0–3% base correlation (%)') });
  await page.getByLabel('Quoted as').selectOption('Correlations');
  await expect(equity).toContainText('24.00%');
  await type(page, '0–3% base correlation (%)', '140');
  await expect(page.getByRole('alert')).toContainText('between 0% and 99.9%');
  await type(page, '0–3% base correlation (%)', '20');
  await expect.poll(async () => (await bases(page)())?.[0]).toBe(20);
  await settled(page);
  await page.getByRole('slider', { name: 'Base correlation at 3%' }).press('ArrowUp');
  await expect(page.getByLabel('0–3% base correlation (%)')).toHaveValue('20.5');
  const fixed = await equity.innerText();
  await page.getByLabel('Recovery model', { exact: true }).selectOption('Krekel, 3-point');
  await expect.poll(() => equity.innerText()).not.toBe(fixed);
  await page.getByText('Live level, method and recovery').click();
  await page.getByLabel('Compare recovery models').check();
  const byRecovery = (header) => column(page, 'Base correlations by recovery model', header);
  await expect.poll(async () => (await byRecovery('Krekel'))[0]).toBe(20.5);
  expect((await byRecovery('Fixed'))[0]).toBeGreaterThan(22);
});

test('a slip is refused beside its field, and an unreachable quote gets its reason', async ({ page }) => {
  await type(page, '9–12% spread (bp)', '1x5');
  await expect(page.getByRole('alert')).toContainText('"1x5" is not a number');
  await type(page, '9–12% spread (bp)', '1500');
  await expect(page.getByText(/9–12%: No base correlation.*The model reaches/)).toBeVisible();
  await expect.poll(async () => (await bases(page)()).map(Boolean)).toEqual([true, true, true, false, false]);
});

test('overlays, the surface, bands and exports show the samples', async ({ page }) => {
  await expect
    .poll(() =>
      panel(page, 'Base correlation surface')
        .locator('.chart')
        .evaluate((chart) => chart.data?.[0].y),
    )
    .toEqual(['5Y', '10Y']);
  await page.getByLabel('Overlay').selectOption({ label: 'All other indices' });
  await expect.poll(() => plotted(page, 'Correlation skew', 'CDX 5Y 2005-08-30')).toHaveLength(5);
  await page.getByLabel('Date').selectOption({ label: '2006-11-01' });
  await expect.poll(() => plotted(page, 'Correlation skew', 'Bid to offer')).toHaveLength(5);
  expect(await downloaded(page, 'Export Implied correlations as csv')).toMatch(
    /Base at bid[^]*Assumptions: market conventions, 4% flat/,
  );
  expect(await downloaded(page, 'Export Correlation skew as svg')).toMatch(/^<svg[^]*Detachment/);
  expect((await downloaded(page, 'Export Correlation skew as png')).slice(1, 4)).toBe('PNG');
  await page.getByText('How this is computed').click();
  await expect(page.locator('.katex').first()).toBeVisible();
});

test('long work shows progress and can be cancelled', async ({ page }) => {
  const pool = Array.from({ length: 4000 }, (_, i) => `N${i},${1 + (i % 97) / 50},${20 + (i % 60)}`).join('\n');
  await pick(page, { 'desk.csv': QUOTES, 'pool.csv': `name,notional,5Y\n${pool}` });
  await expect(page.getByText('From desk.csv.')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('alert')).toContainText('Cancelled');
  await page.getByLabel('Pool', { exact: true }).selectOption({ label: 'Always equal names' });
  await expect.poll(bases(page)).toHaveLength(5);
});

test("users' text stays text in pages and charts", async ({ page }) => {
  await pick(page, { 'desk.csv': QUOTES.replaceAll('Desk', '<b>x</b>') });
  await page.getByLabel('Overlay').selectOption({ label: 'CDX 5Y 2005-08-30' });
  await expect(page.locator('.legendtext').first()).toHaveText('<b>x</b> 5Y 2005-08-30');
});

test('a dragged point moves the two quotes beside it, and a scrubbed quote moves the skew', QUICK, async ({ page }) => {
  await page.goto('/#/skew');
  await settled(page);
  const quotes = () =>
    Promise.all(
      ['3–6%', '6–9%', '9–12%'].map(async (tranche) =>
        Number(await page.getByLabel(`${tranche} spread (bp)`).inputValue()),
      ),
    );
  const bases = () => column(page, 'Implied correlations', 'Base');
  const before = await bases();

  const point = await page.getByRole('slider', { name: 'Base correlation at 6%' }).boundingBox();
  await page.mouse.move(point.x + 9, point.y + 9);
  await page.mouse.down();
  await page.mouse.move(point.x + 9, point.y + 5, { steps: 2 });
  const [junior, senior, above] = await quotes();
  expect([junior < 81, senior > 26.5, above]).toEqual([true, true, 15]);
  await page.mouse.up();
  await expect.poll(async () => (await bases())[1]).toBeGreaterThan(before[1] + 1);
  (await bases()).forEach((base, i) => i === 1 || expect(base).toBeCloseTo(before[i], 1));

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect.poll(quotes).toEqual([81, 26.5, 15]);
  await expect(page.locator('.overlay .moving')).toHaveCount(0);

  const name = await page.getByRole('slider', { name: 'Scrub 3–6%' }).boundingBox();
  await page.mouse.move(name.x + 10, name.y + 8);
  await page.mouse.down();
  await page.mouse.move(name.x + 60, name.y + 8, { steps: 2 });
  expect(
    Number(await page.getByRole('slider', { name: 'Base correlation at 6%' }).getAttribute('aria-valuenow')),
  ).toBeLessThan(before[1] - 1);
  await page.mouse.up();
  await expect.poll(async () => (await quotes())[0]).toBeCloseTo(81 * Math.exp(0.2), 1);
});

test('the dates play as a film, and one that was seen needs no worker', async ({ page }) => {
  await page.goto('/#/skew');
  await settled(page);
  await drop(
    page,
    'days.csv',
    QUOTES +
      ['08-31', '09-01']
        .map((day, i) =>
          QUOTES.replace(/^.*\n/, '')
            .replaceAll('08-30', day)
            .replace(',24,', `,${25 + i},`),
        )
        .join(''),
  );
  const date = page.getByLabel('Date', { exact: true }).locator('option:checked');
  await expect(date).toHaveText('2005-09-01');
  await page.getByRole('button', { name: 'Play the dates' }).click();
  await expect(page.locator('.overlay')).toContainText(/2005-0\d-\d\d, index at 36.4 bp/);
  await expect(page.getByRole('button', { name: 'Play the dates' })).toBeVisible();

  await page.keyboard.press('[');
  await settled(page);
  await page.keyboard.press(']');
  await settled(page);
  const last = await column(page, 'Implied correlations', 'Base');
  await page.evaluate(() => (Worker.prototype.postMessage = () => undefined));
  await page.keyboard.press('[');
  await expect(date).toHaveText('2005-08-31');
  await expect(page.locator('.stale')).toHaveCount(0);
  expect((await column(page, 'Implied correlations', 'Base'))[0]).toBeGreaterThan(last[0]);
});
