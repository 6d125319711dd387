/** F1 Fantasy: open a source, take a snapshot, and pass it to `forecast`, `bestTeams` or `advise`. */

export type { Certainty, Confidence, ScenarioOptions } from '../confidence.ts';
export { InputError, PitchwallError } from '../errors.ts';
export type { FeedUrls, Options, Progress } from '../io/settings.ts';
export type { Regret } from '../math/regret.ts';
export type { Instant } from '../time.ts';
export * from './advice/advise.ts';
export * from './advice/best-teams.ts';
export { confidenceOf } from './advice/confidence.ts';
export type { Assets, Move, NamedAsset } from './advice/describe-move.ts';
export type { Summary } from './advice/summary.ts';
export type { Tried } from './advice/try-move.ts';
export { type AssetCheck, checkData, type DataCheck, type SeasonCheck } from './backtest/check-data.ts';
export {
  type Accuracies,
  type Accuracy,
  type Backtest,
  type BacktestOptions,
  backtest,
  type ModelBacktest,
  type PastForecast,
} from './backtest/index.ts';
export type { Edge } from './backtest/replay/edge.ts';
export { type Replay, type ReplayedRound, type ReplayOptions, replay } from './backtest/replay/index.ts';
export type {
  Archive,
  Asset,
  Classification,
  Entrant,
  Fact,
  Market,
  OfficialScore,
  OfficialScores,
  Ownership,
  Race,
  RoundKey,
  SessionResult,
} from './data/archive.ts';
export { type ImportReport, importF1 } from './data/feeds/import.ts';
export { openF1 } from './data/feeds/open.ts';
export { type SyncReport, syncF1 } from './data/feeds/sync.ts';
export { type RoundScore, type ScoredRound, scoreRound } from './data/rounds.ts';
export { marketOf, type Snapshot, snapshotAt } from './data/snapshot.ts';
export type { F1Source } from './data/source.ts';
export { type ForecastOptions, forecast, forecastScenarios } from './forecast/index.ts';
export type { RuleFit } from './forecast/prices/fit.ts';
export { type AssetPrices, type PriceOutlook, priceOutlook } from './forecast/prices/outlook.ts';
export type { BlendSettings } from './forecast/settings.ts';
export type { AssetDraws, AssetForecast, Forecast, RaceForecast, RoundDraws } from './forecast/types.ts';
export type { WhatIf } from './forecast/what-if.ts';
export type { FinalFixAdvice, Swap } from './plan/final-fix.ts';
export { type Planning, planRaces } from './plan/planner.ts';
export type {
  ChipOutlook,
  KeptPlan,
  Plan,
  PlannedRound,
  PlanOptions,
  Position,
  RacePlan,
  TeamChip,
} from './plan/types.ts';
export { scoreWeekend } from './rules/scoring.ts';
export { rulesFor } from './rules/seasons.ts';
export type * from './rules/types.ts';
export { parseTeams, readTeamFile, readTeams, saveTeamFile, type TeamFile, toTeamFile } from './team/file.ts';
export type { NamedTransfer, SavedRound, Team } from './team/types.ts';
