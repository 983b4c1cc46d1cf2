import { withParameters } from '../../../analyses/core/parameters.ts';
import type { StoredFile } from '../../../workspace/schema.ts';
import { attempt } from '../../store/notices.ts';
import { goTo } from '../../store/route.ts';
import { edit } from '../../store/workspace.ts';

/** Leads from a history to the screen that measures its correlation. */
export function StudyButton({ file: { name, data } }: { file: StoredFile }) {
  if (data.kind !== 'panel' || data.panel.series.length < 2) return null;
  const open = async () => {
    const { default: dynamics } = await import('../../../analyses/dynamics/analysis.ts');
    edit((workspace) =>
      withParameters(dynamics, workspace, data.panel.measure === 'spreads' ? { cds: name } : { equity: name }),
    );
    goTo('dynamics');
  };
  return (
    <button className="primary" onClick={() => attempt(open)}>
      See its correlation in Dynamics
    </button>
  );
}
