/**
 * Who plays, and for how long. Boosted trees give a fit player's chance of each part; his flag then scales that by how
 * often such players really appear; and the odds are shifted together until one keeper and ten others start.
 */
import { clamp, sumBy } from '../../../math/statistics.ts';
import { forestPredictor, softmax } from '../../../math/trees.ts';
import type { Fixture } from '../../data/snapshot.ts';
import type { Evidence, Member, Squad } from './evidence.ts';
import { type FlagEffect, flagEffect } from './flags.ts';
import type { MatchParameters } from './parameters.ts';
import type { Role } from './role.ts';
import { selectionFeatures } from './selection.ts';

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

/**
 * A function that gives a squad's minutes in a match.
 * @param stated The user's own expected minutes for a player in that match, if any.
 */
export function minutesModel(
  evidence: Evidence,
  { selection, flags }: Pick<MatchParameters, 'selection' | 'flags'>,
  stated: (playerId: number, fixture: Fixture) => number | undefined = () => undefined,
): (squad: Squad, fixture: Fixture) => Candidate[] {
  const scoresOf = forestPredictor(selection);
  return (squad, fixture) => {
    const features = selectionFeatures(evidence, squad, fixture);
    const claims = squad.members.map(({ player, role, record }, index): Claim => {
      const minutes = stated(player.id, fixture);
      if (minutes !== undefined) return { player, role, record, minutes: minutesFromMean(minutes, role), stated: true };
      const [, substitute, early, full] = softmax(scoresOf(features[index]));
      const { substituteMinutes, fullMinutes } = role;
      const flag = flagEffect(player, fixture, evidence.snapshot, flags);
      return {
        player,
        role,
        record,
        minutes: { substitute, early, full, substituteMinutes, fullMinutes },
        stated: false,
        flag,
      };
    });
    return fillPlaces(claims);
  };
}

/** A candidate's minutes when fit, and the flag that has yet to be applied to them. */
interface Claim extends Candidate {
  readonly flag?: FlagEffect;
}

const UNFLAGGED: FlagEffect = { start: 1, play: 1 };

/** Shifts everyone's odds together until one keeper and ten others are expected to start. */
export function fillPlaces(claims: readonly Claim[]): Candidate[] {
  const isKeeper = ({ player }: Claim): boolean => player.position === 'GKP';
  const keeperOdds = oddsToFill(claims.filter(isKeeper), 1);
  const outfieldOdds = oddsToFill(
    claims.filter((claim) => !isKeeper(claim)),
    10,
  );
  return claims.map((claim) => {
    const { player, role, record, stated } = claim;
    return { player, role, record, minutes: shifted(claim, isKeeper(claim) ? keeperOdds : outfieldOdds), stated };
  });
}

/** His chance of starting when everyone's odds of it are multiplied by `odds`. */
function startAt({ minutes, stated, flag = UNFLAGGED }: Claim, odds: number): number {
  const start = startChance(minutes);
  return stated ? start : Math.min(1, (flag.start * odds * start) / (1 + (odds - 1) * start));
}

function shifted(claim: Claim, odds: number): Minutes {
  const { minutes, stated, flag = UNFLAGGED } = claim;
  if (stated || startChance(minutes) === 0) return minutes;
  const [before, start] = [startChance(minutes), startAt(claim, odds)];
  const play = (flag.play * (minutes.substitute + odds * before)) / (1 + (odds - 1) * before);
  const [early, full] = [(start * minutes.early) / before, (start * minutes.full) / before];
  return { ...minutes, substitute: clamp(play, start, 1) - start, early, full };
}

/** Bounds the shift, for a squad of which the game lists too few. */
const WIDEST_LOG_ODDS = 4;
const HALVINGS = 14;

function oddsToFill(claims: readonly Claim[], places: number): number {
  let [low, high] = [-WIDEST_LOG_ODDS, WIDEST_LOG_ODDS];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    const odds = Math.exp(middle);
    if (sumBy(claims, (claim) => startAt(claim, odds)) < places) low = middle;
    else high = middle;
  }
  return Math.exp(low);
}

/** Expected minutes as a distribution: a cameo at most when few, and ever more often a start as they rise. */
function minutesFromMean(minutes: number, { substituteMinutes, fullMinutes: usual }: Role): Minutes {
  const fullMinutes = Math.max(usual, minutes);
  const full = clamp((minutes - substituteMinutes) / (fullMinutes - substituteMinutes), 0, 1);
  return {
    substitute: (minutes - full * fullMinutes) / substituteMinutes,
    early: 0,
    full,
    substituteMinutes,
    fullMinutes,
  };
}
