import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { readRecords, RELEASED, undeclaredChanges } from '../guard/figures.ts';
import { figuresOf, heldFigures, idle, inOrderOf, installReader, leaveChartsUndrawn } from '../guard/shown.ts';
import { drop, test } from './page.ts';

const pins = readRecords('pins.jsonl');
const recordedFigures = ({ figures, sameAs }) => figures ?? pins.find(({ id }) => id === sameAs).figures;

/** A board would run a screen's jobs for all its pins at once. Slide by slide, each job runs once and is remembered. */
async function changesIn(page, board, slides) {
  const changes = [];
  for (const [at, pin] of slides.entries()) {
    await page.getByText(`${board}: step ${at + 1} of ${slides.length}`).waitFor();
    await idle(page, 2);
    const shown = await page.evaluate((title) => {
      const slide = document.querySelector('.slide');
      // A pin also brings up the panels whose titles differ from its own only in their digits.
      const own = [...slide.querySelectorAll('.panel')].find(
        (panel) => panel.querySelector('h2').textContent === title,
      );
      const figures = title === null ? window.headlineIn(slide) : window.figuresIn(own ?? slide);
      document.querySelector('.presentation nav button').click();
      return figures;
    }, pin.title);
    const recorded = recordedFigures(pin);
    const now = inOrderOf(recorded, figuresOf(shown));
    changes.push(...undeclaredChanges(`pin-${pin.sameAs ?? pin.id}`, heldFigures(recorded), heldFigures(now)));
  }
  return changes;
}

test('the pins of a format 2 link and file show the figures that were pinned', async ({ page }) => {
  test.setTimeout(900_000);
  await page.addInitScript(installReader);
  await leaveChartsUndrawn(page);
  const link = readFileSync(`${RELEASED}/link.txt`, 'utf8').trim();
  await page.goto(`/${link.replace('#/boards', '#/boards/present')}`);
  const inLink = pins.filter((pin) => pin.in === 'link');
  expect.soft(await changesIn(page, 'link', inLink)).toEqual([]);

  // A pin with a fault has the figures of its screen, which a board does not yet show.
  const inFile = pins.filter((pin) => pin.in === 'file' && !pin.fault);
  const stored = JSON.parse(readFileSync(`${RELEASED}/workspace.json`, 'utf8'));
  const items = stored.workspace.boards
    .flatMap((board) => board.items)
    .filter(({ id }) => inFile.some((pin) => pin.id === id));
  await page.evaluate(() => (location.hash = '#/learn/glossary'));
  await page.locator('main dl').first().waitFor();
  await drop(
    page,
    'all.json',
    JSON.stringify({ ...stored, workspace: { ...stored.workspace, boards: [{ name: 'all', items }] } }),
  );
  await page.getByText('Opened all.json.').waitFor();
  await page.evaluate(() => (location.hash = '#/boards/present'));
  expect(await changesIn(page, 'all', inFile)).toEqual([]);
});
