// A workspace into a link. It is no job, which would wait behind a screen's long work.
import { sum } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { EMPTY_WORKSPACE } from '../../workspace/empty.ts';
import { packLink } from '../../workspace/link.ts';
import { originsOf, withReferences } from '../../workspace/namedSamples.ts';
import type { StoredFile, Workspace } from '../../workspace/schema.ts';
import { copyText } from '../components/clipboard.ts';
import { LINKED_SAMPLES } from '../importing/linkedSamples.ts';
import { commitDrafts } from './drafts.ts';
import { leftOutText } from './leftOut.ts';
import { attempt, notify } from './notices.ts';
import { useOnScreen } from './onScreen.ts';
import { boardAlone } from './pins.ts';
import { currentRoute, linkTo, screenOf } from './route.ts';
import { currentWorkspace } from './workspace.ts';

const isLesson = (route: string): boolean => screenOf(route) === 'learn';

const lessonsAlone = ({ screens: { learn } }: Workspace): Workspace => ({
  ...EMPTY_WORKSPACE,
  screens: learn ? { learn } : {},
});

/** A panel with more values than this cannot fit, and writing it out to learn so would freeze the page. */
const MOST_VALUES = 500_000;

const isVast = ({ data }: StoredFile): boolean =>
  data.kind === 'panel' && sum(data.panel.series.map(({ values }) => values.length)) > MOST_VALUES;

export async function copyLink(route = currentRoute()): Promise<void> {
  commitDrafts();
  const isBoard = screenOf(route) === 'boards';
  const open = isBoard ? await boardAlone(currentWorkspace()) : currentWorkspace();
  const whole = isLesson(route) ? lessonsAlone(open) : open;
  const origins = await originsOf(whole, LINKED_SAMPLES);
  const pack = (workspace: Workspace) =>
    workspace.files.some((file) => isVast(file) && !origins.has(file))
      ? undefined
      : packLink(withReferences(workspace, origins));
  const copy = async (packed: string, holds: string) => {
    await copyText(linkTo(packed, route));
    notify({ text: `Link copied. It holds ${holds}.` });
  };

  const packed = pack(whole);
  if (isBoard) {
    demand(packed, 'The data that this board reads is too large for a link. Save the workspace to a file, under Data.');
    return copy(packed, 'this board and the data that its pins read, so anyone with it sees that data');
  }
  if (packed !== undefined)
    return copy(
      packed,
      isLesson(route)
        ? 'the lesson as you have set it, and none of your data'
        : 'the whole workspace, so anyone with it sees your data',
    );

  const part = await useOnScreen.getState().screen?.alone();
  const smaller = part && pack(part);
  demand(
    part && smaller !== undefined,
    'Even the data that this screen needs is too large for a link. Save the workspace to a file, under Data.',
  );
  notify({
    text: `The whole workspace is too large for a link. One for this screen alone leaves out: ${leftOutText(whole, part)}.`,
    isWarning: true,
    action: {
      label: 'Copy a link to this screen alone',
      run: () => attempt(() => copy(smaller, 'what this screen needs, so anyone with it sees that data')),
    },
  });
}
