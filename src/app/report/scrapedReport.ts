// The report of a screen that is not yet an analysis, read from the page: the answer first, assumptions last.
import { contentOf, element, settingsIn, sharedAssumptions, statement, type Content } from './content.ts';
import { UNFINISHED } from './earlier.ts';
import { saveHtml, screenTitle } from './report.ts';

/** Folded inputs are not on the page, so their folds are opened for a moment. */
async function withFoldsOpen<Result>(main: Element, work: () => Promise<Result>): Promise<Result> {
  const closed = [...main.querySelectorAll<HTMLDetailsElement>('.inputs details.fold:not([open])')];
  for (const fold of closed) fold.open = true;
  for (let wait = 0; wait < 50 && closed.some((fold) => fold.children.length < 2); wait++)
    await new Promise((resolve) => setTimeout(resolve, 10));
  return work().finally(() => closed.forEach((fold) => (fold.open = false)));
}

export const isUnfinished = (root: Element): boolean =>
  root.querySelector('[aria-busy=true], progress, .stale') !== null;

/** The assumptions repeat the screen's warnings. */
function sayWarningsOnce(page: Element): void {
  const said = new Set<string>();
  for (const line of page.querySelectorAll('p')) {
    if (said.has(line.textContent.replace(/^Warning: /, ''))) line.remove();
    else if (line.closest('.notes.warning')) said.add(line.textContent);
  }
  for (const emptied of page.querySelectorAll('.notes:empty')) emptied.remove();
}

function save(body: Content): void {
  const page = element('div', {}, ...body);
  sayWarningsOnce(page);
  saveHtml(screenTitle(), page.innerHTML);
}

const isHeadline = (part: Content[number]): boolean => part instanceof Element && part.matches('.headline');

export async function saveScrapedReport(): Promise<void> {
  const main = document.querySelector('main');
  if (!main) return;

  // The page is read in one go, so that a result that arrives meanwhile cannot get under the wrong assumptions.
  const read = () => {
    const hasEarlier = main.querySelector('.stale') !== null;
    const inputs = hasEarlier ? null : main.querySelector('.inputs');
    const shared = sharedAssumptions(main);
    const found = contentOf(main.querySelector('.results') ?? main, shared, hasEarlier);
    return Promise.all([isUnfinished(main), hasEarlier, shared, inputs ? settingsIn(inputs) : [], found]);
  };
  const [isPartial, hasEarlier, shared, settings, found] = await withFoldsOpen(main, read);

  const warning = `${UNFINISHED}${hasEarlier ? ' The inputs on screen are left out, since results here are for earlier ones.' : ''}`;
  const answer = found.filter(isHeadline);
  const assumptions = [
    ...shared.map(statement),
    ...(settings.length > 0 ? [element('div', { class: 'inputs' }, ...settings.map(statement))] : []),
  ];
  save([
    isPartial ? element('p', { class: 'warning' }, warning) : '',
    ...answer,
    ...found.filter((part) => !answer.includes(part)),
    ...(assumptions.length > 0 ? [element('h2', {}, 'Assumptions'), ...assumptions] : []),
  ]);
}
