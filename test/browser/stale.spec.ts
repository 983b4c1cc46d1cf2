import { expect } from '@playwright/test';
import { read, utils } from '@e965/xlsx';
import {
  downloaded,
  downloadedBytes,
  drop,
  fromMenu,
  panel,
  pick,
  QUICK,
  QUOTES,
  settled,
  test,
  type,
} from './page.ts';

/** From now on only so many jobs of this name reach a worker. The rest run until they are cancelled. */
const stall = (page, job, allowed = 0) =>
  page.evaluate(
    ([name, most]) => {
      const post = Worker.prototype.postMessage;
      let seen = 0;
      Worker.prototype.postMessage = function (message, ...rest) {
        const [job, input] = (message.argumentList ?? []).map(({ value }) => value);
        if ((job === 'task' ? input.task : job) !== name || seen++ < most) post.call(this, message, ...rest);
      };
    },
    [job, allowed],
  );

const cancel = (page) => page.getByRole('button', { name: 'Cancel' }).click();
const EARLIER = 'These results are for earlier inputs';

/** A table's text by each way out of the page. */
async function everyExport(page, title) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await fromMenu(page, title, 'Copy');
  await expect(page.getByText('Copied.')).toBeVisible();
  const copy = await page.evaluate(() => navigator.clipboard.readText());
  const { Sheets } = read(await downloadedBytes(page, `Export ${title} as xlsx`));
  return { copy, xlsx: utils.sheet_to_csv(Sheets.Tranchelab), csv: await downloaded(page, `Export ${title} as csv`) };
}

test('old risk exports under its own assumptions, until the new arrives', async ({ page }) => {
  await page.goto('/#/price/risk');
  await settled(page);
  await page.getByText('Every measure, name and strike').click();
  await page.getByText('A bespoke pool').click();
  const before = await downloaded(page, 'Export Risk as csv');
  const terms = page.locator('.market-line .terms');
  await expect(terms).toBeVisible();
  const headline = await page.locator('.headline').innerText();
  expect(before).not.toContain(EARLIER);

  await stall(page, 'risk');
  await type(page, 'Names', '37');
  await page.getByRole('button', { name: 'Change terms' }).click();
  await page.getByLabel('Recovery rule').selectOption({ index: 1 });
  await page.keyboard.press('Escape');
  await cancel(page);
  await expect(page.getByRole('alert')).toContainText('earlier inputs');

  const after = (await downloaded(page, 'Export Risk as csv')).split('\n');
  expect(after.filter((line) => line.includes(EARLIER))).toHaveLength(1);
  expect(after.filter((line) => !line.includes(EARLIER)).join('\n')).toBe(before);
  expect(await page.locator('.headline').innerText()).toBe(headline);
  await expect(terms).toBeHidden();
  await expect(page.getByRole('button', { name: 'Change terms' })).toBeVisible();
  const files = Object.values(await everyExport(page, 'Risk'));
  for (const button of ['Export Profit as csv', 'Export Profit as svg']) files.push(await downloaded(page, button));
  for (const file of files) {
    expect(file).toContain(EARLIER);
    expect(file).toContain('40% recovery');
    expect(file).not.toMatch(/stochastic|37 (equal )?names|Names: 37/i);
  }
});

test('a cancelled simulation exports with its paths, its seed and a mark', async ({ page }) => {
  await page.goto('/#/simulate');
  await expect(page.getByText('After 200,064 paths')).toBeVisible();
  const exported = () => downloaded(page, 'Export Simulated prices as csv');
  expect(await exported()).toContain('200,064 paths, seed 1. Finished.');

  await type(page, 'Paths', '1000000000');
  await expect(page.getByLabel('Share of the paths done')).toBeVisible();
  await cancel(page);
  await expect(page.getByRole('alert')).toContainText('Cancelled');
  const [paths] = /[\d,]+ paths/.exec(await page.locator('.headline').innerText());
  const file = await exported();
  expect(file).toContain(`${paths}, seed 1.`);
  expect(file).toContain('Not finished: cancelled.');
});

test('an old matrix leaves with its mark and assumptions, and still reads back', async ({ page }) => {
  await page.goto('/#/simulate');
  await page.getByLabel('Model', { exact: true }).selectOption({ label: 'Sectors' });
  await expect(panel(page, 'Correlations in use')).toBeVisible();
  await settled(page);
  expect(await downloaded(page, 'Export the matrix as csv')).not.toContain(EARLIER);

  await stall(page, 'prepareSimulation');
  await page.getByLabel('Model', { exact: true }).selectOption({ label: 'Joint implied copula' });
  await cancel(page);
  const files = await everyExport(page, 'the matrix');
  for (const file of Object.values(files)) {
    expect(file).toContain(EARLIER);
    expect(file).toContain('Model: Sectors');
  }
  await drop(page, 'again.csv', files.csv);
  await expect(page.getByText(/Imported.*again\.csv/)).toBeVisible();
});

test('a partial history exports with how much of it is done', QUICK, async ({ page }) => {
  const [header, ...rows] = QUOTES.trim().split('\n');
  const dates = Array.from({ length: 120 }, (_, i) => new Date(Date.UTC(2005, 8, 1 + i)).toISOString().slice(0, 10));
  await page.goto('/#/data');
  await pick(page, {
    'desk.csv': [header, ...dates.flatMap((date) => rows.map((row) => row.replace('2005-08-30', date)))].join('\n'),
  });
  await expect(page.getByText('From desk.csv.')).toBeVisible();
  await settled(page);
  await stall(page, 'baseHistory', 1);
  await page.getByRole('link', { name: 'History', exact: true }).click();
  const progress = page.getByText(/rest on [1-9]\d* of 120 quote sets/);
  await expect(progress).toBeVisible();
  await cancel(page);
  await expect(panel(page, 'Desk 5Y base correlations')).toBeVisible();
  await expect(progress).not.toContainText('so far');
  expect(await downloaded(page, 'Export Desk 5Y base correlations as csv')).toContain(
    `Not finished: cancelled. ${await progress.innerText()}`,
  );
});
