import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decimal, isoTime, millions } from '../src/cli/arguments.ts';
import { range } from '../src/collections.ts';
import { duration } from '../src/ergast/values.ts';
import { InputError } from '../src/errors.ts';
import { leagueIdOf } from '../src/fpl/data/league-reference.ts';
import { availability, returnDate } from '../src/fpl/forecast/availability.ts';
import { parseProjections } from '../src/fpl/forecast/projections/file.ts';
import { parseGameweeks } from '../src/fpl/plan/controls/schema.ts';
import { readTeamReference } from '../src/fpl/team/reference.ts';
import { decodeText } from '../src/io/text.ts';
import { foldName, matchName } from '../src/names.ts';
import { DAY, HOUR } from '../src/time.ts';
import { aFixture, aPlayer, aSnapshot, deadlineOf } from './support/invented-fpl.ts';

const between = (min: number, max: number) => fc.integer({ min, max });
const noise = (characters: string) => fc.string({ unit: fc.constantFrom(...characters) });
const holds = (...args) => fc.assert(fc.property(...args.slice(0, -1), (...values) => void args.at(-1)(...values)));

test('projections read the same however they are saved', () => {
  const player = fc.record({
    name: fc.stringMatching(/^[A-ZØŠ][a-zéüñ]{2,8}$/),
    points: between(-300, 2000).map((hundredths) => hundredths / 100),
  });
  const style = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    ending: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom('utf8', 'utf16-le', 'utf16-be', 'windows-1252'),
    week: fc.constantFrom('15_Pts', '15 PTS', 'GW15', '15', '15.0'),
    ...{ addBOM: fc.boolean(), titled: fc.boolean(), comma: fc.boolean(), pad: fc.constantFrom('', ' ') },
  });
  holds(fc.array(player, { minLength: 1 }), style, (players, { delimiter, ending, encoding, week, ...typed }) => {
    const figure = (points) => (typed.comma ? `"${String(points).replace('.', ',')}"` : points);
    const lines = [
      ...(typed.titled ? [['My projections'], []] : []),
      ['Player', 'TEAM', week].map((name) => typed.pad + name + typed.pad),
      ...players.map(({ name, points }) => [name, 'Ashby', figure(points)]),
    ];
    const bytes = iconv.encode(lines.map((cells) => cells.join(delimiter)).join(ending), encoding, typed);
    const { rows } = parseProjections(decodeText(bytes, 'own.csv'));
    expect(rows.map(({ name, weeks }) => ({ name, points: weeks[15].points }))).toEqual(players);
  });
});

test('any bytes are decoded or refused as bad input', () => {
  holds(fc.uint8Array(), (bytes) => {
    try {
      expect(decodeText(Buffer.from(bytes), 'any.csv')).not.toMatch(/[\r\0]/);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
});

test('a list of weeks gives its spans, and noise never gives a week outside the season', () => {
  const span = fc.tuple(between(1, 38), between(1, 38)).map((ends) => ends.sort((one, other) => one - other));
  holds(fc.array(span, { minLength: 1 }), fc.constantFrom('', 'GW', ' gw '), (spans, prefix) => {
    const text = spans.map(([first, last]) => prefix + (first === last ? first : `${first}-${last}`)).join();
    expect(parseGameweeks(text)).toEqual(spans.flatMap(([first, last]) => range(first, last)));
  });
  holds(noise('01349,- '), (text) =>
    expect(parseGameweeks(text)?.filter((week) => week < 1 || week > 38) ?? []).toEqual([]),
  );
});

test('a return date is the day that the news names, across the new year too', () => {
  const moment = between(0, 3000 * 24).map((hours) => Date.UTC(2020, 0) + hours * HOUR);
  holds(moment, between(-30, 300), fc.constantFrom('Knock - Expected back', 'Suspended until'), (now, days, words) => {
    const back = (Math.floor(now / DAY) + days) * DAY;
    expect(returnDate(`${words} ${new Date(back).toUTCString().slice(5, 11)}`, now)).toBe(back);
  });
  expect(returnDate('Knee injury - Unknown return date', 0)).toBeNull();
});

test('a player who is back after the deadline, on match day, can play that day and not the day before', () => {
  const news = { news: 'Knock - Expected back 29 Dec', newsAddedAt: deadlineOf(19) };
  const player = aPlayer({ status: 'i', chanceOfPlaying: 0, ...news });
  const on = (day) =>
    availability(player, { ...aFixture(1, 20, 1, 2), kickoff: Date.UTC(2025, 11, day, 15) }, aSnapshot());
  expect(deadlineOf(20)).toBeLessThan(Date.UTC(2025, 11, 29));
  expect([28, 29].map(on)).toEqual([0, 1]);
});

test("a pasted address gives its own id, and a league's is never taken for a team's", async () => {
  const site = fc.constantFrom('https://fantasy.premierleague.com', ' fantasy.premierleague.com');
  const tail = fc.constantFrom('', '/', '?page=2', '#7', ' \n');
  await fc.assert(
    fc.asyncProperty(between(1, 99_999_999), site, tail, async (id, start, end) => {
      expect(await readTeamReference(`${start}/entry/${id}/event/14${end}`)).toBe(id);
      expect(leagueIdOf(`${start}/leagues/${id}/standings/c${end}`, 'league')).toBe(id);
      await expect(readTeamReference(`${start}/leagues/${id}/standings/c${end}`)).rejects.toThrow(InputError);
      expect(() => leagueIdOf(`${start}/entry/${id}/event/14${end}`, 'league')).toThrow(InputError);
    }),
  );
});

test('a lap or race time is read to the millisecond, and a gap is not taken for one', () => {
  holds(between(0, 4 * HOUR), (milliseconds) => {
    const text = new Date(milliseconds)
      .toISOString()
      .slice(11, 23)
      .replace(/^(00:){0,2}0?/, '');
    expect(duration.parse(text)).toEqual({ text, milliseconds });
    expect(duration.parse(`+${text}`)).toEqual({ text: `+${text}` });
  });
});

test('typed times and money read back', () => {
  holds(fc.date({ min: new Date('1950-01-01'), max: new Date('2100-01-01'), noInvalidDate: true }), (date) =>
    expect(isoTime(date.toISOString())).toBe(Number(date)),
  );
  holds(between(0, 5000), fc.constantFrom('.', ','), (tenths, mark) =>
    expect(millions(`£${(tenths / 10).toFixed(1).replace('.', mark)}m`)).toBe(tenths),
  );
  expect(() => decimal(0, 5000)('1,234')).toThrow('Give a number');
});

test('a name is found without its accents, in any case and either Unicode form', () => {
  const LETTERS = [
    ['é', 'e'],
    ['ø', 'o'],
    ['ł', 'l'],
    ['ß', 'ss'],
    ['ğ', 'g'],
    ['İ', 'i'],
    ['č', 'c'],
    ['n', 'n'],
  ];
  holds(fc.array(fc.constantFrom(...LETTERS), { minLength: 1 }), (letters) => {
    const [name, plain] = [0, 1].map((side) => letters.map((pair) => pair[side]).join(''));
    expect(foldName(name.normalize('NFD'))).toBe(plain);
    expect(matchName(plain.toUpperCase(), [name, `${name}x`], (each) => [each])).toEqual([name]);
  });
});
