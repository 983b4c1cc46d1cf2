import { expect } from '@playwright/test';
import { drop, panel, press, test } from './page.ts';

const QUOTES = `date,index,tenor,attach,detach,upfront,spread,index_spread
2025-03-24,CDX IG43,5Y,0,3,28.5,100,53
2025-03-24,CDX IG43,5Y,3,7,3.25,100,53`;
const BLOTTER = `Ticket,Trade Date,Instrument,Action,Size,Upfront (%),Status
A1,2025-03-24,CDX.NA.IG.43 5Y 0-3%,BOT,USD 10MM,(27.5),Live
A2,2025-03-24,CDX.NA.IG.43 5Y 3-7%,SLD,USD 25MM,3.75,Live
A3,2025-03-24,CDX.NA.IG.43 5Y 3-7%,SLD,USD 50MM,3.75,Cancelled`;

test('a blotter is checked against the quotes, said in words, and booked', async ({ page }) => {
  await page.goto('/#/data');
  await drop(page, 'quotes.csv', QUOTES);
  await expect(page.getByText(/^Imported\./)).toBeVisible();
  await drop(page, 'blotter.csv', BLOTTER);
  const preview = page.getByRole('dialog');
  await expect(preview.getByRole('alert')).toContainText('is far from the mid: 0–3% is quoted at 28.50%');
  await expect(preview.getByRole('button', { name: 'Import' })).toBeDisabled();

  await preview.getByRole('button', { name: /signed as cash/ }).click();
  await expect(preview).toContainText('Sell $25.0m of protection on CDX.NA.IG.43 3–7% for 5Y');
  await expect(preview).toContainText('$10.0m bought in 1 trade, and $25.0m sold in 1 trade. Day-one profit: +$225k.');
  await press(page, 'Import');
  await expect(panel(page, 'Trades').locator('tbody tr')).toHaveCount(2);
});
