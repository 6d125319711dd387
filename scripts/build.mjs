// Builds the library, the command and then the page into dist/. tsdown's own command prints notices that its API does not.
import { fileURLToPath } from 'node:url';
import { build as buildPackage } from 'tsdown';
import { build as buildPage } from 'vite';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
await buildPackage({ logLevel: 'warn' });
await buildPage({ root: 'web' });
