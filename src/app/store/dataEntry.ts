import { goTo } from './route.ts';
import { currentWorkspace, show } from './workspace.ts';

/** Opens Data on a file, or without one, on the quotes. The choice holds until data comes or goes. */
export function showOnData(name?: string): void {
  const { screens, files, quoteSets } = currentWorkspace();
  const data = { ...(name !== undefined && { name }), files: files.length, sets: quoteSets.length };
  show({ screens: { ...screens, data } });
  goTo('data');
}
