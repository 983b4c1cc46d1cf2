import book from '../../../analyses/book/analysis.ts';
import { parametersIn } from '../../../analyses/core/parameters.ts';
import { pinOf } from '../../../analyses/core/pins.ts';
import type { Analysis } from '../../../analyses/core/record.ts';
import implied from '../../../analyses/implied/analysis.ts';
import price from '../../../analyses/price/analysis.ts';
import skew from '../../../analyses/skew/analysis.ts';
import { setLabel } from '../../../market/quotes.ts';
import { ITRAXX } from '../../../studies/hullWhite.ts';
import { EMPTY_WORKSPACE } from '../../../workspace/empty.ts';
import type { BoardItem, Pin, Workspace } from '../../../workspace/schema.ts';
import { SAMPLES, withSample } from '../../importing/samples.ts';
import { simulatedBook } from '../../importing/simulatedSample.ts';
import { newItem } from '../../store/boards.ts';
import { openAsNew } from '../../store/workspaceFiles.ts';
import { withDeal } from '../../../workspace/deal.ts';

// Two boards to start from. Each opens as a workspace of its own, beside the user's work.

const partOn = (workspace: Workspace, analysis: Analysis, part: string, more: Partial<Pin> = {}): Pin => ({
  ...pinOf(analysis, workspace, parametersIn(analysis, workspace), part),
  ...more,
});

async function open(workspace: Workspace, name: string, items: Partial<BoardItem>[]): Promise<void> {
  const boards = [{ name, items: items.map(newItem) }];
  await openAsNew(
    name,
    { workspace: { ...workspace, boards }, lost: [] },
    `Opened “${name}” as a workspace of its own.`,
    true,
  );
}

export async function openMorningNote(): Promise<void> {
  const workspace = (await simulatedBook())(EMPTY_WORKSPACE);
  const daily = (part: string) => partOn(workspace, book, part, { follows: true });
  await open(workspace, 'Morning note', [
    {
      title: 'Overnight',
      text: 'The index and the trades in this note are **simulated**. Every item follows the newest date.',
      pin: partOn(workspace, skew, 'headline', { follows: true }),
    },
    { title: 'What moved each tranche', pin: partOn(workspace, skew, 'move', { follows: true }) },
    { title: 'The book', pin: daily('day') },
    { title: 'The skew, against the day before', pin: partOn(workspace, skew, 'skew', { follows: true }) },
    { title: "The day's profit, in its parts", pin: daily('day-profit') },
    { title: 'The hedge', pin: daily('index-hedge') },
  ]);
}

export async function openLecture(): Promise<void> {
  const workspace = { ...(await withSample(EMPTY_WORKSPACE, SAMPLES[0])), selected: setLabel(ITRAXX) };
  const atThirty = (attach: number, detach: number) => ({
    ...workspace,
    ...withDeal(workspace, { attach, detach, notional: 1e7, coupon: 0.01, whatIf: 'flat', correlation: 0.3 }),
  });
  await open(workspace, 'Why correlation matters', [
    {
      title: 'One pool, many risks',
      text: 'An index insures 125 companies against default. A tranche takes only a slice of its losses: the first 3%, the next 3%, and so on.\n\nThe index price says how many defaults to expect. What the slices are worth depends on whether defaults come together. That is correlation.',
    },
    {
      title: 'A senior slice',
      text: 'This tranche loses nothing until 12% of the pool is gone. Type a correlation of 10, and then 50. Why does the price move so far?',
      answer:
        'With little correlation, some 25 defaults in five years is all but impossible. With much, bad years take many companies at once.',
      pin: partOn(atThirty(0.12, 0.22), price, 'headline', { controls: ['correlation'] }),
    },
    {
      title: 'One price, two correlations',
      text: 'Each tranche has its own curve. The 3–6% meets its quote twice, and the 0–3% only once. Why?',
      answer: 'More correlation first brings losses up to the 3–6%, and then leaves more futures with no loss at all.',
      pin: partOn(workspace, skew, 'price', { controls: ['tranche'], keepsGhost: true }),
    },
    {
      title: 'The market disagrees with the model',
      text: 'If one correlation described the market, these lines would be flat. Why are they not?',
      answer: 'They rise, because the market pays more for a rare disaster than a normal distribution allows.',
      pin: partOn(workspace, skew, 'skew'),
    },
    {
      title: 'Where the skew comes from',
      text: 'This skew comes from a distribution of default rates that reprices every tranche. Raise the ordinary default rates, and leave the chance of a disaster alone. Which way does the skew go?',
      answer:
        'Down. The disaster now explains less of the index’s price, and it is the disaster that makes defaults come together.',
      pin: partOn(workspace, implied, 'view-skew', { controls: ['level'], keepsGhost: true }),
    },
  ]);
}
