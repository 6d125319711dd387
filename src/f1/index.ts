/** F1 Fantasy: open a source, take a snapshot, and pass it to `forecast`, `bestTeams` or `advise`. */

export type { Certainty, Confidence, ScenarioOptions } from '../confidence.ts';
export { InputError, PitchwallError } from '../errors.ts';
export type { FeedUrls, Options, Progress } from '../io/settings.ts';
export type { Regret } from '../math/regret.ts';
export type { Instant } from '../time.ts';
export {
  type Advice,
  type AdviceOptions,
  advise,
  adviseTeams,
  type BestTeams,
  type BestTeamsOptions,
  bestTeams,
} from './advise.ts';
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
} from './archive.ts';
export {
  type Accuracies,
  type Accuracy,
  type Backtest,
  type BacktestOptions,
  backtest,
  type ModelBacktest,
  type PastForecast,
} from './backtest/index.ts';
export { type AssetCheck, checkData, type DataCheck, type SeasonCheck } from './check.ts';
export { confidenceOf } from './confidence.ts';
export { type ForecastOptions, forecast, forecastScenarios } from './forecast/index.ts';
export type { BlendSettings } from './forecast/settings.ts';
export type { AssetDraws, AssetForecast, Forecast, RaceForecast, RoundDraws } from './forecast/types.ts';
export { type ImportReport, importF1 } from './import.ts';
export { openF1 } from './open.ts';
export type { FinalFixAdvice, Swap } from './plan/final-fix.ts';
export { type Planning, planRaces } from './plan/planner.ts';
export type {
  ChipOutlook,
  Plan,
  PlannedRound,
  PlanOptions,
  Position,
  RacePlan,
  SavedRound,
  Team,
  TeamChip,
} from './plan/types.ts';
export type { RuleFit } from './prices/fit.ts';
export { type AssetPrices, type PriceOutlook, priceOutlook } from './prices/outlook.ts';
export { type Replay, type ReplayedRound, type ReplayOptions, replay } from './replay/index.ts';
export { type RoundScore, type ScoredRound, scoreRound } from './rounds.ts';
export { scoreWeekend } from './rules/scoring.ts';
export { rulesFor } from './rules/seasons.ts';
export type {
  AssetKind,
  Chip,
  Components,
  Outcome,
  PitStopRules,
  Placing,
  Rules,
  Score,
  ScoreLine,
  Session,
  Weekend,
} from './rules/types.ts';
export { marketOf, type Snapshot, snapshotAt } from './snapshot.ts';
export type { F1Source } from './source.ts';
export { type SyncReport, syncF1 } from './sync.ts';
export { parseTeams, readTeamFile, readTeams, saveTeamFile, type TeamFile, toTeamFile } from './team-file.ts';
