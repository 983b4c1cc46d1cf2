// Keeps a copy of the build, for use offline. A newer build waits to be asked for, since an open tab still needs its
// own files, and no tab reloads unless its own button is pressed.
import { saveNow } from '../store/autosave.ts';
import { attempt, dismiss, notify } from '../store/notices.ts';

const READY = 'A newer Tranchelab is ready.';
const REPLACED = 'A newer Tranchelab has taken over. Until you reload this tab, some screens may not load in it.';
const MISSING = 'Part of Tranchelab did not load: the server is out of reach, or has a newer build. Reload this tab.';
const UNSAVED = 'This tab was not reloaded, because your work is not stored. Save the workspace to a file first.';

const LOOK_MS = 10 * 60_000;

let registration: ServiceWorkerRegistration | undefined;
let isOffered = false;

async function reload(): Promise<void> {
  if (!(await saveNow())) return offerReload(UNSAVED);
  const waiting = registration?.waiting;
  if (waiting) {
    await new Promise((resolve) => {
      waiting.addEventListener('statechange', resolve);
      waiting.postMessage({ type: 'SKIP_WAITING' });
    });
  }
  location.reload();
}

function offerReload(text: string): void {
  isOffered = true;
  [READY, REPLACED, MISSING, UNSAVED].forEach(dismiss);
  notify({ text, isWarning: true, action: { label: 'Reload', run: () => attempt(reload) } });
}

async function watchBuilds(workers: ServiceWorkerContainer): Promise<void> {
  // The first worker to take a tab holds the tab's own build. Any later one has thrown that away.
  let hasWorker = workers.controller !== null;
  workers.addEventListener('controllerchange', () => {
    if (hasWorker) offerReload(REPLACED);
    hasWorker = true;
  });
  await workers.register('./sw.js');
  registration = await workers.ready;

  const offerWaiting = () => registration?.waiting && offerReload(READY);
  const followInstalling = () => registration?.installing?.addEventListener('statechange', offerWaiting);
  registration.addEventListener('updatefound', followInstalling);
  followInstalling();
  offerWaiting();
}

/** A build's entry script is named by its content. */
const entryOf = (page: Document) => page.querySelector('script[type=module][src]')?.getAttribute('src');

async function lookForBuild(): Promise<void> {
  if (registration) return void (await registration.update());
  const response = await fetch(location.pathname, { cache: 'no-store' });
  const served = entryOf(new DOMParser().parseFromString(await response.text(), 'text/html'));
  if (response.ok && served && served !== entryOf(document) && !isOffered) offerReload(READY);
}

/** A browser looks only when a page loads, and this one stays open for days. */
function keepLooking(): void {
  let lookedAt = Date.now();
  const look = () => {
    if (document.hidden || Date.now() - lookedAt < LOOK_MS) return;
    lookedAt = Date.now();
    // A server that is out of reach has no newer build to offer.
    lookForBuild().catch(() => undefined);
  };
  setInterval(look, LOOK_MS / 10);
  document.addEventListener('visibilitychange', look);
}

export function keepOffline(): void {
  addEventListener('vite:preloadError', () => offerReload(MISSING));
  if (!import.meta.env.PROD) return;
  // Plain http has no service workers, and a private window may refuse one. The workbench runs without.
  if ('serviceWorker' in navigator) watchBuilds(navigator.serviceWorker).catch(() => undefined);
  keepLooking();
}
