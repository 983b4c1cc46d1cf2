import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { deskWith, disturbed, NO_STAND_INS, setOn } from './desk.ts';

const set = { ...setOn(1), tranches: [{ attach: 0.12, detach: 0.22, upfront: 0, spread: 0.001 }] };
const workspace = deskWith([set], set, { parameters: { toy: { widenBy: 0.5 } } });

// Test files share modules, and no other should find the toy in the registry. A tier that skips this file runs neither hook.
beforeAll(async () => {
  vi.resetModules();
  // The page's theme asks for these as it loads.
  vi.stubGlobal('matchMedia', () => ({ matches: false, addEventListener() {} }));
  vi.stubGlobal('document', { documentElement: { dataset: {} } });
  vi.doMock('../../src/app/store/workspace.ts', () => ({ useWorkspace: (pick) => pick(workspace) }));

  // As the registry does with each folder of its own.
  const { register } = await import('../../src/analyses/registry.ts');
  register({
    analyses: import.meta.glob('./toy/analysis.ts', { import: 'default' }),
    screens: import.meta.glob('./toy/screen.ts', { import: 'default', eager: true }),
  });
});

afterAll(() => {
  vi.doUnmock('../../src/app/store/workspace.ts');
  vi.unstubAllGlobals();
  vi.resetModules();
});

test('an analysis in one folder has a screen, with its controls and its cards', async () => {
  const { NAVIGATION } = await import('../../src/app/screens/navigation.ts');
  const { default: Screen } = await NAVIGATION.Market.find(({ title }) => title === 'Toy').load();
  const html = renderToStaticMarkup(createElement(Screen));
  expect(html).toMatch(/Menu of Widened spreads.*>15.00<.*Widen by \(%\).*value="50"/);
});

test('it has a command, whose flag is checked and whose table is plain CSV', async () => {
  const { SAMPLE, tranchelab } = await import('../cli/run.ts');
  const { stdout } = await tranchelab(`toy ${SAMPLE} --only "iTraxx 5Y" --widen-by 100 --part spreads --csv`);
  expect(stdout).toMatch(/^Date,Index,Tenor,Tranche,Spread \(bp\)\n(.*\n){4}2005-08-30,iTraxx,5Y,12–22%,18\n$/);
  expect(await tranchelab(`toy ${SAMPLE} --widen-by -1`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--widen-by'),
  });
});

test('it has a pin, which a link carries', async () => {
  const { sectionOf } = await import('../../src/analyses/core/boards.ts');
  const { loadAnalysis } = await import('../../src/analyses/registry.ts');
  const { pinOf } = await import('../../src/analyses/core/pins.ts');
  const { linked } = await import('./ways.ts');
  const pin = { ...pinOf(await loadAnalysis('toy'), workspace, { widenBy: 0.5 }, 'headline'), follows: false };
  const link = await linked(
    disturbed({ ...workspace, boards: [{ name: 'Toy', items: [{ id: 'a', title: '', text: '', pin }] }] }),
  );
  expect([link.quoteSets, link.files]).toEqual([workspace.quoteSets, []]);
  const { parts } = await sectionOf(link.boards[0].items[0], link, NO_STAND_INS);
  expect(parts).toMatchObject([{ text: 'The most senior pays 15.00 bp.' }]);
});
