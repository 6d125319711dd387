// The live report in a manager's words. The command and the dashboard share them.

import { chance, counted, listed, signed } from '../../format.ts';
import { describeSpan, type Instant, MINUTE } from '../../time.ts';
import { CHIP_NAMES } from '../rules/chips.ts';
import { type PlayedChip, POINT_SOURCES, type PointSource } from '../rules/types.ts';
import type {
  LiveHeadToHead,
  LiveLeague,
  LiveMatch,
  LivePlayer,
  LiveScore,
  LiveTeam,
  LiveWeek,
  PlayerEvent,
  Substitution,
} from './types.ts';

const MOST_NAMED = 3;

export const STATUS_WORDS: Readonly<Record<LivePlayer['status'], string>> = {
  playing: 'Playing',
  off: 'Gone off',
  benched: 'Not on',
  toPlay: 'To play',
  finished: 'Finished',
  didNotPlay: 'Did not play',
  blank: 'Blank',
};

const SOURCE_WORDS: Readonly<Record<PointSource, string>> = {
  appearance: 'minutes',
  goals: 'goals',
  assists: 'assists',
  cleanSheet: 'clean sheet',
  goalsConceded: 'goals conceded',
  saves: 'saves',
  defensiveContribution: 'defensive contribution',
  bonus: 'bonus',
  cards: 'cards',
  other: 'other',
};

/** A source is named by the events behind it, where it has any. */
const EVENT_WORDS: readonly (readonly [PlayerEvent, PointSource, one: string, many: string])[] = [
  ['goals', 'goals', 'goal', 'goals'],
  ['assists', 'assists', 'assist', 'assists'],
  ['penaltiesSaved', 'saves', 'penalty save', 'penalty saves'],
  ['penaltiesMissed', 'other', 'penalty miss', 'penalty misses'],
  ['ownGoals', 'other', 'own goal', 'own goals'],
  ['yellowCards', 'cards', 'yellow card', 'yellow cards'],
  ['redCards', 'cards', 'red card', 'red cards'],
];

export function isOver({ state }: Pick<LiveWeek, 'state'>): boolean {
  return state === 'provisional' || state === 'final';
}

export function chipName(chip: PlayedChip): string {
  return chip === 'am' ? 'assistant manager' : CHIP_NAMES[chip];
}

/** `6 of 10 matches over, 2 being played`. */
export function describeState({ state, matches }: LiveWeek): string {
  if (state === 'final') return 'Final';
  if (state === 'provisional') return 'All matches are over, and the points are provisional';
  const count = (wanted: LiveMatch['state']): number => matches.filter((match) => match.state === wanted).length;
  const playing = count('playing') > 0 ? `, ${count('playing')} being played` : '';
  return `${count('over')} of ${counted(matches.length, 'match', 'matches')} over${playing}`;
}

export function describeUpdate(updatedAt: Instant | null, now: Instant): string {
  if (updatedAt === null) return 'The scores are those of the stored results';
  return now - updatedAt < MINUTE
    ? 'The scores are under a minute old'
    : `The scores are ${describeSpan(now - updatedAt)} old`;
}

export function scoreline({ state, home, away, homeGoals, awayGoals }: LiveMatch): string {
  return state === 'toCome' ? `${home} v ${away}` : `${home} ${homeGoals}-${awayGoals} ${away}`;
}

/** `2 goals +10`, for each source that has given or taken points, in all or since `before`. */
export function describePoints(now: LivePlayer, before?: LivePlayer): string[] {
  return POINT_SOURCES.flatMap((source) => {
    const points = now.sources[source] - (before?.sources[source] ?? 0);
    if (points === 0) return [];
    const events = EVENT_WORDS.flatMap(([event, of, one, many]) => {
      const count = of === source ? Math.abs(now.events[event] - (before?.events[event] ?? 0)) : 0;
      return count === 0 ? [] : count === 1 ? one : `${count} ${many}`;
    });
    const caveat = source === 'bonus' && now.provisionalBonus > 0 ? 'provisional ' : '';
    return `${caveat}${listed(events) || SOURCE_WORDS[source]} ${signed(points, 0)}`;
  });
}

/** `minutes +2, goal +5, provisional bonus +3, 8/12 defensive actions`. */
export function describeSources(player: LivePlayer): string {
  const { defensive, status } = player;
  const parts = describePoints(player);
  const isChasing = defensive && status === 'playing' && defensive.actions < defensive.threshold;
  return [...parts, ...(isChasing ? [`${defensive.actions}/${defensive.threshold} defensive actions`] : [])].join(', ');
}

function describeSubstitution({ inName, outName, certain, comesOn }: Substitution): string {
  if (certain) return `${inName} comes on for ${outName}: certain.`;
  if (comesOn) return `${inName} is certain to come on, for ${outName} as things stand.`;
  return `${inName} comes on for ${outName} as things stand: not yet certain.`;
}

/** Undefined while the captain has it. */
function describeArmband({ captain }: LiveScore): string | undefined {
  if (!captain) return 'Neither your captain nor your vice-captain played, so nobody has the armband.';
  if (!captain.vice) return undefined;
  return `${captain.name}, your vice-captain, takes the armband${captain.certain ? ': certain' : ' if he plays'}.`;
}

/** What the rules will do to a team, as sentences. */
export function describeRulings(team: LiveTeam): string[] {
  const substitutions = [...team.substitutions, ...team.pendingSubstitutions].map(describeSubstitution);
  return [...substitutions, describeArmband(team) ?? []].flat();
}

export function describeMovement(places: number): string {
  return places === 0 ? '' : `${places > 0 ? '▲' : '▼'}${Math.abs(places)}`;
}

/** `3 points ahead`. */
function describeLead(lead: number): string {
  return lead === 0 ? 'level' : `${counted(Math.abs(lead), 'point')} ${lead > 0 ? 'ahead' : 'behind'}`;
}

/** `You are number 3. Your chance of topping the gameweek is 6%.` */
export function describePlace({ you, entries }: LiveLeague, week: Pick<LiveWeek, 'state'>): string {
  const place = you ? `${you.guest ? 'As a guest you would be' : 'You are'} number ${you.rank}.` : '';
  if (!isOver(week)) return you ? `${place} Your chance of topping the gameweek is ${chance(you.topChance)}.` : '';
  const best = entries.filter(({ topChance }) => topChance > 0);
  if (best.length === 0) return place;
  const names = best.length > MOST_NAMED ? `${best.length} teams` : listed(best.map(({ name }) => name));
  return `${place} The gameweek's top score is ${best[0].points - best[0].hitPoints}, by ${names}.`.trim();
}

/** A head-to-head match: its chances, or its result. */
export function describeDuel(
  { lead, winChance, drawChance }: NonNullable<LiveHeadToHead['match']>,
  week: Pick<LiveWeek, 'state'>,
): string {
  if (!isOver(week)) {
    return `You are ${describeLead(lead)}. Your chance of winning is ${chance(winChance)}, and of a draw ${chance(drawChance)}.`;
  }
  const result =
    lead === 0 ? 'It is a draw' : `You ${lead > 0 ? 'win' : 'lose'} by ${counted(Math.abs(lead), 'point')}`;
  return `${result}${week.state === 'final' ? '' : ', on provisional points'}.`;
}

export function describeHit({ hitPoints }: LiveScore): string {
  return hitPoints > 0 ? `${signed(-hitPoints, 0)} hit` : '';
}
