import { expect } from '@playwright/test';
import { noteOfScreen, pick, QUICK, QUOTES, settled, test } from './page.ts';

test(
  "the note of a screen holds the inputs, assumptions, charts and tables, needs nothing else, and keeps users' text as text",
  QUICK,
  async ({ page, context }) => {
    const name = '<img src=x onerror=alert(1)>';
    await page.goto('/#/data');
    await pick(page, { 'desk.csv': QUOTES.replaceAll('Desk', name) });
    await expect(page.getByText('From desk.csv.')).toBeVisible();
    await page.getByRole('link', { name: 'Skew', exact: true }).click();
    await settled(page);
    const charts = await page.locator('.chart').count();
    const html = await noteOfScreen(page);

    const report = await context.newPage();
    const requests = [];
    report.on('request', (request) => request.url().startsWith('data:') || requests.push(request.url()));
    await report.setContent(html);
    await expect(report.getByRole('heading', { level: 1 })).toHaveText('Skew');
    await expect(report.locator('main p').first()).toHaveText(/^Base correlation runs from/);
    await expect(report.locator('body')).not.toContainText('Overlay');
    await expect(report.locator('body')).toContainText(`Quotes: ${name} 5Y 2005-08-30`);
    await expect(report.locator('body')).toContainText(/The index is at 36\.3\d+ bp/);
    await expect(report.locator('tr', { hasText: '6–9%' }).last().locator('td').last()).toHaveText('26.50');
    const areDrawn = await report.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth > 0));
    expect(areDrawn).toEqual(Array(charts).fill(true));
    expect(requests).toEqual([]);
  },
);
