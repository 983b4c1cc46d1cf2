import { expect } from '@playwright/test';
import { SCREENS } from '../../src/app/screens/screens.ts';
import { installControls } from './controls.ts';
import { importFewEvents } from './fewEvents.ts';
import { pick, test, type } from './page.ts';
import { smallMarket } from './smallMarket.ts';

/** Little data, so that results are quick and every link is short. */
const files = () => ({
  'spreads.csv': smallMarket.spreads(),
  'quotes.csv': smallMarket.quotes((rows) => rows.slice(-40)),
});

/** What a screen needs besides, by the screen and the button that load it. */
const MORE = {
  book: ['book', 'Load a simulated book'],
  boards: ['boards', 'Open an example lecture'],
};

async function copiedLink(page) {
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await page.getByRole('button', { name: 'Copy link', exact: true }).dispatchEvent('click');
  const copied = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(copied, { intervals: [25] }).toContain('?w=');
  return copied();
}

/** Resolves once the link's workspace has taken the place of the one that was open. */
async function follow(page, link) {
  await page.evaluate(() => document.querySelectorAll('.notice [aria-label=Dismiss]').forEach((one) => one.click()));
  await page.evaluate(() => (window.hasOpenedLink = false));
  await page.goto(link);
  if (!link.includes('#/learn')) await page.waitForFunction(() => window.hasOpenedLink);
  await page.locator('main :is(.results, .learn, .empty, .panel, a)').first().waitFor();
}

for (const { route: screen } of SCREENS) {
  test(`every control on ${screen} is the same at the other end of a link`, async ({ page, context, browser }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    const reader = await (await browser.newContext({ serviceWorkers: 'block' })).newPage();
    for (const own of [page, reader]) await own.addInitScript(installControls);

    await page.goto('/#/data');
    if (screen === 'events') await importFewEvents(page);
    else {
      await pick(page, files());
      await expect(page.getByText('From quotes.csv.')).toBeVisible();
    }
    if (screen in MORE) {
      await page.goto(`/#/${MORE[screen][0]}`);
      await page.getByRole('button', { name: MORE[screen][1] }).click();
      await page.locator('.notice', { hasText: /None of it is real|of its own/ }).waitFor();
    }
    await page.goto(`/#/${screen}`);
    if (screen === 'simulate') await type(page, 'Paths', '1024');
    const start = await copiedLink(page);
    await follow(page, start);
    await page.evaluate(() => window.controls.calm());
    const tabs = await page
      .locator(`main nav.tabs a[href*="#/${screen}/"]`)
      .evaluateAll((links) => links.map(({ hash }) => hash));

    // The bar is the same everywhere, and a screen's inputs are the same on its tabs, so each is changed once.
    let done =
      screen === 'data'
        ? []
        : Object.keys(await page.evaluate(() => window.controls.read())).filter((name) => name.startsWith('bar'));
    let count = 0;
    for (const tab of tabs.length > 0 ? tabs : [`#/${screen}`]) {
      await follow(page, start.replace(`#/${screen}`, tab));
      done = done.filter((name) => !name.startsWith('results'));
      // Fields go first and are compared, since a choice may then hide them.
      for (const withChoices of [false, true]) {
        const tried = await page.evaluate((args) => window.controls.change(...args), [withChoices, done]);
        done.push(...Object.keys(tried));
        const changed = Object.values(tried).filter(Boolean).length;
        if (changed === 0) continue;
        count += changed;

        await follow(reader, await copiedLink(page));
        const differences = async () => {
          const [sent, seen] = await Promise.all(
            [page, reader].map((own) => own.evaluate(() => window.controls.read())),
          );
          return Object.keys({ ...sent, ...seen })
            .filter((name) => sent[name] !== seen[name])
            .map((name) => `${name}: ${sent[name]}, and in the link ${seen[name]}`);
        };
        await expect
          .configure({ soft: true })
          .poll(differences, { message: tab, intervals: [50, 100, 250] })
          .toEqual([]);
      }
    }
    expect(count).toBeGreaterThan(0);
    await reader.context().close();
  });
}
