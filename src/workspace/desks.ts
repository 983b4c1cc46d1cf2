import type { TenorView } from '../copulas/joint/view.ts';
import { identify, type IndexName } from '../market/indices/names.ts';
import { unique } from '../math/arrays.ts';
import type { Desk, StoredView, Workspace } from './schema.ts';

// A trader's views, locks and draft trade on one index, in the workspace.

export const newDesk = (index: string): Desk => ({ index, kept: [], roll: 'tilt', locks: [], ticket: [] });

export function deskOf({ desks, indices }: Pick<Workspace, 'desks' | 'indices'>, name: IndexName): Desk {
  const { key } = identify(name, indices);
  return desks.find(({ index }) => index === key) ?? newDesk(key);
}

/** A view as it meets any market. Without the market that it was made on, it stays the same distribution. */
export function rolled({ roll }: Desk, { tenor, hazards, weights, market, timing, dated }: StoredView): TenorView {
  return { tenor, hazards, weights, timing, dated, market: roll === 'tilt' ? market : undefined };
}

/** A kept view by its name, or without one the view being shaped. */
export function viewNamed(desk: Desk, name?: string): TenorView | undefined {
  const view = name === undefined ? desk.view : desk.kept.find((kept) => kept.name === name)?.view;
  return view && rolled(desk, view);
}

const KEPT = 'view:';

export const isViewChoice = (choice = ''): boolean => choice === 'view' || choice.startsWith(KEPT);

export const viewChosen = (desk: Desk, choice?: string): TenorView | undefined =>
  choice && isViewChoice(choice)
    ? viewNamed(desk, choice === 'view' ? undefined : choice.slice(KEPT.length))
    : undefined;

export const viewTitle = (choice: string): string =>
  choice.startsWith(KEPT) ? `View: ${choice.slice(KEPT.length)}` : 'Your view';

/** The view being shaped, and the kept ones. A chosen view that has since been deleted stays in the list. */
export function viewChoices(desks: Desk[], chosen = ''): [string, string][] {
  const kept = desks.flatMap((desk) => desk.kept.map(({ name }) => KEPT + name));
  const choices = unique(['view', ...kept, ...(chosen.startsWith(KEPT) ? [chosen] : [])]);
  return choices.map((choice) => [choice, viewTitle(choice)]);
}
