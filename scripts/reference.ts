// The parts of the manual that are made from the code's declarations. `npm run manual` writes them, through a test.
import type { Command, Option } from 'commander';
import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { MEANINGS } from '../src/app/glossary/meanings.ts';
import { GUIDES } from '../src/cli/guides.ts';
import { programWith } from '../src/cli/program.ts';
import { INDEX_FAMILIES, type IndexFamily } from '../src/market/indices/families.ts';
import { bpText, tidy } from '../src/market/units.ts';

const row = (cells: unknown[]) => `| ${cells.map((cell) => String(cell ?? '').replaceAll('|', '\\|')).join(' | ')} |`;
const table = (headers: string[], rows: unknown[][]) => [headers, headers.map(() => '-'), ...rows].map(row).join('\n');
const sentence = (text: string) => `${text[0].toUpperCase()}${text.slice(1)}.`;

/** A flag that is common in so many commands is described once, ahead of them. */
const SHARED_BY = 4;

const commonFlags = (command: Command): Option[] =>
  (GUIDES[command.name()]?.common.split(' ') ?? []).flatMap((long) => command.options.filter((o) => o.long === long));

function flagRow({ flags, description, argChoices = [] }: Option): string[] {
  const choices = argChoices.length > 0 ? `: ${argChoices.map((choice) => `\`${choice}\``).join(', ')}` : '';
  return [`\`${flags}\``, sentence(description + choices)];
}

async function commands(): Promise<string> {
  const all = (await programWith()).commands;
  const keys = all.flatMap(commonFlags).map((flag) => row(flagRow(flag)));
  const isShared = (flag: Option) => keys.filter((key) => key === row(flagRow(flag))).length >= SHARED_BY;
  const flagTable = (flags: Option[]) => (flags.length > 0 ? table(['Flag', 'Meaning'], flags.map(flagRow)) : '');
  const shared = all.flatMap(commonFlags).filter((flag, at) => isShared(flag) && keys.indexOf(keys[at]) === at);
  const sections = all.map((command) => {
    const flags = commonFlags(command);
    const also = flags.filter(isShared).map(({ long }) => `\`${long}\``);
    return [
      `## ${command.name()}`,
      `\`tranchelab ${command.name()} ${command.usage()}\`: ${command.description()}.`,
      flagTable(flags.filter((flag) => !isShared(flag))),
      also.length > 0 ? `Shared flags: ${also.join(', ')}.` : '',
    ];
  });
  return ['## Shared flags', flagTable(shared), ...sections.flat()].join('\n\n');
}

function functions(): string {
  const declarations = readFileSync('src/library/functions.ts', 'utf8').split('\n/**').slice(1);
  const rows = declarations.map((declaration) => {
    const [comment, code] = declaration.split('*/');
    const [, name, isAsync] = /export const (\w+) = checked(Async)?/.exec(code) ?? [];
    const names = [...code.matchAll(/\['(\w+)', .*?(\.optional\(\))?\]/g)].map(([, id, may]) => (may ? `${id}?` : id));
    return [`\`${isAsync ? 'await ' : ''}${name}(${names.join(', ')})\``, comment.replace(/\s+\*?\s*/g, ' ').trim()];
  });
  return table(['Function', 'What it does'], rows);
}

const FAMILIES = INDEX_FAMILIES.toSorted((one, other) => one.name.localeCompare(other.name, 'en'));

const families = () =>
  table(
    ['Family', 'Names', 'Recovery', 'Coupon', 'Currency', 'Quoted as', 'Rolls on', 'A series and its 5Y maturity'],
    FAMILIES.map(({ name, names, recovery, coupon, currency, quotedAs = 'spread', rollDay = 20, anchor }) => [
      name,
      names,
      `${tidy(recovery * 100)}%`,
      coupon && bpText(coupon, 0),
      currency,
      quotedAs,
      `the ${rollDay}th`,
      anchor && `${anchor.series}: ${anchor.maturity}`,
    ]),
  );

function seriesRow({ name, series = [], earlierSizes = [] }: IndexFamily): string[] {
  const coupons = series.flatMap((own) => (own.coupon ? `S${own.series} ${own.tenor}: ${bpText(own.coupon, 0)}` : []));
  const sizes = series.flatMap((own) => (own.names ? `S${own.series}: ${own.names}` : []));
  const usual = earlierSizes.map(({ before, names }) => `otherwise ${names} before S${before}`);
  return [name, coupons.join('; '), [...sizes, ...usual].join('; ').replace(/^otherwise /, '')];
}

const series = () =>
  table(
    ['Family', 'Coupons', 'Names at launch'],
    FAMILIES.map(seriesRow).filter(([, ...terms]) => terms.some(Boolean)),
  );

const glossary = () => table(['Term', 'Meaning'], Object.entries(MEANINGS));

/** Each fills the space from `<!-- generated: NAME -->` to `<!-- end -->` on its page. */
export const GENERATED: Record<string, Record<string, () => string | Promise<string>>> = {
  'docs/reference/commands.md': { commands },
  'docs/reference/glossary.md': { glossary },
  'docs/reference/indices.md': { families, series },
  'docs/reference/library.md': { functions },
};

export async function currentPage(page: string): Promise<string> {
  let text = readFileSync(page, 'utf8');
  for (const [name, write] of Object.entries(GENERATED[page])) {
    const space = new RegExp(`(<!-- generated: ${name} -->)[^]*?(<!-- end -->)`);
    if (!space.test(text)) throw new Error(`${page} has no place for "${name}".`);
    const made = await write();
    text = text.replace(space, (_, start, end) => [start, made, end].join('\n\n'));
  }
  return format(text, { ...(await resolveConfig(page)), filepath: page });
}
