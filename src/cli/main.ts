#!/usr/bin/env node
import module from 'node:module';

// From Node 22.1 on, compiled code is kept between runs. Only what is imported after this call gains.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
const { EXIT, runCommand } = await import('./program.ts');

// A reader that stops early, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : EXIT.badInput));

process.exitCode = await runCommand(process.argv.slice(2));
