import { parametersIn } from '../src/analyses/core/parameters.ts';
import { pinOf } from '../src/analyses/core/pins.ts';
import skew from '../src/analyses/skew/analysis.ts';
import { setLabel } from '../src/market/quotes.ts';
import { SIMULATED_SERIES, simulatedQuotes } from '../src/studies/simulatedMarket.ts';
import { EMPTY_WORKSPACE } from '../src/workspace/empty.ts';
import { workspaceToJson } from '../src/workspace/format.ts';
import { inWorkbench, settled } from './browser.ts';
import { type Finding, under } from './measure.ts';

const ITEMS = 100;
const TARGET_MS = 3000;
const PARTS = ['skew', 'correlations', 'move', 'losses'];

/** A pin on each date, so that no two share their work. */
function workspaceWithBoard(): string {
  const quoteSets = simulatedQuotes({ ...SIMULATED_SERIES[0], days: ITEMS + 1, names: 20 }).map((set) => ({
    ...set,
    source: 'simulated.csv',
  }));
  const items = quoteSets.slice(1).map((set, at) => {
    const workspace = { ...EMPTY_WORKSPACE, quoteSets, selected: setLabel(set) };
    const pin = pinOf(skew, workspace, parametersIn(skew, workspace), PARTS[at % PARTS.length]);
    return { id: String(at), title: set.date, text: '', pin };
  });
  return workspaceToJson({ ...EMPTY_WORKSPACE, quoteSets, boards: [{ name: 'Long', items }] });
}

export const boardsBench = (): Promise<Finding[]> =>
  inWorkbench('data', async (page) => {
    const file = { name: 'board.json', mimeType: 'application/json', buffer: Buffer.from(workspaceWithBoard()) };
    await page.locator('.drop-zone input[type=file]').setInputFiles(file);
    await page.getByText('Opened board.json.').waitFor();
    const began = performance.now();
    await page.evaluate(() => (location.hash = '#/boards'));
    await page.locator('.board .chart svg').first().waitFor();
    await settled(page);
    const time = performance.now() - began;
    const drawn = await page.locator('.board .panel').count();
    return [under(`A board of ${ITEMS} items opens, and draws the ${drawn} in view`, time, TARGET_MS)];
  });
