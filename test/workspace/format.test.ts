import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import price from '../../src/analyses/price/analysis.ts';
import { positionOf } from '../../src/analyses/shared/dealOptions.ts';
import { restoreWorkspace, workspaceFromJson, workspaceToJson } from '../../src/workspace/format.ts';
import { packLink, unpackLink } from '../../src/workspace/link.ts';
import { stamped, VERSION } from '../../src/workspace/stamp.ts';
import { tabulate } from '../../src/math/arrays.ts';

const workspaceFromLink = (link) => restoreWorkspace(unpackLink(link));
const fixture = (name) => readFileSync(`test/fixtures/${name}`, 'utf8').trim();

const withoutModel = (scene) => ({
  ...scene,
  settings: scene.settings && { ...scene.settings, mapping: undefined, interpolation: undefined },
  deal: scene.deal && { ...scene.deal, model: undefined },
});

// The newest format gets its fixtures when it is released.
describe.each(tabulate(VERSION - 1, (i) => i + 1))('format %d', (version) => {
  const [json, link] = [fixture(`workspace-${version}.json`), fixture(`link-${version}.txt`)];

  test('opens whole from a file, a link and an autosave', () => {
    const { workspace: opened, lost } = workspaceFromJson(json);
    expect(lost).toEqual([]);
    // Format 1's recovery, pool size, desks and book have moved, and are tested below.
    const stored = JSON.parse(json).workspace;
    if (version === 1) {
      for (const moved of ['recovery', 'names', 'stochasticRecovery']) stored.settings[moved] = undefined;
      stored.desks = stored.book = undefined;
    }
    expect({ excludeNames: [], ...opened.parameters.events }).toEqual({ ...stored.events, ...stored.hybrid });
    stored.events = stored.hybrid = undefined;
    expect(opened.parameters.premium).toEqual(stored.premium);
    const { likelihood, window, horizon } = stored.dynamics;
    expect(opened.parameters.dynamics).toMatchObject({ likelihood, window, horizon });
    stored.dynamics = stored.premium = undefined;
    // The choice of model has moved, and is tested in marking.test.ts.
    stored.settings.mapping = stored.settings.interpolation = undefined;
    const { attach, detach, notional } = stored.deal;
    const terms = parametersIn(price, opened);
    expect({ ...positionOf(terms), coupon: terms.coupon }).toEqual({
      attach,
      detach,
      notional,
      coupon: stored.deal.coupon,
    });
    stored.deal = undefined;
    if (version === 2) {
      const { overlays, since, boards } = stored;
      expect(opened.screens.skew).toMatchObject({ overlays, since });
      expect(opened.screens.implied).toEqual(stored.screens['implied/view']);
      stored.screens['implied/view'] = undefined;
      stored.boards = boards.map((board) => ({
        ...board,
        items: board.items.map(({ pin, ...item }) => ({
          ...item,
          screenPin: pin && { ...pin, scene: withoutModel(pin.scene) },
        })),
      }));
    }
    // Skew's and History's choices are now their parameters.
    stored.overlays = stored.since = undefined;
    expect(opened.parameters).toMatchObject({ simulate: stored.simulation, cdo2: stored.cdoSquared });
    stored.simulation = stored.cdoSquared = undefined;
    expect(JSON.parse(workspaceToJson(opened)).workspace).toMatchObject(JSON.parse(JSON.stringify(stored)));
    expect(workspaceFromLink(link).workspace).toEqual(opened);
    expect(workspaceFromLink(packLink(stamped(opened))).workspace).toEqual(opened);
    expect(restoreWorkspace(structuredClone(stamped(opened))).workspace).toEqual(opened);
  });

  test.each([
    ['"attach":0.03', '"attach":"x"', /^quoteSets.0 \(iTraxx 5Y 2005-08-30\)/],
    ['"market","rate":0.04', '"market","rate":"4"', /^settings.rate/],
    ['"kind":"rates"', '"kind":"other"', /^files.4 \(simulated rates\)/],
    version === 1 ? ['"tranche":"0–3%"', '"tranche":3', /^desks.0.positions.0/] : ['"id":"T1"', '"id":1', /^trades.0/],
  ])('with %s spoiled opens with the rest', (good, bad, named) => {
    const { workspace, lost, original } = workspaceFromJson(json.replace(good, bad));
    expect(lost[0]).toMatch(named);
    expect(workspace.desks[0].kept).toHaveLength(1);
    expect(restoreWorkspace(stamped(workspace)).lost).toEqual([]);
    expect(original).toEqual(JSON.parse(json.replace(good, bad)));
  });

  test('is refused when cut short or changed', () => {
    expect(() => workspaceFromJson(json.slice(0, -9))).toThrow(/not complete JSON/);
    for (const damaged of [link.slice(0, -9), link.slice(0, 400) + (link[400] === 'A' ? 'B' : 'A') + link.slice(401)])
      expect(() => workspaceFromLink(damaged)).toThrow(/damaged/);
  });
});

describe('from format 1', () => {
  const opened = (change) => {
    const stored = JSON.parse(fixture('workspace-1.json'));
    change(stored.workspace);
    return restoreWorkspace(stored).workspace;
  };

  test("a user's recovery and pool size become overrides, and the defaults give way to the index's", () => {
    expect(opened(({ settings }) => Object.assign(settings, { recovery: 0.25, names: 80 }))).toMatchObject({
      overrides: [{ index: 'iTraxx Europe', recovery: 0.25, names: 80 }],
      settings: { recoveryRule: 'fixed' },
    });
    const usual = opened(({ settings }) => Object.assign(settings, { recovery: 0.4, stochasticRecovery: true }));
    expect(usual).toMatchObject({ overrides: [], settings: { recoveryRule: 'stochastic' } });
    expect(opened(() => {}).settings.recoveryRule).toBe('hamilton');
  });

  test('a linked pool stays linked, and becomes that of its index from then on', () => {
    const { quoteSets, files } = opened(() => {});
    expect(quoteSets[0].pool).toBe('simulated pool');
    expect(files[0].data).toMatchObject({ index: 'iTraxx Europe', date: '2005-08-30' });
  });

  test('deals and positions become trades on their sets, with no price', () => {
    const on = { index: 'iTraxx', date: '2005-08-30', tenor: '5Y', notional: -1e7 };
    expect(opened(() => {}).trades).toEqual([
      {
        ...on,
        id: 'T1',
        attach: 0.04,
        detach: 0.08,
        coupon: 0.01,
        maturity: '2011-06-20',
        names: 80,
        poolSpread: 0.005,
      },
      { ...on, id: 'T2', attach: 0, detach: 0.03, coupon: 0.05, maturity: '2010-06-20' },
    ]);
  });

  test("every set's views and locks go to its index", () => {
    const { desks } = opened((workspace) =>
      workspace.desks.unshift({ ...workspace.desks[0], set: 'iTraxx 10Y 2005-08-30' }),
    );
    const view = (tenor) => ({ tenor, date: '2005-08-30', hazards: [0.001, 0.05], weights: [0.9, 0.1] });
    expect(desks).toEqual([
      {
        index: 'iTraxx Europe',
        view: view('5Y'),
        roll: 'distribution',
        locks: ['5Y 3–6%'],
        ticket: [],
        kept: [
          { name: 'iTraxx 10Y 2005-08-30', view: view('10Y') },
          { name: 'Bearish (iTraxx 10Y 2005-08-30)', view: view('10Y') },
          { name: 'Bearish', view: view('5Y') },
        ],
      },
    ]);
  });

  test('a flat rate that was chosen over a loaded curve stays chosen', () => {
    expect(opened(({ settings }) => (settings.curve = undefined)).settings.curve).toBeNull();
  });
});

test('a newer format asks for an upgrade', () => {
  expect(() => restoreWorkspace({ format: 'tranchelab-workspace', version: VERSION + 1 })).toThrow(/upgrade/);
});
