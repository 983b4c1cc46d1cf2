import { expect } from '@playwright/test';
import { downloaded, pick, QUICK, QUOTES, settled, test } from './page.ts';

test(
  "a report holds the inputs, assumptions, charts and tables, needs nothing else, and keeps users' text as text",
  QUICK,
  async ({ page, context }) => {
    const name = '<img src=x onerror=alert(1)>';
    await page.goto('/#/data');
    await pick(page, { 'desk.csv': QUOTES.replaceAll('Desk', name) });
    await expect(page.getByText('From desk.csv.')).toBeVisible();
    await page.getByRole('link', { name: 'Skew', exact: true }).click();
    await settled(page);
    const charts = await page.locator('.chart').count();
    const html = await downloaded(page, 'Report');

    const report = await context.newPage();
    const requests = [];
    report.on('request', (request) => request.url().startsWith('data:') || requests.push(request.url()));
    await report.setContent(html);
    await expect(report.getByRole('heading', { level: 2 })).toHaveText(['Assumptions']);
    await expect(report.locator('h1 + p + p')).toHaveText(/^Base correlation runs from/);
    await expect(report.locator('body')).not.toContainText('Overlay');
    await expect(report.locator('body')).toContainText(`Quotes: ${name} 5Y 2005-08-30`);
    await expect(report.locator('body')).toContainText(/The index is at 36\.3\d+ bp/);
    await expect(report.locator('tr', { hasText: '6–9%' }).last().locator('td').last()).toHaveText('26.50');
    expect(await report.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth))).toEqual(
      Array(charts).fill(760),
    );
    expect(requests).toEqual([]);
  },
);
