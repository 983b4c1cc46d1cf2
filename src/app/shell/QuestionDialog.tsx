import { Dialog } from '../components/Dialog.tsx';
import type { Question } from '../store/question.ts';

/** Cancel comes first, and so has the focus: a stray Enter loses nothing. */
export default function QuestionDialog({
  title,
  text,
  action,
  answer,
}: Question & { answer(isAgreed: boolean): void }) {
  const footer = (
    <>
      <button onClick={() => answer(false)}>Cancel</button>
      <button className="primary" onClick={() => answer(true)}>
        {action}
      </button>
    </>
  );
  return (
    <Dialog {...{ title, footer }} onClose={() => answer(false)}>
      <p>{text}</p>
    </Dialog>
  );
}
