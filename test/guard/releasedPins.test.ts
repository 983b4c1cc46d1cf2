import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sectionOf } from '../../src/analyses/core/boards.ts';
import { figuresOf as reportOfPart } from '../../src/analyses/core/parts.ts';
import { LINKED_SAMPLES } from '../../src/app/importing/linkedSamples.ts';
import { STAND_INS } from '../../src/app/importing/standIns.ts';
import { isCurrency } from '../../src/market/indices/families.ts';
import { restoreWorkspace, workspaceFromJson } from '../../src/workspace/format.ts';
import { unpackLink } from '../../src/workspace/link.ts';
import { withoutReferences } from '../../src/workspace/namedSamples.ts';
import { rememberingRunner } from '../analyses/ways.ts';
import { FULL } from '../tiers.ts';
import { readRecords, RELEASED, undeclaredChanges } from './figures.ts';
import { figuresOf, heldFigures, inOrderOf } from './shown.ts';

const [, packed] = readFileSync(`${RELEASED}/link.txt`, 'utf8').trim().split('?w=');
const WORKSPACES = {
  file: workspaceFromJson(readFileSync(`${RELEASED}/workspace.json`, 'utf8')).workspace,
  link: restoreWorkspace((await withoutReferences(unpackLink(packed), LINKED_SAMPLES)).stored).workspace,
};
const records = readRecords('pins.jsonl');
// Format 2 did not store the recovery that this board was pinned at.
const pins = records.filter((pin) => pin.board !== 'skew-recovery');
const runner = rememberingRunner();

const shownBy = (part) =>
  part.kind === 'headline' ? (part.whole ?? part.text) : part.kind === 'chart' ? part : { table: reportOfPart(part) };

for (const board of new Set(pins.map((pin) => pin.board)))
  test(
    `the format 2 pins on the board ${board} show the figures that were pinned`,
    board.startsWith('skew') ? {} : FULL,
    async () => {
      for (const pin of pins.filter((own) => own.board === board)) {
        const workspace = WORKSPACES[pin.in];
        const item = workspace.boards.flatMap(({ items }) => items).find(({ id }) => id === pin.id);
        const { parts: all, problem } = await sectionOf(item, workspace, STAND_INS, runner);
        // Trades that had no market now keep their last marks, so a chart may gain a twin in another currency.
        const parts = all.filter(({ key = '' }, at) => at === 0 || !isCurrency(key));
        expect([pin.id, problem, parts.length]).toEqual([pin.id, undefined, 1]);
        const recorded = pin.figures ?? records.find(({ id }) => id === pin.sameAs).figures;
        const now = inOrderOf(recorded, figuresOf(shownBy(parts[0])));
        expect
          .soft(undeclaredChanges(`pin-${pin.sameAs ?? pin.id}`, heldFigures(recorded), heldFigures(now)))
          .toEqual([]);
      }
    },
  );
