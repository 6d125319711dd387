import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { recordedArchive, recordedEntry } from './support/fpl-recorded.ts';
import { startLoopback } from './support/loopback.ts';
import { hasRecordings } from './support/recorded.ts';
import { scratchFolder } from './support/scratch.ts';
import { fakeClock, replayedFpl, watchUntil } from './support/watching.ts';

test.skipIf(!hasRecordings)('a recorded week, with a restart in it, brings exactly these alerts', async () => {
  const posted = [];
  const hook = await startLoopback(async (_url, response, request) => {
    posted.push(await json(request));
    response.end();
  });
  onTestFinished(hook.close);
  let fetches = 0;
  const fpl = replayedFpl(await recordedArchive('2024-25'), recordedEntry('2024-25-entries', 1002), () => fetches++);
  const clock = fakeClock('2025-02-07T12:00Z');
  // No change of advice passes this threshold, so that the list does not hang on the model.
  const advising = { team: 1002, horizon: 1, threshold: 100 };
  const options = { ...advising, home: scratchFolder(), notify: hook.url, sources: { fpl }, clock };
  for (const end of ['2025-02-13T20:00Z', '2025-02-14T18:25Z']) await watchUntil(Date.parse(end), options);

  expect(posted.map(({ at, title, urgent }) => [new Date(at).toISOString().slice(8, 16), title, urgent])).toEqual([
    ['13T13:00', 'FPL fixtures: Double in GW25, and 1 more', false],
    ['13T18:30', 'FPL deadline in 24 hours: Gameweek 25', false],
    ['14T16:30', 'FPL deadline in 2 hours: Gameweek 25', true],
    ['14T18:15', expect.stringMatching(/^FPL news: A\.Doucoure(,| and) Ndiaye/), true],
  ]);
  expect(posted[0].text).toMatch(/^Double in GW25: Aston Villa and Liverpool\. You have .*Salah.*\nBlank in GW29: /);
  expect(posted[1].text).toMatch(/^Advice: .*\nCaptain: /s);
  expect(posted[3].text).toMatch(/^A\.Doucoure \(in your team\): Suspended/);
  // Every three hours, then hourly for the last two days, and every quarter of an hour for the last three hours.
  expect(fetches).toBe(43 + 46 + 11);
});
