import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { buildMarket } from '../src/market/market.ts';
import { once } from '../src/math/memo.ts';
import { CDX, differentNames, FIVE_YEARS } from './data.ts';
import { type Finding, ms } from './measure.ts';

export const peerMarket = once(() =>
  buildMarket({ ...FIVE_YEARS, indexSpread: CDX.indexSpread, pool: { names: differentNames(125) } }),
);

interface Peer {
  version: string;
  milliseconds: number;
  spreads: number[];
}

const SOURCE = 'bench/peers/quantlib.cpp';
const PROGRAM = 'node_modules/.cache/quantlib';

/** Compiling takes far longer than the run, so the program is kept. */
function builtPeer(): string | undefined {
  if (existsSync(PROGRAM) && statSync(PROGRAM).mtimeMs > statSync(SOURCE).mtimeMs) return PROGRAM;
  mkdirSync(dirname(PROGRAM), { recursive: true });
  const { status } = spawnSync('g++', ['-O2', '-std=c++17', '-w', SOURCE, '-lQuantLib', '-o', PROGRAM]);
  return status === 0 ? PROGRAM : undefined;
}

/** Six tranches on that market's 125 different names. Undefined where QuantLib is not installed. */
export function quantLib(): Peer | undefined {
  const program = builtPeer();
  const input = peerMarket()
    .pool.credits.map(({ hazard }) => hazard.rates[0])
    .join('\n');
  const output = program && spawnSync(program, { input, encoding: 'utf8' }).stdout;
  return output ? JSON.parse(output) : undefined;
}

export const peerFinding = (peer?: Peer): Finding => ({
  name: `QuantLib ${peer?.version ?? ''}, six tranches`,
  measured: peer ? ms(peer.milliseconds) : 'not installed: it needs g++ and libquantlib0-dev',
});
