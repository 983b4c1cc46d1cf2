import { goTo } from './route.ts';
import { currentWorkspace, show } from './workspace.ts';

/** What Data shows: a file, or without one, the quotes. The choice holds until data comes or goes. */
export function chooseOnData(name?: string): void {
  const { screens, files, quoteSets } = currentWorkspace();
  const data = { ...(name !== undefined && { name }), files: files.length, sets: quoteSets.length };
  show({ screens: { ...screens, data } });
}

export function showOnData(name?: string): void {
  chooseOnData(name);
  goTo('data');
}
