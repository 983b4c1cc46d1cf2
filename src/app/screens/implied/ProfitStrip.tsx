import { signedMoneyText } from '../../../market/money.ts';
import { extent, unique } from '../../../math/arrays.ts';
import { EDITOR_MARGIN } from './DistributionEditor.tsx';

const HEIGHT = 72;
const PAD = { top: 18, bottom: 6 };

/** A trade's profit in each scenario, under the distribution's own bars. Heights are square roots, as those are. It keeps its room with no trade. */
export function ProfitStrip({
  profits = [],
  width,
  currency,
}: {
  profits?: number[];
  width: number;
  currency?: string;
}) {
  const rootOf = (profit: number) => Math.sign(profit) * Math.sqrt(Math.abs(profit));
  const { low, high } = extent([0, ...profits]);
  const depthOf = (profit: number) => (rootOf(high) - rootOf(profit)) / (rootOf(high) - rootOf(low) || 1);
  const yOf = (profit: number) => (PAD.top + (HEIGHT - PAD.top - PAD.bottom) * depthOf(profit)).toFixed(1);
  const xOf = (position: number) =>
    (EDITOR_MARGIN.left + (position * (width - EDITOR_MARGIN.left - EDITOR_MARGIN.right)) / profits.length).toFixed(1);
  const bars = (sign: number) =>
    profits
      .map((profit, k) =>
        Math.sign(profit) === sign ? `M${xOf(k + 0.1)} ${yOf(0)}V${yOf(profit)}H${xOf(k + 0.9)}V${yOf(0)}` : '',
      )
      .join('');
  const money = (profit: number) => signedMoneyText(profit, currency);
  const title = "The trade's profit in each scenario";
  return (
    <svg
      className="profit-strip"
      height={HEIGHT}
      role="img"
      aria-label={profits.length > 0 ? `${title}, from ${money(low)} to ${money(high)}` : 'There is no trade yet'}
    >
      <text x={EDITOR_MARGIN.left} y={11}>
        {profits.length > 0 ? title : `${title} appears here`}
      </text>
      <path fill="var(--green)" d={bars(1)} />
      <path fill="var(--red)" d={bars(-1)} />
      {unique(profits.length > 0 ? [low, high] : []).map((profit) => (
        <text key={profit} x={EDITOR_MARGIN.left - 6} y={yOf(profit)} dy={4} textAnchor="end">
          {money(profit)}
        </text>
      ))}
    </svg>
  );
}
