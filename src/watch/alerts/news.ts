// A change in the status or news of a player or driver who matters to the manager.

import { listed } from '../../format.ts';
import { GAME_NAMES, type Game } from '../deadlines.ts';
import { fact, merged, recall } from '../facts.ts';
import type { Facts, Finding } from '../types.ts';
import type { FollowedAdvice } from './advice.ts';

export interface Condition {
  readonly id: number;
  readonly name: string;
  /** Otherwise he was advised as a buy. */
  readonly isHeld: boolean;
  /** `injured`, or `75% to play`. Null if he is available. */
  readonly status: string | null;
  readonly news: string;
}

const CLEAR = { status: null, news: '' } as const;
/** More names than this would not fit a lock screen. */
const MOST_IN_TITLE = 3;

/** One alert for all that has changed, with the advice as it then stands. The rest is only noted. */
export function newsFindings(
  game: Game,
  conditions: readonly Condition[],
  told: Facts,
  advice: FollowedAdvice,
): Finding[] {
  const isFirstLook = !Object.keys(told).some((topic) => topic.startsWith('news/'));
  const changed = conditions.filter(({ id, isHeld, status, news }) => {
    // A player who has just joined the squad may have been hurt after he was bought.
    const before = recall<Condition>(told, `news/${id}`) ?? (isHeld && !isFirstLook ? CLEAR : undefined);
    return before && (before.status !== status || before.news !== news);
  });
  const unchanged = { facts: factsOf(conditions.filter((each) => !changed.includes(each))) };
  if (changed.length === 0) return [unchanged];
  const title = `${GAME_NAMES[game]} news: ${headline(changed)}`;
  const lines = [...changed.map(describe), ...advice.whatNow()];
  return [unchanged, { facts: { ...factsOf(changed), ...advice.facts }, alert: { kind: 'news', title, lines } }];
}

/** Those in the squad who may not play, for a reminder. */
export function flagsLine(conditions: readonly Condition[]): string | false {
  const flagged = conditions.filter(({ isHeld, status }) => isHeld && status);
  return flagged.length > 0 && `Flagged: ${listed(flagged.map(({ name, status }) => `${name} (${status})`))}.`;
}

function factsOf(conditions: readonly Condition[]): Facts {
  return merged(conditions.map(({ id, status, news }) => fact(`news/${id}`, { status, news })));
}

function headline(changed: readonly Condition[]): string {
  const [{ name, status }] = changed;
  if (changed.length === 1) return `${name} is ${status ?? 'available'}`;
  const names = changed.slice(0, MOST_IN_TITLE).map((each) => each.name);
  return listed(changed.length > MOST_IN_TITLE ? [...names, `${changed.length - MOST_IN_TITLE} more`] : names);
}

function describe({ name, isHeld, status, news }: Condition): string {
  const words = news.replace(/\.$/, '') || (status ?? 'available again');
  return `${name} (${isHeld ? 'in your team' : 'advised as a buy'}): ${words}.`;
}
