import { expect, test } from 'vitest';
import { toCalendar } from '../src/watch/calendar.ts';
import { f1Deadlines } from '../src/watch/deadlines.ts';
import { pitchwall } from './support/command.ts';

const valuesOf = (file: string, name: string) =>
  [...file.replaceAll('\r\n ', '').matchAll(new RegExp(`^${name}:(.*)$`, 'gm'))].map(([, value]) => value);

test("calendar writes both games' deadlines, each with two reminders, in lines that end in CRLF", async () => {
  const { status, stdout } = await pitchwall('calendar --demo');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^BEGIN:VCALENDAR\r\n.*END:VCALENDAR\r\n$/s);
  expect(stdout.split('\r\n').filter((line) => line.includes('\n') || Buffer.byteLength(line) > 75)).toEqual([]);
  const ids = valuesOf(stdout, 'UID');
  expect(ids.filter((id) => id.startsWith('fpl-'))).toHaveLength(17);
  expect(ids.filter((id) => id.startsWith('f1-')).length).toBeGreaterThan(0);
  expect(new Set(ids).size).toBe(ids.length);
  expect(valuesOf(stdout, 'DTSTART')[ids.indexOf('fpl-2025-26-gw22@pitchwall')]).toBe('20260110T110000Z');
  expect(valuesOf(stdout, 'TRIGGER')).toEqual(ids.flatMap(() => ['-P1D', '-PT2H']));
});

test('--game and --remind choose the events and their reminders', async () => {
  const { stdout } = await pitchwall('calendar --demo --game f1 --remind 0.5');
  expect(stdout).not.toContain('FPL');
  expect(new Set(valuesOf(stdout, 'TRIGGER'))).toEqual(new Set(['-PT30M']));
  expect((await pitchwall('calendar --demo --remind 2,soon')).status).toBe(2);
});

test('a moved deadline keeps its id and gets a higher sequence, and a name stays text', () => {
  const deadline = { id: 'x', game: 'f1', occasion: 'A, B;\r\nEND:VEVENT\u001b[2J', at: Date.UTC(2026, 0, 9) };
  const first = toCalendar([deadline], { now: Date.UTC(2026, 0, 1) });
  const second = toCalendar([{ ...deadline, at: Date.UTC(2026, 0, 8) }], { now: Date.UTC(2026, 0, 2) });
  expect(valuesOf(second, 'UID')).toEqual(valuesOf(first, 'UID'));
  expect(valuesOf(second, 'DTSTART')).toEqual(['20260108T000000Z']);
  expect(Number(valuesOf(second, 'SEQUENCE'))).toBeGreaterThan(Number(valuesOf(first, 'SEQUENCE')));
  expect(valuesOf(first, 'SUMMARY')).toEqual(['F1 deadline: A\\, B\\; END:VEVENT']);
});

test('a race keeps its id when an earlier one is cancelled, and a second visit to a circuit has its own', () => {
  const idsOf = (...circuits) => {
    const races = circuits.map((circuitId, index) => ({ season: 2026, round: index + 1, circuitId }));
    return f1Deadlines({ races, upcoming: races }).map(({ id }) => id);
  };
  expect(idsOf('north', 'south', 'south')).toEqual(['f1-2026-north', 'f1-2026-south', 'f1-2026-south-2']);
  expect(idsOf('south')).toEqual(['f1-2026-south']);
});

test('with nothing stored, it writes no file and says what to do', async () => {
  const { status, stdout, stderr } = await pitchwall('calendar --offline');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/no deadline to write.*fpl sync.*f1 sync/);
});
