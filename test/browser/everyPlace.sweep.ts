// Opens every tab and folded part of every screen, once: it must fit and pass axe, and a link must carry its controls.
import { expect } from '@playwright/test';
import { SCREENS } from '../../src/app/screens/screens.ts';
import { sample } from '../cli/built.ts';
import { installControls } from './controls.ts';
import { importFewEvents } from './fewEvents.ts';
import { expectFit, expectFitOnTablet, installAxe } from './fit.ts';
import { pick, settled, test, type } from './page.ts';
import { forEachPlace } from './places.ts';
import { smallMarket } from './smallMarket.ts';

const fiveYears =
  (from, index = '') =>
  (rows) =>
    rows.filter((row) => row >= from && row.includes(`${index},5Y,`));

/** Nine weeks are enough for the premium's regressions. Other screens take the last few days. */
const QUOTES_OF = {
  implied: (rows) => rows.filter((row) => row >= '2031-09-01' && /Europe,[57]Y,/.test(row)),
  history: fiveYears('2031-08-11'),
  dynamics: fiveYears('2031-07-01', 'Europe'),
  premium: fiveYears('2031-07-01', 'Europe'),
};

/** Little data, so that results are quick and every link is short. */
const filesOf = (screen) => ({
  'spreads.csv': smallMarket.spreads(),
  'quotes.csv': smallMarket.quotes(QUOTES_OF[screen] ?? ((rows) => rows.filter((row) => row >= '2031-09-01'))),
  ...(['data', 'premium', 'dynamics'].includes(screen) && { 'counts.csv': sample('cohorts') }),
});

/** What a screen needs besides, by the screen and the button that load it. */
const MORE = {
  book: ['book', 'Load a simulated book'],
  boards: ['boards', 'Open an example lecture'],
};

const SHOWN = 'main :is(.panel, .board-item)';

const copiedLink = (page) => page.evaluate(() => window.controls.copyLink());

/** Resolves once the link's workspace has taken the place of the one that was open. */
async function follow(page, link) {
  await page.evaluate(() => document.querySelectorAll('.notice [aria-label=Dismiss]').forEach((one) => one.click()));
  await page.evaluate(() => (window.hasOpenedLink = false));
  await page.goto(link);
  if (!link.includes('#/learn')) await page.waitForFunction(() => window.hasOpenedLink);
  await page.locator('main :is(.results, .learn, .empty, .panel, a)').first().waitFor();
}

async function openPopover(page, name) {
  const button = page.locator('.top-bar').getByRole('button', { name });
  if ((await button.getAttribute('aria-expanded')) === 'false') await button.dispatchEvent('click');
  await page.locator('.popover select').first().waitFor();
}

/** Says which controls show one thing on the page, and another to the reader of its link. */
async function differences(page, reader) {
  const [sent, seen] = await Promise.all([page, reader].map((own) => own.evaluate(() => window.controls.read())));
  const found = [];
  for (const name of Object.keys({ ...sent, ...seen }).filter((own) => sent[own] !== seen[own]))
    if (await reader.evaluate((args) => window.controls.canShow(...args), [name, sent[name]]))
      found.push(`${name}: ${sent[name]}, and in the link ${seen[name]}`);
  return found;
}

// Every control must change the link. The reader computes nothing, so only its inputs are compared here;
// test/analyses/linkedOptions.test.ts reads the options of the results back.
for (const { route: screen } of SCREENS) {
  test(`every place on ${screen} fits, passes axe, and is the same at the other end of a link`, async ({
    page,
    stranger: reader,
  }) => {
    for (const own of [page, reader]) await own.addInitScript(installControls);
    await installAxe(page);
    await reader.addInitScript(() => window.controls.hold());

    await page.goto('/#/data');
    if (screen === 'events') await importFewEvents(page);
    else {
      await pick(page, filesOf(screen));
      await expect(page.getByText('From quotes.csv.')).toBeVisible();
    }
    if (screen in MORE) {
      await page.goto(`/#/${MORE[screen][0]}`);
      await page.getByRole('button', { name: MORE[screen][1] }).click();
      await page.locator('.notice', { hasText: /None of it is real|of its own/ }).waitFor();
    }
    await page.goto(`/#/${screen}`);
    if (screen === 'simulate') await type(page, 'Paths', '1024');
    if (screen === 'premium') {
      await page.getByText('More', { exact: true }).click();
      await type(page, 'Paths a day', '1000');
    }
    const start = await copiedLink(page);

    // The bar is the same everywhere, and a screen's inputs are the same on its tabs, so each is changed once.
    const shown = Object.keys(await page.evaluate(() => window.controls.read()));
    let done = screen === 'data' ? [] : shown.filter((name) => name.startsWith('bar'));
    let count = 0;

    async function changeAll(place, isAmongResults, reveal = () => undefined) {
      // Fields go first and are compared, since a choice may then hide them.
      for (const withChoices of [false, true]) {
        const args = [isAmongResults, withChoices, done];
        const tried = await page.evaluate((given) => window.controls.change(...given), args);
        const those = (outcome) => Object.keys(tried).filter((name) => tried[name] === outcome);
        done.push(...Object.keys(tried));
        count += those('in the link').length;
        expect.soft(those('not in the link'), place).toEqual([]);
        if (isAmongResults || those('in the link').length === 0) continue;

        await follow(reader, await copiedLink(page));
        await reveal(reader);
        await expect
          .configure({ soft: true, timeout: 20_000 })
          .poll(() => differences(page, reader), { message: place, intervals: [50, 100, 250] })
          .toEqual([]);
      }
    }

    await forEachPlace(page, `#/${screen}`, async (place) => {
      await follow(page, start.replace(`#/${screen}`, place));
      done = done.filter((name) => !name.startsWith('results'));
      if (place.includes('exhibits')) await type(page, 'Paths', '256');
      await page.evaluate(() => window.controls.release());
      await settled(page, place.includes('glossary') ? 'main dl' : SHOWN);
      await expectFit(page, place);
      if (place === `#/${screen}`) await expectFitOnTablet(page, screen);
      await changeAll(place, true);
      await page.evaluate(() => window.controls.hold());
      await changeAll(place, false);
    });
    for (const name of { data: [/^Settings/], book: [/^Marking model/] }[screen] ?? []) {
      await follow(page, start);
      await openPopover(page, name);
      await changeAll(String(name), false, (own) => openPopover(own, name));
    }
    expect(count).toBeGreaterThan(0);
  });
}
