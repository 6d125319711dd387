import { expect, test } from 'vitest';
import { nodeProblem } from './node-version.js';
import { NODE_RANGE } from './version.ts';

test.each(['20.19.0', '20.20.2', '22.12.0', '24.0.0', '26.1.0'])('Node %s will do', (version) => {
  expect(nodeProblem(NODE_RANGE, version)).toBeUndefined();
});

test.each(['18.20.4', '20.18.3', '21.7.3', '22.0.0', '22.11.0'])('Node %s is refused', (version) => {
  expect(nodeProblem(NODE_RANGE, version)).toContain(`this is ${version}`);
});
