// Pins of screens that are not yet analyses. Each draws its whole screen, and is exported by reading the page.
import { dequal } from 'dequal';
import { useCallback, useEffect, useMemo, useState } from 'react';
import type { Section } from '../../../../analyses/core/boards.ts';
import { chart, type Content, headline } from '../../../../analyses/core/parts.ts';
import { doubt } from '../../../../market/remarks.ts';
import { EMPTY_WORKSPACE } from '../../../../workspace/empty.ts';
import { newestDate, workspaceOfScreenPin } from '../../../../workspace/pins.ts';
import type { BoardItem, ScreenPin, Workspace } from '../../../../workspace/schema.ts';
import { statedBy } from '../../../report/content.ts';
import { UNFINISHED } from '../../../report/earlier.ts';
import { partOf } from '../../../report/parts.ts';
import { isUnfinished } from '../../../report/scrapedReport.ts';
import { scratch } from '../../../store/stage.ts';
import type { Opening } from '../useOpenPin.ts';
import { StagedPart } from './StagedPart.tsx';

export const isStaged = (item: BoardItem, opening?: Opening): item is BoardItem & { screenPin: ScreenPin } =>
  item.screenPin !== undefined && opening !== undefined && !opening.open && !opening.problem;

/** The labels of a staged screen's controls, each as its own id. */
export function useLabels() {
  const [labels, setLabels] = useState<string[]>([]);
  const onLabels = useCallback((found: string[]) => setLabels((known) => (dequal(known, found) ? known : found)), []);
  return [Object.fromEntries(labels.map((label) => [label, label])), onLabels] as const;
}

/** A following pin that stops does so on the date that it shows. */
export const frozen = (pin: ScreenPin, loaded: Workspace): ScreenPin => ({
  ...pin,
  follows: false,
  until: newestDate(loaded),
  scene: { ...pin.scene, selected: workspaceOfScreenPin(loaded, pin)?.selected ?? pin.scene.selected },
});

interface Props {
  pin: ScreenPin;
  loaded: Workspace;
}

const AsOf = ({ pin, staged }: { pin: ScreenPin; staged?: Workspace }) =>
  !/^(learn|book|dynamics|events)/.test(pin.route) && <p className="caption as-of">{staged?.selected}</p>;

export function StagedItem({ pin, loaded, onLabels }: Props & { onLabels(labels: string[]): void }) {
  const staged = useMemo(() => workspaceOfScreenPin(loaded, pin), [loaded, pin]);
  return (
    <>
      <StagedPart pin={pin} workspace={staged} onLabels={onLabels} />
      <AsOf pin={pin} staged={staged} />
    </>
  );
}

/** What is changed here goes to a scratch copy, and is gone with the step. */
export function StagedSlide({ pin, loaded }: Props) {
  const [first] = useState(() => workspaceOfScreenPin(loaded, pin));
  const [shown, setShown] = useState(first);
  useEffect(() => {
    const own = {
      workspace: first ?? EMPTY_WORKSPACE,
      change(change: Partial<Workspace>) {
        own.workspace = { ...own.workspace, ...change };
        setShown(first && own.workspace);
      },
    };
    scratch.current = own;
    return () => void (scratch.current = undefined);
  }, [first]);
  return (
    <>
      <StagedPart pin={pin} workspace={shown} isLive />
      <AsOf pin={pin} staged={first} />
    </>
  );
}

function contentIn(panel: Element): Content[] {
  const title = panel.querySelector('h2')?.textContent ?? '';
  const caption = panel.querySelector(':scope > .caption')?.textContent;
  const found = [...panel.querySelectorAll('.tools > span, .table')].map(partOf).find(Boolean);
  if (found && 'chart' in found) return [chart(title, found.chart, { caption })];
  return found && 'table' in found ? [{ kind: 'table', title, caption, table: found.plain() }] : [];
}

/** Undefined for an item that is not staged. */
export function stagedSection({ title, text, answer }: BoardItem, card?: Element): Section | undefined {
  const stage = card?.querySelector('.staged');
  if (!card || !stage) return undefined;
  const lines = (selector: string) =>
    [...stage.querySelectorAll(selector)].filter((line) => line.checkVisibility()).map((line) => line.textContent);
  const panels = [...stage.querySelectorAll('.panel')];
  const holder = panels.at(0) ?? stage.querySelector('.workbench') ?? stage;
  const warnings = lines('.warning:not(:has(li, p)), .warning :is(li, p)');
  const basis = {
    id: 'staged',
    asOf: card.querySelector('.as-of')?.textContent ?? '',
    assumptions: statedBy(holder).filter((line) => !warnings.includes(line.replace(/^Warning: /, ''))),
    remarks: warnings.map((warning) => doubt('on-screen', warning)),
  };
  const content = [...lines('.headline').map((line) => headline(line)), ...panels.flatMap(contentIn)];
  const problems = [...(isUnfinished(stage) ? [UNFINISHED] : []), ...lines('.problem, .absent')];
  return { title, text, answer, parts: content.map((own) => ({ ...basis, ...own })), problem: problems.join(' ') };
}
