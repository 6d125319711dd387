// Builds the library, the command and then the page into dist/. tsdown's own command prints notices that its API does not.
import { fileURLToPath } from 'node:url';
import { checkNode } from './checkout.mjs';

checkNode();
const { build: buildPackage } = await import('tsdown');
const { build: buildPage } = await import('vite');

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
await buildPackage({ logLevel: 'warn' });
await buildPage({ root: 'web' });
