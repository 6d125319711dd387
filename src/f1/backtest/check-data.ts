import { groupBy } from '../../collections.ts';
import { mean } from '../../math/statistics.ts';
import type { Asset, RoundKey } from '../data/archive.ts';
import { finishedRaces, type ScoredRound, scoreRace } from '../data/rounds.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { BLEND_DEFAULTS, type BlendSettings, seasonShare } from '../forecast/settings.ts';

export interface SeasonCheck {
  readonly season: number;
  readonly scheduled: number;
  readonly races: number;
  readonly qualifyings: number;
  readonly sprints: number;
  readonly markets: number;
  /** Cars that did not reach the flag in a race. */
  readonly retirements: number;
  /** Scores with an official total to compare. */
  readonly compared: number;
  /** Those of them with no estimated part, and how many of those equal the official total. */
  readonly exact: number;
  readonly matching: number;
  /** The mean absolute error of the rest, or null if there are none. */
  readonly estimateError: number | null;
}

export interface AssetCheck extends Asset {
  /** Whether Ergast has a result under the asset's id. */
  readonly mapped: boolean;
  /** This season's. */
  readonly starts: number;
  readonly retirements: number;
}

export interface DataCheck {
  readonly seasons: readonly SeasonCheck[];
  readonly assets: readonly AssetCheck[];
  readonly blend: BlendSettings & { readonly seasonShare: number };
}

/** What is stored, how the market maps to Ergast, and how our scores compare with the game's. */
export function checkData(snapshot: Snapshot, blend: Partial<BlendSettings> = {}): DataCheck {
  const rounds = groupBy(
    finishedRaces(snapshot).map((race) => scoreRace(snapshot, race)),
    ({ race }) => race.season,
  );
  const current = rounds.get(snapshot.season) ?? [];
  const starts = current.flatMap(({ weekend }) => weekend.race);
  const everyPlacing = snapshot.results.flatMap((result) => result.placings);
  const settings = { ...BLEND_DEFAULTS, ...blend };
  return {
    seasons: [...new Set(snapshot.races.map((race) => race.season))].map((season) =>
      checkSeason(snapshot, season, rounds.get(season) ?? []),
    ),
    assets: (snapshot.market?.assets ?? []).map((asset) => {
      const field = `${asset.kind}Id` as const;
      const own = starts.filter((placing) => placing[field] === asset.ergastId);
      const mapped = everyPlacing.some((placing) => placing[field] === asset.ergastId);
      return { ...asset, mapped, starts: own.length, retirements: own.filter((placing) => placing.retired).length };
    }),
    blend: { ...settings, seasonShare: seasonShare(current.length, settings) },
  };
}

function checkSeason(snapshot: Snapshot, season: number, rounds: readonly ScoredRound[]): SeasonCheck {
  const count = (keys: readonly RoundKey[]): number => keys.filter((key) => key.season === season).length;
  const compared = rounds
    .flatMap(({ scores }) => scores)
    .flatMap(({ official, points, lines }) =>
      official === undefined
        ? []
        : [{ error: Math.abs(points - official), estimated: lines.some((line) => line.estimated) }],
    );
  const exact = compared.filter(({ estimated }) => !estimated);
  const errors = compared.filter(({ estimated }) => estimated).map(({ error }) => error);
  return {
    season,
    scheduled: count(snapshot.races),
    races: rounds.length,
    qualifyings: count(snapshot.results.filter(({ session }) => session === 'qualifying')),
    sprints: count(snapshot.results.filter(({ session }) => session === 'sprint')),
    markets: count(snapshot.markets),
    retirements: rounds.flatMap(({ weekend }) => weekend.race).filter((placing) => placing.retired).length,
    compared: compared.length,
    exact: exact.length,
    matching: exact.filter(({ error }) => error === 0).length,
    estimateError: errors.length > 0 ? mean(errors) : null,
  };
}
