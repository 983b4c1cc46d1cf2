// Compiles the SIMD kernel into a module of its bytes, which then loads the same way in a browser, Node and the tests.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const SOURCES = 'src/simulation/assembly';
const OUTPUT = 'src/simulation/kernel/bytes.generated.ts';
const FLAGS = '-o kernel.wasm -O3 --enable simd --runtime stub --noAssert'.split(' ');

async function compiled() {
  const { default: asc } = await import('assemblyscript/asc');
  let bytes;
  const { error, stderr } = await asc.main([`${SOURCES}/kernel.ts`, ...FLAGS], {
    writeFile: (_, content) => void (bytes = content),
  });
  if (error) throw new Error(stderr.toString());
  return bytes;
}

const hash = createHash('sha256').update(FLAGS.join());
hash.update(readFileSync('node_modules/assemblyscript/package.json'));
for (const name of readdirSync(SOURCES)) hash.update(readFileSync(`${SOURCES}/${name}`));
const stamp = `// Compiled from ${hash.digest('hex')}\n`;

// A current file is left alone: compiling takes seconds, and another command may be reading it.
if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, 'utf8').startsWith(stamp))
  writeFileSync(OUTPUT, `${stamp}export const KERNEL_BYTES = new Uint8Array([${(await compiled()).join()}]);\n`);
