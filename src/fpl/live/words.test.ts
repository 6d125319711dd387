import { expect, test } from 'vitest';
import { POINT_SOURCES } from '../rules/types.ts';
import { changesBetween } from './changes.ts';
import { PLAYER_EVENTS } from './events.ts';
import { describeDuel, describeSources } from './words.ts';

const zeros = (keys) => Object.fromEntries(keys.map((key) => [key, 0]));
const aPlayer = (sources, events = {}, rest = {}) => ({
  ...{ name: 'Vardal', status: 'playing', multiplier: 2, provisionalBonus: 0, defensive: null, ...rest },
  sources: { ...zeros(POINT_SOURCES), ...sources },
  events: { ...zeros(PLAYER_EVENTS), ...events },
});

test.each([
  ['minutes +2, 2 goals +10, assist +3', { appearance: 2, goals: 10, assists: 3 }, { goals: 2, assists: 1 }],
  [
    'red card -3, penalty miss and own goal -4',
    { cards: -3, other: -4 },
    { redCards: 1, ownGoals: 1, penaltiesMissed: 1 },
  ],
  ['goals conceded -1, saves +2', { goalsConceded: -1, saves: 2 }, {}],
])("a player's points read as %s", (text, sources, events) => {
  expect(describeSources(aPlayer(sources, events))).toBe(text);
});

test.each([
  ['goal +5', aPlayer({ goals: 5 }, { goals: 1 }), aPlayer({ goals: 10 }, { goals: 2 })],
  ['goal -5', aPlayer({ goals: 5 }, { goals: 1 }), aPlayer({})],
  ['not starting', aPlayer({}, {}, { status: 'toPlay' }), aPlayer({}, {}, { status: 'benched' })],
  ['come on, minutes +1', aPlayer({}, {}, { status: 'benched' }), aPlayer({ appearance: 1 })],
  ['gone off', aPlayer({}), aPlayer({}, {}, { status: 'off' })],
])('a refresh tells of "%s"', (text, before, now) => {
  const team = { team: {}, matches: [], substitutions: [], pendingSubstitutions: [], captain: {} };
  expect(changesBetween({ ...team, players: [before] }, { ...team, players: [now] })).toEqual([
    `Vardal (×2): ${text}.`,
  ]);
});

test.each([
  ['playing', -3, 'You are 3 points behind. Your chance of winning is 25%, and of a draw 5%.'],
  ['provisional', 1, 'You win by 1 point, on provisional points.'],
  ['final', 0, 'It is a draw.'],
])('a head-to-head match in a gameweek that is %s', (state, lead, text) => {
  expect(describeDuel({ lead, winChance: 0.25, drawChance: 0.05 }, { state })).toBe(text);
});
