// A workspace holds work, and choices of what to look at. Only work makes a document newer, or worth a copy.
import type { Workspace } from '../schema.ts';

export const CHOICE_PARTS = ['selected', 'screens'] as const;

export type Choices = Partial<Pick<Workspace, (typeof CHOICE_PARTS)[number]>>;

const isChoice = (part: string): boolean => CHOICE_PARTS.some((choice) => choice === part);

/** An edit replaces what it changes, so identity tells what differs. */
function changesFrom<Shape extends object>(before: Shape, after: Shape): Partial<Shape> {
  const keys = Object.keys({ ...before, ...after }) as (keyof Shape)[];
  const changed = keys.filter((key) => before[key] !== after[key]);
  return Object.fromEntries(changed.map((key) => [key, after[key]])) as Partial<Shape>;
}

export const differsInWork = (before: Workspace, after: Workspace): boolean =>
  !Object.keys(changesFrom(before, after)).every(isChoice);

/** The choices made since `before`. Of `screens`, only the screens that were arranged. */
export function choicesSince(before: Workspace, after: Workspace): Choices {
  const chosen = Object.entries(changesFrom(before, after)).filter(([part]) => isChoice(part));
  const arranged = Object.entries(after.screens).filter(([key, choices]) => before.screens[key] !== choices);
  return { ...Object.fromEntries(chosen), screens: Object.fromEntries(arranged) };
}

export const withChoices = (workspace: Workspace, choices: Choices): Workspace => ({
  ...workspace,
  ...choices,
  screens: { ...workspace.screens, ...choices.screens },
});
