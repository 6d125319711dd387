/**
 * A scenario is one way that the things we are unsure of may really be: how strong each club is, how secure each
 * player's place, how good his rates. Each is drawn once and holds for every match, so a club's players rise and fall
 * together, and one player's gain in minutes or goals is a team-mate's loss. It holds no match-day luck.
 */
import { randomNormal } from 'd3-random';
import { seededRandom } from '../../../math/random.ts';
import type { Estimate } from './club-ratings.ts';
import { type Candidate, fillPlaces, type Minutes, startChance } from './minutes.ts';
import type { PlayerRecord } from './record.ts';
import type { Side } from './scoreline.ts';

/** Turns a side as expected into the side of this scenario. */
export type Scenario = (side: Side, clubId: number) => Side;

/** The share of the doubt about a start that is the same from match to match. Set by judgement. */
const LASTING_DOUBT = 0.3;
/** The standard deviation of a log attacking rate, for a player who is fully known and one who is not. Set by judgement. */
const RATE_DOUBT = { known: 0.1, unknown: 0.55 };
/** Defensive actions come by the dozen, so their rate is better known. */
const DEFENSIVE_SHARE = 0.4;
/** With this scale the logistic curve is close to the normal one. */
const PROBIT = 1.7;
/** Keys of the seed's streams. Fixtures take theirs by id. */
const STREAM = { club: -3, player: -4 } as const;

export function drawScenario(seed: number, index: number): Scenario {
  const drawn = { club: new Map<number, number[]>(), player: new Map<number, number[]>() };
  const shocks = (kind: keyof typeof STREAM, id: number): number[] => {
    const values =
      drawn[kind].get(id) ??
      Array.from({ length: 4 }, randomNormal.source(seededRandom(seed, STREAM[kind], index, id))());
    drawn[kind].set(id, values);
    return values;
  };
  return ({ rating, home, candidates }, clubId) => {
    const [attack, defence] = shocks('club', clubId);
    const perturbed = candidates.map((candidate): Candidate => {
      const [place, ...rates] = shocks('player', candidate.player.id);
      const { player, role, stated } = candidate;
      const minutes = stated ? candidate.minutes : perturbMinutes(candidate.minutes, place);
      return { player, role, record: perturbRecord(candidate.record, rates), minutes, stated };
    });
    return {
      home,
      rating: { attack: perturbRating(rating.attack, attack), defence: perturbRating(rating.defence, defence) },
      candidates: fillPlaces(perturbed),
    };
  };
}

function perturbRating({ mean, variance }: Estimate, shock: number): Estimate {
  return { mean: mean + logFactor(Math.sqrt(variance), shock), variance };
}

/** The logarithm of a factor whose mean is 1. */
function logFactor(spread: number, shock: number): number {
  return spread * shock - spread ** 2 / 2;
}

/** A one-factor threshold model, which leaves the average chance of a start as it was. */
function perturbMinutes(minutes: Minutes, shock: number): Minutes {
  const before = startChance(minutes);
  if (before <= 0 || before >= 1) return minutes;
  const logOdds =
    (Math.log(before / (1 - before)) + PROBIT * Math.sqrt(LASTING_DOUBT) * shock) / Math.sqrt(1 - LASTING_DOUBT);
  const start = 1 / (1 + Math.exp(-logOdds));
  const substitute = (minutes.substitute * (1 - start)) / (1 - before);
  return { ...minutes, substitute, early: (minutes.early * start) / before, full: (minutes.full * start) / before };
}

function perturbRecord({ rates, edges, weight }: PlayerRecord, shocks: readonly number[]): PlayerRecord {
  const [scoring, creating, defending] = shocks;
  const spread = weight * RATE_DOUBT.known + (1 - weight) * RATE_DOUBT.unknown;
  const [goal, assist] = [logFactor(spread, scoring), logFactor(spread, creating)];
  return {
    weight,
    rates: { ...rates, defensive: rates.defensive * Math.exp(logFactor(DEFENSIVE_SHARE * spread, defending)) },
    edges: {
      ...edges,
      xg: edges.xg + goal,
      recentXg: edges.recentXg + goal,
      goals: edges.goals + goal,
      threat: edges.threat + goal,
      xa: edges.xa + assist,
      assists: edges.assists + assist,
      creativity: edges.creativity + assist,
    },
  };
}
