import type { LiveMatch, LivePlayer, LiveReport, LiveTeam } from './types.ts';
import { describePoints, describeRulings, scoreline } from './words.ts';

/** What a refresh has changed, as sentences. */
export function changesBetween(before: LiveReport, now: LiveReport): string[] {
  const matches = now.matches.flatMap((match) =>
    matchChange(
      before.matches.find(({ id }) => id === match.id),
      match,
    ),
  );
  const dropped = before.matches.filter(({ id }) => !now.matches.some((match) => match.id === id));
  const [rankBefore, rank] = [before, now].map(({ league }) => league?.you?.rank);
  const hasMoved = rank !== undefined && rankBefore !== undefined && rank !== rankBefore;
  return [
    ...matches,
    ...dropped.map(({ home, away }) => `${home} v ${away} has left the gameweek.`),
    ...(before.team && now.team ? teamChanges(before, now) : []),
    ...(hasMoved ? [`You go ${rank < rankBefore ? 'up' : 'down'} to number ${rank} in ${now.league?.name}.`] : []),
  ];
}

function matchChange(before: LiveMatch | undefined, now: LiveMatch): string[] {
  if (!before) return [];
  if (now.state === 'over' && before.state !== 'over') return [`Full time: ${scoreline(now)}.`];
  const goals = now.homeGoals + now.awayGoals - before.homeGoals - before.awayGoals;
  if (goals !== 0) return [`${goals > 0 ? 'Goal' : 'Goal ruled out'}: ${scoreline(now)}.`];
  return now.state === 'playing' && before.state === 'toCome' ? [`Kick-off: ${now.home} v ${now.away}.`] : [];
}

function teamChanges(before: LiveTeam, now: LiveTeam): string[] {
  const said = describeRulings(before);
  return [
    ...now.players.flatMap((player, place) => playerChange(before.players[place], player)),
    ...describeRulings(now).filter((ruling) => !said.includes(ruling)),
  ];
}

function playerChange(before: LivePlayer, now: LivePlayer): string[] {
  const parts = [...pitchChange(before.status, now.status), ...describePoints(now, before)];
  const weight = now.multiplier === 0 ? ' (bench)' : now.multiplier > 1 ? ` (×${now.multiplier})` : '';
  return parts.length > 0 ? [`${now.name}${weight}: ${parts.join(', ')}.`] : [];
}

function pitchChange(before: LivePlayer['status'], now: LivePlayer['status']): string[] {
  if (before === now) return [];
  if (now === 'benched') return ['not starting'];
  if (now === 'off') return ['gone off'];
  return before === 'benched' && now === 'playing' ? ['come on'] : [];
}
