// Addresses are fragments, #/skew, so that the build works from any folder of any server.
import { useSyncExternalStore } from 'react';

const FIRST_SCREEN = 'skew';
const LINK_MARK = '?w=';
/** Also as a mail program may escape it, or cut it. */
const LINKED = /(?:\?|%3F)w(?:=|%3D|$)(.*)/i;

/** Released addresses whose screens have moved. */
const MOVED = new Map([
  ['price/book', 'book'],
  ['implied/prices', 'price/implied'],
  ['implied/tranchelets', 'price/tranchelets'],
]);

export function currentRoute(): string {
  const route = /^#\/([\w/-]+)/.exec(location.hash)?.[1] ?? FIRST_SCREEN;
  return MOVED.get(route) ?? route;
}

/** A route names its screen, and then perhaps a tab. */
export const screenOf = (route: string): string => route.split('/')[0];

function subscribe(onChange: () => void): () => void {
  addEventListener('hashchange', onChange);
  return () => removeEventListener('hashchange', onChange);
}

export const useRoute = (): string => useSyncExternalStore(subscribe, currentRoute);

/** True where the address names no screen, as on a first visit. */
export const useIsBareAddress = (): boolean => useSyncExternalStore(subscribe, () => location.hash === '');

export const hrefOf = (route: string): string => `#/${route}`;

export function goTo(route: string): void {
  location.hash = hrefOf(route);
}

export const linkTo = (packedWorkspace: string, route: string): string =>
  location.href.split('#')[0] + hrefOf(route) + LINK_MARK + packedWorkspace;

/** Takes the workspace out of the address, so that a reload keeps later edits instead of opening the link again. */
export function takeLinkedWorkspace(): string | undefined {
  const packed = LINKED.exec(location.hash)?.[1];
  if (packed !== undefined) history.replaceState(null, '', hrefOf(currentRoute()));
  return packed;
}
