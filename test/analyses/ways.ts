import { inThisThread } from '../../src/analyses/core/evaluate.ts';
import { loadAnalysis } from '../../src/analyses/registry.ts';
import { boardAlone } from '../../src/app/store/pins.ts';
import { restoreWorkspace } from '../../src/workspace/format.ts';
import { packLink, unpackLink } from '../../src/workspace/link.ts';
import { stamped } from '../../src/workspace/stamp.ts';

/** The workspace that a link to the open board opens as. */
export const linked = async (workspace) =>
  restoreWorkspace(unpackLink(packLink(stamped(await boardAlone(workspace))))).workspace;

/** Does each task once, and hands out copies, as a worker would. */
export function rememberingRunner() {
  const done = new Map();
  const start = async (request) => inThisThread(await loadAnalysis(request.analysis)).start(structuredClone(request));
  return {
    start(request) {
      const key = JSON.stringify(request);
      if (!done.has(key)) done.set(key, start(request));
      return done.get(key).then(structuredClone);
    },
  };
}
