import { read, utils } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { sectionOf } from '../../src/analyses/core/boards.ts';
import { evaluate } from '../../src/analyses/core/evaluate.ts';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import { addressOf, figuresOf } from '../../src/analyses/core/parts.ts';
import { pinOf } from '../../src/analyses/core/pins.ts';
import { sourceIn } from '../../src/analyses/core/source.ts';
import { analysisIds, loadAnalysis } from '../../src/analyses/registry.ts';
import { noteHtml } from '../../src/app/report/page.ts';
import { sheetsOf } from '../../src/app/report/workbook.ts';
import { toWorkbook } from '../../src/tables/report.ts';
import { FULL } from '../tiers.ts';
import { disturbed, NO_STAND_INS, saved } from './desk.ts';
import { linked, rememberingRunner } from './ways.ts';

const figuresIn = (part) => ({ address: addressOf(part), asOf: part.asOf, ...figuresOf(part) });
const asText = (spec) => Promise.resolve(JSON.stringify(spec));
const dateAsText = (cell) => (cell instanceof Date ? cell.toISOString().slice(0, 10) : cell);
const cellsOf = (rows) => rows.map((row) => row.filter((cell) => cell !== undefined && !Number.isNaN(cell)));

/** Gives the ids of the parts that the cases show. */
async function checkCases(analysis, cases) {
  const runner = rememberingRunner();
  const seen = new Set();

  for (const { workspace, parameters: given, addresses } of cases) {
    const parameters = { ...parametersIn(analysis, workspace), ...given };
    const onScreen = (await evaluate(analysis, sourceIn(workspace), parameters, { addresses, runner })).parts();
    for (const part of onScreen) seen.add(part.id);
    expect(structuredClone(onScreen)).toEqual(onScreen);
    const items = onScreen.map((part, at) => ({
      id: String(at),
      title: '',
      text: '',
      pin: { ...pinOf(analysis, workspace, parameters, addressOf(part)), follows: false },
    }));
    const later = disturbed(saved({ ...workspace, boards: [{ name: 'All', items }] }));
    const link = await linked(later);
    expect(link.files.map(({ name }) => name)).not.toContain('unread.csv');
    expect(link.quoteSets.length).toBeLessThanOrEqual(workspace.quoteSets.length);

    for (const opened of [later, link]) {
      const sections = await Promise.all(
        opened.boards[0].items.map((item) => sectionOf(item, opened, NO_STAND_INS, runner)),
      );
      const onBoard = sections.flatMap(({ parts }) => parts);
      expect(sections.flatMap(({ problem }) => problem ?? [])).toEqual([]);
      expect(onBoard.map(figuresIn)).toEqual(onScreen.map(figuresIn));
      expect(onBoard.map(({ assumptions }) => assumptions)).toEqual(onScreen.map(({ assumptions }) => assumptions));
      expect(onBoard.flatMap(({ remarks }) => remarks.map(({ code }) => code))).not.toContain('edited-since-pinned');

      const page = await noteHtml('All', sections, { picture: asText });
      const { SheetNames, Sheets } = read(await toWorkbook(sheetsOf('All', sections)), { cellDates: true });
      const [words, ...sheets] = SheetNames.map((name) =>
        utils.sheet_to_json(Sheets[name], { header: 1, UTC: true }).map((row) => row.map(dateAsText)),
      );
      for (const part of onScreen) {
        const alone = await noteHtml('', [{ title: '', text: '', parts: [part] }], { picture: asText });
        expect(page).toContain(
          /<table>.*<\/table>|<dl>.*<\/dl>|<img [^>]*>|<p[^>]*>.*?<\/p>/s.exec(alone.split('<main>')[1])[0],
        );
        const { rows } = figuresOf(part);
        if (part.kind === 'headline') expect(words.flat()).toContain(rows[0][0]);
        else if (part.kind === 'chart') {
          const held = new Set(sheets.shift().flat());
          const figures = cellsOf(rows.map((row) => row.slice(1))).flat();
          expect(figures.filter((figure) => !held.has(figure))).toEqual([]);
        } else expect(cellsOf(sheets.shift().slice(1, rows.length + 1))).toEqual(cellsOf(rows));
      }
    }
  }
  return seen;
}

const SLOW = ['implied', 'premium', 'correlations'];

describe.each(analysisIds())('every part of %s', async (id) => {
  const { default: cases, costly = [] } = await import(`./cases/${id}.ts`);
  const costlyIds = costly.flatMap(({ addresses }) => addresses);

  test(
    'keeps its figures on a board, in its link, its page and its workbook',
    SLOW.includes(id) ? FULL : {},
    async () => {
      const analysis = await loadAnalysis(id);
      const seen = await checkCases(analysis, cases);
      expect(
        Object.keys(analysis.parts).filter((part) => !seen.has(part) && !costlyIds.includes(part)),
        'parts that no case shows',
      ).toEqual([]);
    },
  );

  if (costly.length > 0)
    test('does so too where it is costly', FULL, async () => {
      expect([...(await checkCases(await loadAnalysis(id), costly))]).toEqual(costlyIds);
    });
});
