// npm run bench -- [topic ...]. Prints one Markdown table a topic.
import { availableParallelism, cpus } from 'node:os';
import { boardsBench } from './boards.ts';
import { bookBench } from './book.ts';
import { deskBench } from './desk.ts';
import { dynamicsBench } from './dynamics.ts';
import { eventsBench } from './events.ts';
import { filesBench } from './files.ts';
import { historyBench } from './history.ts';
import { impliedBench } from './implied.ts';
import { jointBench } from './joint.ts';
import { layoutsBench } from './layouts.ts';
import { leftOutBench } from './leftOut.ts';
import { liveBench } from './live.ts';
import type { Finding } from './measure.ts';
import { mostNamesBench, namesBench } from './names.ts';
import { otherPremiumsBench, premiumBench } from './premium.ts';
import { pricingBench } from './pricing.ts';
import { scalingBench } from './scaling.ts';
import { simulationBench } from './simulation.ts';
import { skewBench } from './skew.ts';
import { solversBench } from './solvers.ts';
import { startUpBench } from './startUp.ts';
import { stressBench } from './stress.ts';

const TOPICS: Record<string, () => Finding[] | Promise<Finding[]>> = {
  skew: skewBench,
  desk: deskBench,
  live: liveBench,
  implied: impliedBench,
  names: namesBench,
  mostNames: mostNamesBench,
  joint: jointBench,
  pricing: pricingBench,
  simulation: simulationBench,
  book: bookBench,
  stress: stressBench,
  boards: boardsBench,
  history: historyBench,
  dynamics: dynamicsBench,
  premium: premiumBench,
  otherPremiums: otherPremiumsBench,
  events: eventsBench,
  solvers: solversBench,
  leftOut: leftOutBench,
  scaling: scalingBench,
  startUp: startUpBench,
  files: filesBench,
  layouts: layoutsBench,
};

const wanted = process.argv.slice(2);
if (wanted.some((topic) => !(topic in TOPICS))) throw new Error(`The topics are ${Object.keys(TOPICS).join(', ')}.`);

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const topic of wanted.length > 0 ? wanted : Object.keys(TOPICS)) {
  console.log(`\n### ${topic}\n\n| Work | Measured | Target |\n| --- | --- | --- |`);
  for (const { name, measured, target = '', isMet } of await TOPICS[topic]()) {
    console.log(`| ${name} | ${measured} | ${target}${isMet === undefined ? '' : isMet ? ': met' : ': **missed**'} |`);
  }
}
