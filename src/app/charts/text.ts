// What a figure takes from the page: users' text, made safe, and the theme's colours.
import { withTrueMinus } from '../../market/money.ts';

/** Plotly reads tags and entities in any text, so users' text is escaped on the way in. */
export function plain(text: string): string {
  // It also keys bare objects by category and legend group, where a name such as `constructor` is taken already.
  if (text in Object.prototype) return `&#${text.charCodeAt(0)};${text.slice(1)}`;
  return withTrueMinus(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export function themed(name: string): string {
  const [variable, share] = name.split(' ');
  const value = getComputedStyle(document.documentElement).getPropertyValue(`--${variable}`).trim();
  if (share === undefined) return value;
  const stops = value.split(/\s+/);
  const at = Number(share) * (stops.length - 1);
  return blend(stops[Math.floor(at)], stops[Math.ceil(at)], at % 1);
}

/** The colour that lies `share` of the way between two, each written as `#rrggbb`. */
export function blend(from: string, to: string, share: number): string {
  const channels = [1, 3, 5].map((start) => {
    const [low, high] = [from, to].map((colour) => parseInt(colour.slice(start, start + 2), 16));
    return Math.round(low + (high - low) * share)
      .toString(16)
      .padStart(2, '0');
  });
  return `#${channels.join('')}`;
}
