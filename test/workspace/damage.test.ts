import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkChange, restoreWorkspace, workspaceFromJson } from '../../src/workspace/format.ts';
import { unpackLink } from '../../src/workspace/link.ts';
import { stamped } from '../../src/workspace/stamp.ts';

const link = readFileSync('test/fixtures/link-2.txt', 'utf8').trim();
const { workspace } = workspaceFromJson(readFileSync('test/fixtures/workspace-2.json', 'utf8'));

describe('a link', () => {
  test.each([
    '.',
    ').',
    ',',
    '!',
    '%3E',
    '%22',
    '%E2%80%9D',
    '。',
    '_',
    '--',
    '%20and%20more',
    '&utm_source=mail',
    '%',
  ])('followed by %s opens', (stray) => expect(unpackLink(link + stray)).toEqual(unpackLink(link)));

  test('that was wrapped over lines opens', () => {
    expect(unpackLink(link.replace(/.{72}/g, '$&%0D%0A'))).toEqual(unpackLink(link));
  });

  test('that is empty, or has a stray mark inside, is refused', () => {
    for (const damaged of ['', '.', `${link.slice(0, 99)}.${link.slice(99)}`])
      expect(() => unpackLink(damaged)).toThrow(/damaged/);
  });
});

describe('a name that comes twice', () => {
  const opened = (change) => restoreWorkspace(stamped({ ...workspace, ...change }));
  const [trade] = workspace.trades;

  test('keeps every trade, each under an id of its own', () => {
    const trades = ['A', 'A', 'A (2)', 'A'].map((id, at) => ({ ...trade, id, notional: at + 1 }));
    const restored = opened({ trades });
    expect(restored.workspace.trades.map(({ id, notional }) => `${id}: ${notional}`)).toEqual([
      'A: 1',
      'A (3): 2',
      'A (2): 3',
      'A (4): 4',
    ]);
    expect(restored.lost[0]).toBe('the trade A: it comes twice, and both are kept, the later as A (3)');
    expect(restored.original.workspace.trades).toEqual(trades);
  });

  test.each([
    ['files', workspace.files[0], 2],
    ['boards', { name: 'Note', items: [] }, 2],
    ['overrides', { index: 'Desk', recovery: 0.2 }, 1],
    ['desks', workspace.desks[0], 1],
    ['quoteSets', workspace.quoteSets[0], 1],
  ])('among the %s is told, and mended for good', (part, item, kept) => {
    const restored = opened({ [part]: [item, item] });
    expect(restored.workspace[part]).toHaveLength(kept);
    expect(restored.lost[0]).toContain('it comes twice');
    expect(restoreWorkspace(stamped(restored.workspace)).lost).toEqual([]);
  });

  test('cannot be given to a trade by an edit', () => {
    expect(() => checkChange(workspace, { ...workspace, trades: [trade, trade] })).toThrow('two trades have one id');
  });
});
