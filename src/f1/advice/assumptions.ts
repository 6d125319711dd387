// What a forecast or a plan takes for granted, as sentences.

import { counted, dollars, listed } from '../../format.ts';
import { lineageOf } from '../data/lineage.ts';
import { borrowedRules, marketOf, type Snapshot } from '../data/snapshot.ts';
import type { RuleFit } from '../forecast/prices/fit.ts';
import { successorsOf } from '../forecast/renames.ts';
import type { Forecast } from '../forecast/types.ts';
import { STARTING_BUDGET } from '../rules/seasons.ts';
import type { Team } from '../team/types.ts';

/** Of any forecast: the manager's what-ifs, and what a new season leaves unknown. */
export function forecastAssumptions(snapshot: Snapshot, { whatIf }: Pick<Forecast, 'whatIf'>): string[] {
  return [...whatIfAssumptions(snapshot, whatIf), ...seasonAssumptions(snapshot)];
}

function whatIfAssumptions(snapshot: Snapshot, whatIf: Forecast['whatIf']): string[] {
  const { assets } = marketOf(snapshot);
  const nameOf = (id: number): string | undefined => assets.find((asset) => asset.id === id)?.name;
  const supposed = [
    ...(whatIf?.gridPenalties ?? []).map(
      ({ driver, places }) => `${nameOf(driver)} drops ${counted(places, 'place')} on the grid`,
    ),
    ...(whatIf?.out ?? []).map((driver) => `${nameOf(driver)} is out`),
    ...(whatIf?.wet ? ['the race is wet'] : []),
  ];
  return supposed.length > 0 ? [`In round ${whatIf?.round} it is assumed that ${listed(supposed)}.`] : [];
}

function seasonAssumptions(snapshot: Snapshot): string[] {
  const { season, results } = snapshot;
  const isUnraced = results.every((result) => result.season !== season);
  const teamName = (id: string): string =>
    snapshot.markets
      .flatMap((market) => market.assets)
      .findLast(({ ergastId }) => lineageOf(ergastId) === lineageOf(id))?.name ?? id;
  return sentencesOf(
    borrowedRules(snapshot),
    isUnraced && `No session of ${season} has run, so forecasts rest on earlier seasons and the opening prices.`,
    ...[...(isUnraced ? successorsOf(snapshot) : [])].map(
      ([old, id]) => `${teamName(id)} is taken to be ${teamName(old)} under a new name.`,
    ),
  );
}

/** Of anything that counts on price moves. */
export function priceAssumptions({ season }: Snapshot, fit: RuleFit): string[] {
  return sentencesOf(
    !fit.holds && 'Prices do not fit the price rule, so each is expected to drift as it has this season.',
    fit.holds &&
      fit.season !== null &&
      fit.season < season &&
      `Prices are assumed to move as they did in ${fit.season}.`,
  );
}

/** Of a team at the start of a season. */
export function openingAssumptions({ expiredSeason }: Team, round: number, budget: number): string[] {
  const start = dollars(STARTING_BUDGET);
  return sentencesOf(
    expiredSeason !== undefined &&
      `Your team was saved in ${expiredSeason}, so this is a first team, with ${start} and every chip.`,
    round === 1 &&
      budget !== STARTING_BUDGET &&
      `Your team and bank come to ${dollars(budget)}, though the game starts everyone on ${start}: check the bank.`,
  );
}

export function sentencesOf(...sentences: readonly (string | false | null | undefined)[]): string[] {
  return sentences.filter((sentence) => typeof sentence === 'string');
}
