// The live report in a manager's words. The command and the dashboard share them.

import { counted, signed } from '../../format.ts';
import { describeSpan, type Instant, MINUTE } from '../../time.ts';
import { CHIP_NAMES } from '../rules/chips.ts';
import { type PlayedChip, POINT_SOURCES, type PointSource } from '../rules/types.ts';
import type { LiveMatch, LivePlayer, LiveScore, LiveTeam, LiveWeek, Substitution } from './types.ts';

export const STATUS_WORDS: Readonly<Record<LivePlayer['status'], string>> = {
  playing: 'Playing',
  off: 'Gone off',
  benched: 'Not on',
  toPlay: 'To play',
  finished: 'Finished',
  didNotPlay: 'Did not play',
  blank: 'Blank',
};

export const SOURCE_WORDS: Readonly<Record<PointSource, string>> = {
  appearance: 'minutes',
  goals: 'goals',
  assists: 'assists',
  cleanSheet: 'clean sheet',
  goalsConceded: 'conceded',
  saves: 'saves',
  defensiveContribution: 'defending',
  bonus: 'bonus',
  cards: 'cards',
  other: 'other',
};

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

/** `minutes 2, goals 5, provisional bonus 3, 8/12 defensive actions`. */
export function describeSources({ sources, provisionalBonus, defensive, status }: LivePlayer): string {
  const parts = POINT_SOURCES.filter((source) => sources[source] !== 0).map((source) => {
    const caveat = source === 'bonus' && provisionalBonus > 0 ? 'provisional ' : '';
    return `${caveat}${SOURCE_WORDS[source]} ${sources[source]}`;
  });
  const isChasing = defensive && status === 'playing' && defensive.actions < defensive.threshold;
  return [...parts, ...(isChasing ? [`${defensive.actions}/${defensive.threshold} defensive actions`] : [])].join(', ');
}

export function describeSubstitution({ inName, outName, certain, comesOn }: Substitution): string {
  if (certain) return `${inName} comes on for ${outName}: certain.`;
  if (comesOn) return `${inName} is certain to come on, for ${outName} as things stand.`;
  return `${inName} comes on for ${outName} as things stand: not yet certain.`;
}

/** Undefined while the captain has it. */
export function describeArmband({ captain }: LiveScore): string | undefined {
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
export function describeLead(lead: number): string {
  return lead === 0 ? 'level' : `${counted(Math.abs(lead), 'point')} ${lead > 0 ? 'ahead' : 'behind'}`;
}

export function describeHit({ hitPoints }: LiveScore): string {
  return hitPoints > 0 ? `${signed(-hitPoints, 0)} hit` : '';
}
