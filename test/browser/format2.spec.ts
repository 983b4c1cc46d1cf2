import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { readRecords, RELEASED } from '../guard/figures.ts';
import { numbersIn } from '../guard/shown.ts';
import { test } from './page.ts';

test('a format 2 link opens on its board, with every pin', async ({ page }) => {
  const pins = readRecords('pins.jsonl').filter((pin) => pin.in === 'link');
  await page.goto(`/${readFileSync(`${RELEASED}/link.txt`, 'utf8').trim()}`);
  await expect(page.locator('.board-item')).toHaveCount(pins.length);
  const headline = await page.locator('.board-item').first().locator('.headline').innerText();
  expect(numbersIn(headline)).toEqual(pins[0].figures.numbers);
});
