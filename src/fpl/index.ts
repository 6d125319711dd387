/**
 * Fantasy Premier League: a source gives a snapshot, a model turns it into a forecast, and the planner into advice.
 * Money is in tenths of a million, and time in milliseconds since 1970 UTC.
 * @module
 */

export type { Certainty, Confidence, MoveOdds, ScenarioOptions, ScenarioResults } from '../confidence.ts';
export { InputError, PitchwallError } from '../errors.ts';
export { HttpError, ReplyShapeError } from '../io/http.ts';
export type { FeedUrls, Options, Progress } from '../io/settings.ts';
export type { Distribution } from '../math/distribution.ts';
export { filterStates, fitHmm, type Hmm, type HmmFitOptions } from '../math/hmm.ts';
export { filterLevel, type Level, type LevelModel, smoothLevel } from '../math/level-filter.ts';
export type { Regret } from '../math/regret.ts';
export type { ControlsCost, Gain, NextBest, Summary } from '../summary.ts';
export type { Instant } from '../time.ts';
export {
  type AdviceOptions,
  advise,
  adviseTeam,
  type TeamAdviceOptions,
} from './advice/advise.ts';
export { compareIdeas } from './advice/advise-team.ts';
export { type ConfidenceOptions, confidenceOf } from './advice/confidence.ts';
export { type PlayerPrice, type PriceOutlook, type PriceRisk, priceOutlook, priceRisk } from './advice/prices.ts';
export { type Replacement, type Replacements, replacementsFor } from './advice/replacements.ts';
export { pickSquad, type SquadOptions } from './advice/squad.ts';
export type * from './advice/types.ts';
export { type BacktestOptions, backtest } from './backtest/index.ts';
export { type Replay, type ReplayOptions, replaySeason } from './backtest/replay/index.ts';
export type { PlayedSeason, PlayedWeek } from './backtest/replay/play.ts';
export { type ReviewOptions, reviewSeason } from './backtest/review/index.ts';
export * from './backtest/review/types.ts';
export type * from './backtest/types.ts';
export { type Archive, snapshotAt } from './data/archive.ts';
export { type FixtureGrid, fixtureGrid, type GridMatch, type GridRow } from './data/calendar.ts';
export type { Entry, EntryTransfer, EntryWeek } from './data/entry.ts';
export type { FolderOptions } from './data/feeds/folder.ts';
export { importFpl } from './data/feeds/import.ts';
export { openFpl } from './data/feeds/open.ts';
export { findClub, findPlayer } from './data/find.ts';
export type { League } from './data/league.ts';
export type {
  Appearance,
  HeadToHeadPairing,
  LeagueListing,
  MatchDay,
  MatchScore,
  Scores,
  ScoresReading,
} from './data/match-day.ts';
export { type MatchesSeen, matchesSeen } from './data/matches-seen.ts';
export type * from './data/snapshot.ts';
export type { FplSource, SeasonSummary, SyncOptions } from './data/source.ts';
export {
  type Manifest,
  type Publication,
  type PublishedDataSet,
  type PublishedFile,
  type PublishOptions,
  publishFpl,
} from './datasets/index.ts';
export {
  collapseToGameweeks,
  countFixturesByGameweek,
  type PlayerGameweek,
  playedFixtureCounts,
  scaleToFixtures,
  scheduledFixtureCounts,
} from './forecast/doubles.ts';
export { type ForecastOptions, forecast, MODEL_NAMES } from './forecast/index.ts';
export type { MinutesOverride, Placement } from './forecast/overrides.ts';
export { readPriors } from './forecast/priors-file.ts';
export {
  type ProjectionFile,
  type ProjectionRow,
  parseProjections,
  readProjections,
} from './forecast/projections/file.ts';
export type { UnmatchedRow } from './forecast/projections/match.ts';
export { mixProjections, type ProjectionOptions, type ProjectionReport } from './forecast/projections/mix.ts';
export { type Projection, rankPlayers } from './forecast/ranking.ts';
export { gameweekDistribution } from './forecast/spread.ts';
export type * from './forecast/types.ts';
export type { PlayerPrior, Priors, Strength } from './forecast/window/priors.ts';
export { adviseForLeague, type LeagueAdvice } from './league/advise.ts';
export {
  type Chances,
  type LeagueOptions,
  type LeagueOutlook,
  leagueOutlook,
  type Standing,
} from './league/outlook.ts';
export type { Ownership } from './league/ownership.ts';
export type { LeaguePlan } from './league/tactics.ts';
export { followGameweek, liveGameweek } from './live/follow.ts';
export type * from './live/types.ts';
export { checkPlan } from './plan/check.ts';
export type { ChipOutlook } from './plan/chip-gains.ts';
export { ConflictError } from './plan/conflicts.ts';
export { problemFor } from './plan/controls/problem.ts';
export {
  type Booking,
  type ChipWeeks,
  type Controls,
  controlsSchema,
  type PlayerName,
} from './plan/controls/schema.ts';
export { readControls, readSettingsFile, type SettingsFile } from './plan/controls/settings-file.ts';
export { readProblemFile, writeProblemFile } from './plan/problem-file.ts';
export { type SolveOptions, solve } from './plan/solve.ts';
export type {
  BookedTransfer,
  Candidate,
  KeptChipValue,
  Plan,
  PlanControls,
  PlanSettings,
  PlanWeek,
  Problem,
  RiskAversion,
} from './plan/types.ts';
export { type ChipPlay, chipsLeft } from './rules/chips.ts';
export { type GameweekScore, type Outcome, scoreGameweek } from './rules/lineup.ts';
export { bonusPoints, fixturePoints, scoreFixture } from './rules/scoring.ts';
export { type RulesOverlay, rulesFor } from './rules/seasons.ts';
export { hitsTaken, nextFreeTransfers, sellingPrice, type TransferWeek } from './rules/transfers.ts';
export type { Picks, PlayedChip } from './rules/types.ts';
export * from './rules/types.ts';
export { correctTeam } from './team/corrections.ts';
export { currentTeam } from './team/current.ts';
export { readTeamFile, type SavedTeam, teamFromFile } from './team/file.ts';
export { teamFromEntry } from './team/from-entry.ts';
export { idInSeason, type RememberedTeam, recallTeam, rememberTeam } from './team/memory.ts';
export type { TeamReference } from './team/reference.ts';
export type { Corrections, Holding, KeptCorrections, NamedTransfer, Team } from './team/types.ts';
