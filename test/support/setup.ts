import fc from 'fast-check';
import { afterAll, vi } from 'vitest';
import { cleanUp } from './clean-up.ts';

afterAll(async () => {
  await cleanUp();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

fc.configureGlobal({ seed: 20260101, numRuns: 100 });

// A developer's proxy must not get the tests' requests.
for (const name of Object.keys(process.env)) if (/^https?_proxy$/i.test(name)) delete process.env[name];

// A test that forgets to name its own server must fail here, and not reach a public feed.
const realFetch = globalThis.fetch;
globalThis.fetch = (input, init) => {
  const { hostname } = new URL(input instanceof Request ? input.url : input);
  if (hostname !== '127.0.0.1') throw new Error(`Tests reach only loopback servers, not ${hostname}`);
  return realFetch(input, init);
};
