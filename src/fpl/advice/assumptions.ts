import { counted, listed, percent } from '../../format.ts';
import { matchesSeen } from '../data/matches-seen.ts';
import type { Advice } from './types.ts';

/** What the figures rest on, as sentences. */
export function assumptionsOf(advice: Advice): string[] {
  const { snapshot, team } = advice;
  const { season, borrowedFrom } = snapshot.rules;
  return [
    ...team.assumptions,
    matchesSeen(snapshot)?.sentence,
    ...projectionAssumptions(advice),
    borrowedFrom && `The rules of ${season} are taken from the game's feed and, for the rest, from ${borrowedFrom}.`,
  ].flatMap((sentence) => sentence || []);
}

function projectionAssumptions({ projections, forecast, snapshot }: Advice): (string | false)[] {
  if (!projections) return [];
  const { weight, matched, wrongIds, unmatched, missingGameweeks, missingPlayers, lastGameweek } = projections;
  const names = snapshot.players.filter(({ id }) => missingPlayers.includes(id)).map(({ name }) => name);
  const others = snapshot.players.length - matched - names.length;
  const model = `the ${forecast.model} model`;
  return [
    `Your projections cover ${counted(matched, 'player')}, to GW${lastGameweek}, with ${percent(weight)} of the weight.`,
    unmatched.length > 0 && `${counted(unmatched.length, 'row')} of them could not be used.`,
    missingGameweeks.length > 0 && `They lack GW${missingGameweeks.join(', ')}, for which ${model} is used.`,
    names.length > 0 && `They lack ${listed(names)}, for whom ${model} is used.`,
    others > 0 && `For the ${others} others ${weight === 1 ? 'no points are counted' : `${model} is used`}.`,
    wrongIds > 0 && `${counted(wrongIds, 'row')} had a wrong id, and went by name and club.`,
  ];
}
