// The joint copula on every real day of a folder: npx tsx bench/realDays.ts FOLDER [STUDY...].
// The folder's files cannot be redistributed. bench/days.ts lists them.
import { stayInThisThread } from '../src/cli/workers.ts';
import { type Day, loadDays } from './days.ts';
import { leftOutFindings } from './leftOut.ts';
import type { Finding } from './measure.ts';
import { everyDay, speedOn, sweepsOn } from './steadiness.ts';

const [folder, ...wanted] = process.argv.slice(2);
stayInThisThread();
const equal = await loadDays(folder);
const named = await loadDays(folder, { members: true });
const both = (study: (days: Day[], title: string) => Finding[]) => () => [
  ...study(equal, 'Equal names'),
  ...study(named, 'With members'),
];

const STUDIES: Record<string, () => Finding[]> = {
  speed: () => speedOn(named),
  days: both(everyDay),
  sweeps: () => sweepsOn(equal, 'Equal names'),
  memberSweeps: () => sweepsOn(named, 'With members'),
  leftOut: () => leftOutFindings(equal),
};
if (!folder || wanted.some((study) => !(study in STUDIES)))
  throw new Error(`Give the folder, and then any of ${Object.keys(STUDIES).join(', ')}.`);

for (const study of wanted.length > 0 ? wanted : Object.keys(STUDIES)) {
  console.log(`\n### ${study}\n\n| Work | Measured | Target |\n| --- | --- | --- |`);
  for (const { name, measured, target = '', isMet } of STUDIES[study]()) {
    console.log(`| ${name} | ${measured} | ${target}${isMet === undefined ? '' : isMet ? ': met' : ': **missed**'} |`);
    if (isMet === false) process.exitCode = 1;
  }
}
