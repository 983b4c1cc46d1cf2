import { expect } from '@playwright/test';
import axe from 'axe-core';
import { sample } from '../cli/built.ts';
import { importFewEvents } from './fewEvents.ts';
import { pick, press, settled, test, type, markBy } from './page.ts';
import { forEachPlace } from './places.ts';
import { smallMarket } from './smallMarket.ts';

const DESK = { width: 1280, height: 720 };
const TABLET = { width: 820, height: 1180 };

const hrefsIn = (page, selector) => page.locator(selector).evaluateAll((links) => links.map((link) => link.hash));

test.beforeEach(({ page }) => page.addInitScript(axe.source));

/** A theme changes only colours, so the second needs only the rules on them. */
const violations = (page) =>
  page.evaluate(async () => {
    const found = [];
    for (const theme of ['dark', 'light']) {
      document.documentElement.dataset.theme = theme;
      const runOnly = theme === 'dark' ? ['color-contrast', 'link-in-text-block'] : undefined;
      const { violations } = await window.axe.run({ exclude: '.chart *' }, { runOnly, resultTypes: ['violations'] });
      for (const { id, nodes } of violations) found.push(`${theme}, ${id}: ${nodes[0].html.slice(0, 160)}`);
    }
    return found;
  });

/** Boxes whose content is wider than they are. */
const clipped = (page, selector) =>
  page
    .locator(selector)
    .evaluateAll((boxes) =>
      boxes
        .filter((box) => box.clientWidth > 1 && box.scrollWidth > box.clientWidth + 1)
        .map(
          (box) =>
            `clipped by ${box.scrollWidth - box.clientWidth}: ${box.ariaLabel ?? `${box.tagName}.${box.className}`}`,
        ),
    );

const collidingCells = (page) =>
  page.locator('.chart:has(.heatmap-label)').evaluateAll((charts) =>
    charts
      .filter((chart) => {
        const boxes = [...chart.querySelectorAll('.heatmap-label text')].map((text) => text.getBoundingClientRect());
        return boxes.some(
          (box, i) => i > 0 && Math.abs(box.top - boxes[i - 1].top) < 1 && box.left < boxes[i - 1].right,
        );
      })
      .map((chart) => `numbers collide: ${chart.ariaLabel}`),
  );

const FRAMES = 'body, main, .results';
const BOXES = `${FRAMES}, .dialog, .top-bar, .top-bar button, .inputs, .tabs, .panel, .table, td, th, .formula`;

async function check(page, place) {
  const alerts = await page.getByRole('alert').allInnerTexts();
  const faults = [
    ...alerts,
    ...(await clipped(page, BOXES)),
    ...(await collidingCells(page)),
    ...(await violations(page)),
  ];
  expect.soft(faults, place).toEqual([]);
}

async function visit(page, hash) {
  await page.evaluate((next) => (location.hash = next), hash);
  await settled(page, hash.includes('glossary') ? 'main dl' : undefined);
}

async function checkTabs(page, screen) {
  await forEachPlace(page, screen, async (place) => {
    await visit(page, place);
    await check(page, place);
  });
  await page.setViewportSize(TABLET);
  await expect
    .configure({ soft: true })
    .poll(() => clipped(page, FRAMES), `${screen} on a tablet`)
    .toEqual([]);
  await page.setViewportSize(DESK);
}

/** The simulated quotes from a date on. Nine weeks are enough for the premium's regressions. */
async function loadHistory(page, from, isWanted = () => true) {
  await page.goto('/#/data');
  await pick(page, {
    'spreads.csv': smallMarket.spreads(),
    'quotes.csv': smallMarket.quotes((rows) => rows.filter((row) => row >= from && isWanted(row))),
    'counts.csv': sample('cohorts'),
  });
  await expect(page.getByText('From quotes.csv.')).toBeVisible();
}

const DESK_SCREENS = ['#/data', '#/skew', '#/implied', '#/price'];

test('every tab of the studies, and of any screen not named here, fits and passes axe', async ({ page }) => {
  await loadHistory(page, '2031-07-01', (row) => row.includes(',5Y,'));
  await page.getByRole('link', { name: 'Simulate', exact: true }).click();
  await type(page, 'Paths', '1024');
  const elsewhere = [...DESK_SCREENS, '#/events', '#/book', '#/boards', '#/learn'];
  const screens = await hrefsIn(page, 'nav[aria-label=Screens] a:not(.document-name)');
  for (const screen of screens.filter((hash) => !elsewhere.includes(hash))) await checkTabs(page, screen);
});

test('every tab of Data, Skew, Implied and Price fits, and passes axe', async ({ page }) => {
  await loadHistory(page, '2031-08-29');
  for (const screen of [...DESK_SCREENS, '#/data/workspaces']) await checkTabs(page, screen);
  await visit(page, '#/implied');
  await page.getByLabel('Level').press('PageUp');
  await settled(page);
  await check(page, 'a view and its trade');
  await visit(page, '#/price/risk');
  await markBy(page, 'Joint copula');
  await settled(page);
  await check(page, "the joint copula's risk, with its heat maps");
});

test('every tab of Events fits, and passes axe', async ({ page }) => {
  await page.goto('/#/data');
  await importFewEvents(page);
  await page.goto('/#/events/bias');
  await page.getByLabel('Draws', { exact: true }).selectOption('100');
  await checkTabs(page, '#/events');
});

test('every lesson fits, and passes axe', async ({ page }) => {
  await page.goto('/#/learn');
  await checkTabs(page, '#/learn');
});

test('the morning note, its book and a presented step fit, and pass axe', async ({ page }) => {
  await page.goto('/#/boards');
  await press(page, 'Open an example morning note');
  // An item is computed when it comes into view.
  await expect(page.locator('.board-item')).toHaveCount(6);
  for (const item of await page.locator('.board-item').all()) {
    await item.scrollIntoViewIfNeeded();
    await item.locator('.panel, .headline').first().waitFor();
  }
  await settled(page);
  await check(page, 'the morning note');
  await press(page, 'Present');
  await page.getByRole('dialog').getByRole('button', { name: 'Next' }).press('ArrowRight');
  await expect(page.getByRole('dialog').locator('.chart svg, table').first()).toBeVisible();
  await check(page, 'a presented step');
  await press(page, 'Close');
  await checkTabs(page, '#/book');
  await visit(page, '#/book/trades');
  await markBy(page, 'Joint copula');
  await press(page, 'Edit T1');
  await settled(page);
  await check(page, 'a trade being edited, under the joint copula');
});

test("on a phone the header scrolls away, and a view's moves in price stay in sight", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto('/#/implied');
  await settled(page);
  await page.getByLabel('Level').press('PageUp');
  await expect(page.locator('.moves')).toContainText(/0–3% \+\d/);
  await expect(page.locator('.moves')).toBeInViewport({ ratio: 1 });
  await page.locator('.live tbody td').first().scrollIntoViewIfNeeded();
  await expect(page.locator('.top-bar')).not.toBeInViewport();
  for (const header of ['Your view', 'Difference'])
    await expect(page.locator(`.live td[data-column="${header}"]`).first()).toBeInViewport({ ratio: 0.9 });
  expect(await clipped(page, FRAMES)).toEqual([]);
});
