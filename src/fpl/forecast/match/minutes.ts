/**
 * Who plays, and for how long. when-fit.ts gives a fit player's chances of each part, and so his chance p of starting:
 *
 *   P(start) = flag × k p / (1 + (k - 1) p)
 *
 * The flag's factor is how often players with his flag really start. The odds ratio k is shared by a club's keepers, or
 * by its outfield players, and is found by bisection so that one keeper and ten others are expected to start.
 */
import { clamp, sumBy } from '../../../math/statistics.ts';
import { weeksUntil } from '../../data/calendar.ts';
import type { Fixture } from '../../data/snapshot.ts';
import { withComeback } from './comeback.ts';
import type { Evidence, Member, Squad } from './evidence.ts';
import { type FlagEffect, type FlagTable, flagEffect } from './flags.ts';
import type { Role } from './role.ts';
import { selectionFeatures } from './selection.ts';
import { chancesWhenFit, type SelectionParameters } from './when-fit.ts';

export interface MinutesParameters {
  readonly selection: SelectionParameters;
  readonly flags: FlagTable;
}

/** The chance of each part in one match, and how long each lasts. */
export interface Minutes {
  readonly substitute: number;
  readonly early: number;
  readonly full: number;
  readonly substituteMinutes: number;
  readonly fullMinutes: number;
}

export interface Candidate extends Member {
  readonly minutes: Minutes;
  /** The minutes are the user's, so nothing moves them. */
  readonly stated: boolean;
}

/** The average for a starter who does not reach the hour. */
export const EARLY_MINUTES = 47;

export function expectedMinutes({ substitute, early, full, substituteMinutes, fullMinutes }: Minutes): number {
  return substitute * substituteMinutes + early * EARLY_MINUTES + full * fullMinutes;
}

export function startChance({ early, full }: Minutes): number {
  return early + full;
}

/** The chances of each of `PARTS`. */
const LEFT_THE_CLUB = [1, 0, 0, 0];

/** Gives a squad's minutes in a match. */
export type MinutesModel = (squad: Squad, fixture: Fixture) => Candidate[];

/** @param stated The user's own expected minutes for a player in that match, if any. */
export function minutesModel(
  evidence: Evidence,
  { selection, flags }: MinutesParameters,
  stated: (playerId: number, fixture: Fixture) => number | undefined = () => undefined,
): MinutesModel {
  const chancesOf = chancesWhenFit(selection);
  return (squad, fixture) => {
    const features = selectionFeatures(evidence, squad, fixture);
    const weeksAhead = weeksUntil(fixture, evidence.snapshot);
    const candidates = squad.members.map((member, index): FitCandidate => {
      const { player, role, record } = member;
      const minutes = stated(player.id, fixture);
      if (minutes !== undefined) return { player, role, record, minutes: minutesFromMean(minutes, role), stated: true };
      const [, substitute, early, full] =
        player.status === 'u'
          ? LEFT_THE_CLUB
          : withComeback(chancesOf(features[index], squad.standings[index], weeksAhead), member, weeksAhead);
      const { substituteMinutes, fullMinutes } = role;
      const flag = flagEffect(member, fixture, evidence.snapshot, flags);
      const whenFit = { substitute, early, full, substituteMinutes, fullMinutes };
      return { player, role, record, minutes: whenFit, stated: false, flag };
    });
    return fillPlaces(candidates);
  };
}

/** A candidate's minutes when fit, and the flag that has yet to be applied to them. */
interface FitCandidate extends Candidate {
  readonly flag?: FlagEffect;
}

const UNFLAGGED: FlagEffect = { start: 1, play: 1 };

/** Shifts everyone's odds together until one keeper and ten others are expected to start. */
export function fillPlaces(candidates: readonly FitCandidate[]): Candidate[] {
  const isKeeper = ({ player }: FitCandidate): boolean => player.position === 'GKP';
  const keeperOdds = oddsToFill(candidates.filter(isKeeper), 1);
  const outfield = candidates.filter((candidate) => !isKeeper(candidate));
  const outfieldOdds = oddsToFill(outfield, 10);
  return candidates.map((candidate) => {
    const { player, role, record, stated } = candidate;
    return {
      player,
      role,
      record,
      minutes: shifted(candidate, isKeeper(candidate) ? keeperOdds : outfieldOdds),
      stated,
    };
  });
}

/** His chance of starting when everyone's odds of it are multiplied by `odds`. */
function startAt({ minutes, stated, flag = UNFLAGGED }: FitCandidate, odds: number): number {
  const start = startChance(minutes);
  return stated ? start : Math.min(1, (flag.start * odds * start) / (1 + (odds - 1) * start));
}

function shifted(candidate: FitCandidate, odds: number): Minutes {
  const { minutes, stated, flag = UNFLAGGED } = candidate;
  if (stated || startChance(minutes) === 0) return minutes;
  const [before, start] = [startChance(minutes), startAt(candidate, odds)];
  const play = (flag.play * (minutes.substitute + odds * before)) / (1 + (odds - 1) * before);
  const [early, full] = [(start * minutes.early) / before, (start * minutes.full) / before];
  return { ...minutes, substitute: clamp(play, start, 1) - start, early, full };
}

/** Bounds the shift, for a squad of which the game lists too few. */
const WIDEST_LOG_ODDS = 4;
/** Enough to find the log odds to within 0.0005. */
const HALVINGS = 14;

function oddsToFill(candidates: readonly FitCandidate[], places: number): number {
  let [low, high] = [-WIDEST_LOG_ODDS, WIDEST_LOG_ODDS];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    const odds = Math.exp(middle);
    if (sumBy(candidates, (candidate) => startAt(candidate, odds)) < places) low = middle;
    else high = middle;
  }
  return Math.exp(low);
}

/** Expected minutes as a distribution: a cameo at most when few, and ever more often a start as they rise. */
function minutesFromMean(minutes: number, { substituteMinutes, fullMinutes: usual }: Role): Minutes {
  const fullMinutes = Math.max(usual, minutes);
  const full = clamp((minutes - substituteMinutes) / (fullMinutes - substituteMinutes), 0, 1);
  const substitute = (minutes - full * fullMinutes) / substituteMinutes;
  return { substitute, early: 0, full, substituteMinutes, fullMinutes };
}
