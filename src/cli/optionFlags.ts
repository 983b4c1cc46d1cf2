// The flags of an analysis's options.
import { type Command, InvalidArgumentError, Option as Flag } from 'commander';
import { faultIn, type Option, type Options } from '../analyses/core/options.ts';
import { tidy } from '../market/units.ts';
import { unitScale } from '../tables/columns.ts';
import * as parse from './parse.ts';

const BY_UNIT: Record<string, { word: string; read(text: string): number }> = {
  '%': { word: 'pct', read: parse.percent },
  bp: { word: 'bp', read: parse.bp },
};

function flagOf(id: string, option: Option): Flag {
  const { kind, help, unit = '' } = option;
  const name = id.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  if (kind === 'toggle') return new Flag(option.default ? `--no-${name}` : `--${name}`, help);

  const { word = kind, read = parse.number } = BY_UNIT[unit] ?? {};
  const flag = new Flag(`--${name} <${option.flag || word}>`, help);
  const usual = option.default;
  if (usual !== undefined)
    flag.default(usual, typeof usual === 'number' ? String(tidy(usual * unitScale(unit))) : undefined);
  if (kind === 'choice') return flag.choices((option.choices ?? []).map(([value]) => String(value)));
  return flag.argParser((text) => {
    const value = kind === 'number' ? read(text) : (option.normalise?.(text) ?? text);
    const fault = faultIn(option, value);
    if (fault) throw new InvalidArgumentError(`${fault[0].toUpperCase()}${fault.slice(1)}.`);
    return value;
  });
}

const flagged = (options: Options) => Object.entries(options).filter(([, { flag }]) => flag !== false);

/** `conflicts` gives, by option, the flags that cannot go with it. */
export function addOptionFlags(command: Command, options: Options, conflicts: Record<string, string[]> = {}): void {
  for (const [id, option] of flagged(options)) command.addOption(flagOf(id, option).conflicts(conflicts[id] ?? []));
}

/** The values that the flags give, by option. */
export const flaggedValues = (options: Options, flags: object): object =>
  Object.fromEntries(flagged(options).map(([id]) => [id, Reflect.get(flags, id)]));
