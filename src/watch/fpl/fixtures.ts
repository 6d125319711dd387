// Doubles and blanks that are new, or that are off again.

import { groupBy } from '../../collections.ts';
import { listed } from '../../format.ts';
import { fixtureGrid } from '../../fpl/data/calendar.ts';
import type { Snapshot } from '../../fpl/data/snapshot.ts';
import type { Team } from '../../fpl/team/types.ts';
import { fact, recall } from '../facts.ts';
import type { Facts, Finding } from '../types.ts';

/** How many matches a club has in a gameweek, keyed `gameweek/club`, wherever that is not one. */
type Oddities = Readonly<Record<string, number>>;

export function doublesAndBlanks(snapshot: Snapshot, told: Facts, team?: Team): Finding {
  if (snapshot.nextGameweek === null) return { facts: {} };
  const { gameweeks, clubs } = fixtureGrid(snapshot, Infinity);
  const cells = gameweeks.flatMap((gameweek, week) =>
    clubs.map((club) => ({ key: `${gameweek}/${club.id}`, gameweek, club, matches: club.gameweeks[week].length })),
  );
  const topic = `fixtures/${snapshot.season}`;
  const odd = cells.filter(({ matches }) => matches !== 1);
  const facts = fact(topic, Object.fromEntries(odd.map(({ key, matches }) => [key, matches])));
  const before = recall<Oddities>(told, topic);
  const changed = before ? cells.filter(({ key, matches }) => matches !== (before[key] ?? 1)) : [];
  if (changed.length === 0) return { facts };

  const held = snapshot.players.filter(({ id }) => team?.squad.some((each) => each.id === id));
  const changes = [...groupBy(changed, ({ gameweek, matches }) => changeInWords(gameweek, matches))];
  const lines = changes.map(([change, group]) => {
    const who = group.length === clubs.length ? 'every club' : listed(group.map(({ club }) => club.name));
    const yours = held.filter(({ clubId }) => group.some(({ club }) => club.id === clubId)).map(({ name }) => name);
    return `${change}: ${who}.${yours.length > 0 ? ` You have ${listed(yours)}.` : ''}`;
  });
  const title = `FPL fixtures: ${changes[0][0]}${changes.length > 1 ? `, and ${changes.length - 1} more` : ''}`;
  return { facts, alert: { kind: 'fixtures', title, lines } };
}

function changeInWords(gameweek: number, matches: number): string {
  return `${['Blank', 'Back to one match', 'Double'][matches] ?? `${matches} matches`} in GW${gameweek}`;
}
