import { readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { pitchwall } from './support/command.ts';
import { scratchFolder } from './support/scratch.ts';

test('the demo advises on both games, says that it is one, and touches neither network nor store', async () => {
  const fetched = vi.spyOn(globalThis, 'fetch');
  const home = scratchFolder();
  const { status, stdout } = await pitchwall(['demo', '--home', home], { npm_lifecycle_event: 'start' });
  expect(status).toBe(0);
  expect(stdout.match(/a demo on simulated seasons/g)).toHaveLength(2);
  expect(stdout).toMatch(/Line-up: [\s\S]*F1 Fantasy[\s\S]*Deadline: [\s\S]*npm start -- fpl advise --team ID/);
  expect(fetched).not.toHaveBeenCalled();
  expect(readdirSync(home)).toEqual([]);
});

test('forecasts come as CSV in the layout that other solvers read', async () => {
  const [header, best] = (await pitchwall('fpl forecast --demo --csv --horizon 2')).stdout.split('\n');
  expect(header).toBe('Pos,ID,Name,BV,SV,Team,22_xMins,22_Pts,23_xMins,23_Pts,22_Start,23_Start,Flags');
  expect(best).toMatch(/^[GDMF],\d+,[^,]+,[\d.]+,[\d.]+,[^,]+,\d+,[\d.]+,\d+,[\d.]+,[\d.]+,[\d.]+,/);
});

test('the fixture grid names doubles, blanks and postponed matches', async () => {
  expect((await pitchwall('fpl fixtures --demo')).stdout).toMatch(
    /Doubles\n.*GW[\s\S]*Blanks\n.*GW[\s\S]*unscheduled\n.* v /,
  );
});

test.each([
  ['fpl forecast --horizon 0', '--horizon'],
  ['fpl forecast --now 2026-02-30', '--now'],
  ['fpl forecast --model crystal', '--model'],
  ['fpl forecast --priors nowhere.json', 'nowhere.json'],
  ['fpl forecast --colour', '--colour'],
  ['fpl forcast', 'forcast'],
])('%s gets one line, status 2 and no store', async (command, culprit) => {
  const home = scratchFolder();
  const { status, stdout, stderr } = await pitchwall(`${command} --offline`, { PITCHWALL_HOME: home });
  expect({ status, stdout, stored: readdirSync(home) }).toEqual({ status: 2, stdout: '', stored: [] });
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(culprit)]);
});
