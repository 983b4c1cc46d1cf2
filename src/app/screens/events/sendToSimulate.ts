import { withParameters } from '../../../analyses/core/parameters.ts';
import simulate from '../../../analyses/simulate/analysis.ts';
import type { EventCorrelations } from '../../../events/estimate.ts';
import { namesMatrix } from '../../../events/namesMatrix.ts';
import { INDEX_NAMES } from '../../../market/assumptions.ts';
import { survivors } from '../../../market/buildPool.ts';
import { tabulate } from '../../../math/arrays.ts';
import { ESTIMATOR_NAMES } from '../../../tables/eventResults.ts';
import { marketOnTop } from '../../../workspace/market.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { merge } from '../../importing/merge.ts';
import { notify } from '../../store/notices.ts';
import { goTo } from '../../store/route.ts';
import { edit } from '../../store/workspace.ts';

export async function sendToSimulate(workspace: Workspace, found: EventCorrelations, file?: string): Promise<void> {
  const { options: { pool } = {}, terms } = marketOnTop(workspace) ?? {};
  const matrix = namesMatrix(
    found,
    pool && 'names' in pool ? survivors(pool.names) : tabulate(terms?.survivors ?? INDEX_NAMES, () => ({})),
  );
  const source = `${ESTIMATOR_NAMES[found.estimator]} matrix of ${file}`;
  edit((before) => {
    const { files } = merge(before, [{ source, data: { kind: 'matrix', matrix } }]).workspace;
    return {
      files,
      ...withParameters(simulate, before, { model: 'matrix', matrix: files.at(-1)?.name, factors: undefined }),
    };
  });
  notify({
    text: `The groups' correlations are spread over ${matrix.names.length} names, by their sectors if those match, and otherwise in order.`,
  });
  goTo('simulate');
}
