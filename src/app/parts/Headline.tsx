import { createContext } from 'react';
import { withTrueMinus } from '../../market/money.ts';

/** Where a screen's frame shows its headline, and the address of the part that goes there. */
export const HeadlinePlace = createContext<{ element: HTMLElement | null; address?: string }>({ element: null });

/** About what one line holds at 1280 pixels. */
const ONE_LINE = 100;

/** A long headline leads with its first sentence, and the rest is smaller. */
export function Headline({ text, whole }: { text: string; whole?: string }) {
  const end = text.length > ONE_LINE ? text.search(/(?<=\.) (?=[A-Z\d])/) : -1;
  return (
    <p className="headline" title={whole}>
      {withTrueMinus(end < 0 ? text : text.slice(0, end))}
      {end >= 0 && <span>{withTrueMinus(text.slice(end))}</span>}
    </p>
  );
}
