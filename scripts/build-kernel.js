// Compiles the SIMD kernel into a module of its bytes, which then loads the same way in a browser, Node and the tests.
import asc from 'assemblyscript/asc';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

let bytes;
const flags = [
  'src/simulation/assembly/kernel.ts',
  '-o',
  'kernel.wasm',
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
];
const { error, stderr } = await asc.main(flags, { writeFile: (_, content) => void (bytes = content) });
if (error) throw new Error(stderr.toString());

// An unchanged file is left alone, since another command may be reading it.
const path = 'src/simulation/kernel/bytes.generated.ts';
const text = `export const KERNEL_BYTES = new Uint8Array([${bytes.join()}]);\n`;
if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
