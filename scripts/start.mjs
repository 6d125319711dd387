import { build, install } from './checkout.mjs';

install();
build();

// npm runs scripts in the package's folder, but the user's paths are relative to where they typed the command.
process.chdir(process.env.INIT_CWD ?? '.');
if (process.argv.length === 2) process.argv.push('demo');
await import('../dist/cli/main.js');
