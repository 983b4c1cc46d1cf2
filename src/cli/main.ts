#!/usr/bin/env node
import { EXIT, runCommand } from './program.ts';

// A reader that stops early, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : EXIT.badInput));

process.exitCode = await runCommand(process.argv.slice(2));
