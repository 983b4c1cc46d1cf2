import { ChevronDown, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Remark, textsOf } from '../../market/remarks.ts';
import { Notes } from '../components/Notes.tsx';
import { Popover } from '../components/Popover.tsx';

/** About what two lines hold beside the tabs at 1280 pixels. */
const ROOM = 140;

/** Where the last whole sentence that fits ends. The first is kept whatever its length. */
function endOfLead(text: string): number {
  const ends = [...text.matchAll(/\.(?= [A-Z\d])|$/g)].map(({ index }) => index + 1);
  return ends.findLast((end) => end <= ROOM) ?? ends[0];
}

/** Why a screen's figures are unsafe, in a line of fixed height that opens to the whole text. */
export function Caution({ remarks, remedy }: { remarks: Remark[]; remedy?(remark: Remark): ReactNode }) {
  const texts = textsOf(remarks);
  const whole = texts.join(' ');
  const end = endOfLead(whole);
  const face = (
    <>
      <TriangleAlert />
      {texts.length > 1 && <strong>{texts.length}</strong>}
      <span>
        {whole.slice(0, end)}
        <small className="unseen">{whole.slice(end)}</small>
      </span>
      {end < whole.length && <ChevronDown />}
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
