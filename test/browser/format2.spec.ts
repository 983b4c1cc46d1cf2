import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { readRecords, RELEASED, undeclaredChanges } from '../guard/figures.ts';
import { figuresOf, heldFigures, idle, inOrderOf, installReader, leaveChartsUndrawn } from '../guard/shown.ts';
import { test } from './page.ts';

const pins = readRecords('pins.jsonl');
const recordedFigures = ({ figures, sameAs }) => figures ?? pins.find(({ id }) => id === sameAs).figures;

async function changesIn(page, board, slides) {
  const changes = [];
  for (const [at, pin] of slides.entries()) {
    await page.getByText(`${board}: step ${at + 1} of ${slides.length}`).waitFor();
    await idle(page, 2);
    const shown = await page.evaluate((title) => {
      const slide = document.querySelector('.slide');
      const figures = title === null ? window.headlineIn(slide) : window.figuresIn(slide);
      document.querySelector('.presentation nav button').click();
      return figures;
    }, pin.title);
    const recorded = recordedFigures(pin);
    const now = inOrderOf(recorded, figuresOf(shown));
    changes.push(...undeclaredChanges(`pin-${pin.sameAs ?? pin.id}`, heldFigures(recorded), heldFigures(now)));
  }
  return changes;
}

test('the pins of a format 2 link show the figures that were pinned', async ({ page }) => {
  await page.addInitScript(installReader);
  await leaveChartsUndrawn(page);
  const link = readFileSync(`${RELEASED}/link.txt`, 'utf8').trim();
  await page.goto(`/${link.replace('#/boards', '#/boards/present')}`);
  const inLink = pins.filter((pin) => pin.in === 'link');
  expect(await changesIn(page, 'link', inLink)).toEqual([]);
});
