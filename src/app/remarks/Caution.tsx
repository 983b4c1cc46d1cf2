import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Remark, textsOf } from '../../market/remarks.ts';
import { Notes } from '../components/Notes.tsx';
import { Popover } from '../components/Popover.tsx';

/** Why a screen's figures are unsafe, in a line of fixed height that opens to the whole text. */
export function Caution({ remarks, remedy }: { remarks: Remark[]; remedy?(remark: Remark): ReactNode }) {
  const texts = textsOf(remarks);
  const face = (
    <>
      <TriangleAlert />
      {texts.length > 1 && <strong>{texts.length}</strong>}
      <span>{texts.join(' ')}</span>
    </>
  );
  return (
    <div className="caution" aria-live="polite">
      {texts.length > 0 && (
        <Popover label="Cautions" face={face}>
          <Notes notes={texts} shown={Infinity} isWarning />
        </Popover>
      )}
      {remarks.map((remark) => (
        <span key={remark.text}>{remedy?.(remark)}</span>
      ))}
    </div>
  );
}
