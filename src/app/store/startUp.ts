import { create } from 'zustand';
import { InputError, messageOf } from '../../math/errors.ts';
import { type Card, cardsIn, changeCard } from '../../workspace/documents/shelf.ts';
import { EMPTY_WORKSPACE } from '../../workspace/empty.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { SAMPLES, withSample } from '../importing/samples.ts';
import { currentRoute, linkTo, takeLinkedWorkspace } from './route.ts';
import { startAutosave } from './autosave.ts';
import { transact } from './database.ts';
import { startDiskFiles } from './diskFile.ts';
import { attempt, notify } from './notices.ts';
import { recall, remember } from './preferences.ts';
import { session, useIsReady } from './workspace.ts';
import { downloadDocument, openDocument } from './workspaceFiles.ts';

const warn = (what: string) => (error: unknown) =>
  void notify({ text: `${what}: ${messageOf(error)}`, isWarning: true });

/** Opens this tab's own document from before a reload, or else the newest. False where there is none that opens. */
async function resume(stored: Card[]): Promise<boolean> {
  const cards = stored.filter(({ isDamaged }) => !isDamaged);
  const card = cards.find(({ id }) => id === recall('slot', 'sessionStorage')) ?? cards.at(0);
  if (!card) return false;
  try {
    await openDocument(card.id);
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const action = { label: 'Download it', run: () => attempt(() => downloadDocument(card)) };
    notify({
      text: `“${card.name}” could not be opened, and is kept under Data, Workspaces. ${error.message}`,
      isWarning: true,
      action,
    });
    await transact((store) => changeCard(store, card.id, { isDamaged: true }));
    return false;
  }
}

async function firstSamples(): Promise<Workspace> {
  let workspace = EMPTY_WORKSPACE;
  for (const sample of SAMPLES.filter(({ isShownFirst }) => isShownFirst).toReversed())
    workspace = await withSample(workspace, sample);
  return workspace;
}

async function openOwnWork(): Promise<void> {
  const unread = warn('The stored workspaces could not be read. Reload to try again');
  const stored = await transact(cardsIn).catch(unread);
  if (stored && (await resume(stored).catch(unread))) return;
  const workspace = (await firstSamples().catch(warn('The samples could not be loaded'))) ?? EMPTY_WORKSPACE;
  if (stored?.length === 0) await session.createFirst('My workspace', workspace);
  else await session.create('My workspace', { workspace }, true);
}

/** Why the link in the address was not opened. It lasts until the address changes. */
export const useLinkFault = create<string | undefined>(() => undefined);

/** No screen shows meanwhile, since the reader's own work would pass for the link's. */
async function followLink(link: string, choices?: object): Promise<void> {
  useIsReady.setState(false, true);
  try {
    const { openLink } = await import('./openLink.ts');
    if (!(await openLink(link, choices))) useLinkFault.setState('You chose to stay with your unsaved work.', true);
  } catch (error) {
    remember('link', null, 'sessionStorage');
    // It goes back into the address, or a reload would show the reader's work at the link's screen.
    history.replaceState(null, '', linkTo(link, currentRoute()));
    useLinkFault.setState(messageOf(error), true);
  }
  useIsReady.setState(true, true);
}

/** Opens the last document, or else the samples; and then a link in the address, or one that was open before a reload. */
export async function startUp(): Promise<void> {
  startAutosave();
  startDiskFiles();
  await openOwnWork();

  const followAddress = () => {
    useLinkFault.setState(undefined, true);
    const link = takeLinkedWorkspace();
    return link === undefined ? undefined : followLink(link);
  };
  const { link, choices } = Object(recall('link', 'sessionStorage'));
  addEventListener('hashchange', followAddress, { capture: true });
  await (followAddress() ?? (typeof link === 'string' ? followLink(link, Object(choices)) : undefined));
  useIsReady.setState(true, true);
}
