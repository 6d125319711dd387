import { expect, test } from 'vitest';
import { sumFixtures } from '../src/fpl/forecast/assemble.ts';
import { parseProjections, readProjections } from '../src/fpl/forecast/projections/file.ts';
import { mixProjections } from '../src/fpl/forecast/projections/mix.ts';
import { aPlayer, aSnapshot } from './support/invented-fpl.ts';
import { scratchFile } from './support/scratch.ts';

const snapshot = aSnapshot({
  clubs: [
    { id: 1, code: 101, name: 'Ashby', shortName: 'ASH' },
    { id: 2, code: 102, name: "Nott'm Forest", shortName: 'NFO' },
  ],
  players: [
    aPlayer({ id: 1, name: 'Møller', fullName: 'Émile Møller' }),
    aPlayer({ id: 2, name: 'J.Reed', fullName: 'Jo Reed', clubId: 2 }),
    aPlayer({ id: 3, name: 'K.Reed', fullName: 'Kit Reed', clubId: 2, position: 'GKP' }),
    aPlayer({ id: 4, name: 'Vale', fullName: 'Sam Vale' }),
  ],
});

const match = {
  fixtureId: 1,
  opponentId: 2,
  home: true,
  mean: 2,
  variance: 4,
  downside: 1,
  minutes: 72,
  playChance: 0.9,
};
const weeks = [20, 21].map((gameweek) => sumFixtures(gameweek, [{ ...match, gameweek }]));
const ours = {
  ...{ model: 'flat', gameweeks: [20, 21], matches: [] },
  players: new Map(snapshot.players.map(({ id }) => [id, { playerId: id, completeness: 1, gameweeks: weeks }])),
};

function mix(file, options = {}) {
  const { forecast, report } = mixProjections(
    snapshot,
    ours,
    typeof file === 'string' ? parseProjections(file) : file,
    options,
  );
  return {
    report,
    forecast,
    means: [...forecast.players.values()].map((one) => one.gameweeks.map(({ mean }) => mean)),
  };
}

const HEADER = 'Pos,ID,Name,BV,SV,Team,20_xMins,21_xMins,20_Pts,21_Pts,Elite%';

test('alone, the file replaces our points, and gives none to those it lacks unless they are needed', () => {
  const { means, report, forecast } = mix(`\uFEFF${HEADER}\r\nM,1,Moller,6,6,Ashby,40,80,4.5,3,1%\r\n`, {
    needed: [1, 4],
  });
  expect(means.flat()).toEqual([4.5, 3, 0, 0, 0, 0, 2, 2]);
  expect(report).toMatchObject({ matched: 1, unmatched: [], missingGameweeks: [], missingPlayers: [4] });
  expect(forecast.players.get(1).gameweeks[0]).toMatchObject({ playChance: 0.5, fixtures: [{ mean: 4.5 }] });
});

test('mixed, each counts by its weight, and what the file lacks is ours', () => {
  const { means, report } = mix('ID,Name,Team,19_Pts,20_Pts\n1,Møller,ASH,9,6', { weight: 0.25 });
  expect(means.flat()).toEqual([3, 2, 2, 2, 2, 2, 2, 2]);
  expect(report.missingGameweeks).toEqual([21]);
});

test("another season's id gives way to the name and club, and a stranger is listed", () => {
  const rows = [
    'M,4,Møller,6,6,Ashby,80,80,5,5,',
    'M,1,Gone,6,6,Ashby,80,80,9,9,',
    'M,1,Emile Moller,6,6,Ashby,80,80,7,7,',
  ];
  const { means, report } = mix([HEADER, ...rows].join('\n'));
  expect([means[0][0], means[3][0], report.wrongIds]).toEqual([5, 0, 1]);
  expect(report.unmatched).toEqual([
    { line: 3, name: 'Gone', club: 'Ashby', reason: "no such name at that club, and the id is Møller's" },
    { line: 4, name: 'Emile Moller', club: 'Ashby', reason: 'the same player as line 2' },
  ]);
});

test('a player who has changed club is known by his id and name', () => {
  expect(mix('ID,Name,Team,20_Pts\n4,Vale,Nottingham Forest,5').means[3][0]).toBe(5);
});

test("Mikkel Tokvam's sheet is read in Latin-1, with its own signs and club codes", async () => {
  const text = [
    'No.; BCV ; Position ; Player ; Team ; Price ; Weighted minutes ; 20 ; 21 ',
    '1;0,4;M;Møller;ASH;6,0;88; 4,5 ; - ',
    '2;0,1;GK;Reed;NOT;4,5;90;(0,5);3',
    '3;0,1;;Reed;NOT;4,5;90;1;1',
    '4;;;;;;;;',
  ].join('\r\n');
  const { means, report } = mix(await readProjections(scratchFile('sheet.csv', Buffer.from(text, 'latin1'))));
  expect(means.flat()).toEqual([4.5, 0, 0, 0, -0.5, 3, 0, 0]);
  expect(report.unmatched).toMatchObject([{ line: 4, reason: 'could be Jo Reed or Kit Reed' }]);
});

test.each([
  ['Name,Team,Total\nVale,ASH,4', "no column holds a gameweek's points"],
  ['Name,Team,20_Pts\nVale,ASH,462', 'line 2: "20_pts" is 462, outside -10 to 50'],
  ['Name,Team,20,20_Pts\nVale,ASH,4,4', 'two columns hold the points of gameweek 20'],
  ['Name,Team,20_Pts\n', 'a header but no players'],
  ['Name,Team,3_Pts,4_Pts\nVale,ASH,4,4', 'it covers gameweeks 3 to 4, but the plan is for 20 to 21'],
  ['Name,Team,20_Pts\nGone,ASH,4', 'no row matches a player of 2025-26'],
])('%j is refused', (text, message) => {
  expect(() => mix(text)).toThrow(message);
});

test('managers and unregistered players are counted, and padding is passed over', () => {
  const rows = [
    'M,1,Møller,6,6,Ashby,80,80,5,5,',
    'M,4,Vale,99.9,99.9,Ashby,80,80,3,3,',
    'G,10500,Youth Keeper,99.9,99.9,Ashby,0,0,0,0,',
    'AM,ASH,ASH,0.5,0.5,Ashby,-,-,60,6,',
    'M,,0,100.0,100.0,Ashby,-,-,-,-,',
    'M,#N/A,#N/A,,,Ashby,#N/A,#N/A,#N/A,#N/A,',
  ];
  expect(mix([HEADER, ...rows].join('\n')).report).toMatchObject({ matched: 2, otherRows: 2, unmatched: [] });
});

test.each(['Moeller', 'Mloler', 'Moler (Emil)', 'EmileMoller'])(
  '%s is read as the one near name of his club',
  (name) => {
    const { means, report } = mix(`Player,Team,20\n${name},ASH,7`);
    expect(means[0][0]).toBe(7);
    expect(report.respelt).toEqual([{ line: 2, name, club: 'ASH', playerId: 1, playerName: 'Møller' }]);
  },
);

test('a near spelling gives way to the right one, and counts only for one player, at his club, of a longer name', () => {
  const { means, report } = mix('Player,Team,20\nMoeller,ASH,9\nMoller,ASH,7\nReede,NFO,9\nMoeller,NFO,9\nVane,ASH,9');
  expect(means.map(([first]) => first)).toEqual([7, 0, 0, 0]);
  expect(report.unmatched.map(({ reason }) => reason)).toEqual([
    'the same player as line 3',
    'could be Jo Reed or Kit Reed',
    'no such name at that club',
    'no such name at that club',
  ]);
});
