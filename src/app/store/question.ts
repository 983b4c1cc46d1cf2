import { create } from 'zustand';

export interface Question {
  title: string;
  text: string;
  /** What the button that agrees says, such as "Delete". */
  action: string;
}

export const useQuestion = create<{ asked?: Question & { answer(isAgreed: boolean): void } }>(() => ({}));

/** Asks before something is lost. A question that another replaces counts as declined. */
export function ask(question: Question): Promise<boolean> {
  useQuestion.getState().asked?.answer(false);
  return new Promise((resolve) => {
    const answer = (isAgreed: boolean) => {
      useQuestion.setState({ asked: undefined });
      resolve(isAgreed);
    };
    useQuestion.setState({ asked: { ...question, answer } });
  });
}
