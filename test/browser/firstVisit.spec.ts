import { expect } from '@playwright/test';
import { drop, plotted, test } from './page.ts';
import { faultsIn } from './tabs.ts';

const link = (page, name) => page.getByRole('link', { name, exact: true });

test('a first visit is welcomed with three starts, until that is hidden', async ({ page }) => {
  await page.goto('/');
  const welcome = page.getByRole('complementary', { name: 'Welcome' });
  await expect(welcome.getByRole('link')).toHaveText(['Bring quotes', 'Shape a view', 'Take a lesson']);
  const screens = page.getByRole('navigation', { name: 'Screens' });
  await expect(screens.getByRole('group').first().getByRole('link')).toHaveText(['Data', 'Skew', 'History']);
  await expect(screens.getByRole('button').last()).toBeInViewport({ ratio: 1 });
  await link(page, 'Take a lesson').click();
  await expect(page).toHaveURL(/#\/learn$/);
  await page.goBack();
  await welcome.getByRole('button').click();
  await page.reload();
  await expect(page.locator('.workbench')).toBeVisible();
  await expect(welcome).toBeHidden();
});

test('the studies open on a labelled sample, which stays out of the workspace and gives way to data', async ({
  page,
}) => {
  test.slow();
  const label = page.getByText('A simulated sample: none of it is real');
  await page.goto('/#/history');
  await page.getByLabel('Chain the current series').check();
  await expect.poll(() => plotted(page, 'Simulated Europe 5Y base correlations', '0–3%')).toHaveLength(260);
  for (const name of ['Dynamics', 'Premium', 'Events']) {
    await link(page, name).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
    await expect(page.locator('.chart .main-svg').first()).toBeVisible();
    await expect(label).toBeVisible();
  }
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();

  await drop(page, 'counts.csv', 'year,group,obligors,defaults\n2001,A,100,1\n2002,A,100,9\n2003,A,100,3\n');
  await expect(label).toBeHidden();
  await expect(page.getByLabel('Events from').getByRole('option')).toHaveText(['counts.csv']);
  await expect(page.getByLabel('Index', { exact: true })).not.toContainText('Simulated');
});

test('a term is defined in place by mouse, keyboard and touch', async ({ browser, baseURL }) => {
  const page = await browser.newPage({ hasTouch: true });
  const faults = faultsIn(page.context(), baseURL);
  await page.goto('/#/implied');
  const definition = page.getByRole('tooltip');
  const term = (text) => page.locator('label').getByText(text, { exact: true });
  await term('Catastrophe').hover();
  await expect(definition).toContainText('more than 70% of the pool');
  await page.keyboard.press('Escape');
  await expect(definition).toBeHidden();

  await page.getByLabel('Level', { exact: true }).focus();
  await page.keyboard.press('Tab');
  await expect(page.getByLabel('Uncertainty', { exact: true })).toHaveAccessibleDescription(/dispersion/);

  await term('Level').tap();
  await expect(definition).toContainText('mean hazard rate');
  await page.close();
  expect(faults).toEqual([]);
});
