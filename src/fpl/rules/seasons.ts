import { InputError } from '../../errors.ts';
import type { Chip, ChipWindow, Rules, Scoring, Season } from './types.ts';

/** What the feed's `game_config` and `chips` say of a season's rules. They carry no thresholds and no top-ups. */
export interface RulesOverlay extends Partial<Omit<Rules, 'season' | 'borrowedFrom' | 'scoring'>> {
  readonly scoring?: Partial<Scoring>;
}

/**
 * A season's rules. One later than the table gets the newest rules with `overlay` on top, and `borrowedFrom` says so.
 * The seasons before 2022-23 are here for their scoring: their chips and transfers are those of an ordinary year.
 */
export function rulesFor(season: Season, overlay: RulesOverlay = {}): Rules {
  if (Object.hasOwn(SEASONS, season)) return { ...SEASONS[season], season };
  if (!/^\d{4}-\d\d$/.test(season) || season < NEWEST) {
    throw new InputError(
      'season',
      `there are no rules for season "${season}"`,
      `Give one from ${OLDEST} on, such as ${NEWEST}.`,
    );
  }
  const newest = SEASONS[NEWEST];
  const scoring = { ...newest.scoring, ...withoutGaps(overlay.scoring ?? {}) };
  return { ...newest, ...withoutGaps(overlay), scoring, season, borrowedFrom: NEWEST };
}

function withoutGaps<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;
}

function chip(name: Chip, ...spans: readonly (readonly [number, number])[]): ChipWindow[] {
  return spans.map(([firstGameweek, lastGameweek]) => ({ chip: name, firstGameweek, lastGameweek }));
}

const SCORING_2018: Scoring = {
  shortAppearance: 1,
  longAppearance: 2,
  longAppearanceMinutes: 60,
  goal: { GKP: 6, DEF: 6, MID: 5, FWD: 4 },
  assist: 3,
  cleanSheet: { GKP: 4, DEF: 4, MID: 1, FWD: 0 },
  goalsConceded: { GKP: -1, DEF: -1, MID: 0, FWD: 0 },
  goalsPerDeduction: 2,
  saves: 1,
  savesPerAward: 3,
  penaltySaved: 5,
  penaltyMissed: -2,
  ownGoal: -2,
  yellowCard: -1,
  redCard: -3,
  defensiveContribution: { GKP: 0, DEF: 0, MID: 0, FWD: 0 },
  defensiveThreshold: { GKP: 10, DEF: 10, MID: 12, FWD: 12 },
};
const SCORING_2024: Scoring = { ...SCORING_2018, goal: { ...SCORING_2018.goal, GKP: 10 } };
const SCORING_2025: Scoring = { ...SCORING_2024, defensiveContribution: { GKP: 0, DEF: 2, MID: 2, FWD: 2 } };

const ONE_OF_EACH = [...chip('fh', [2, 38]), ...chip('bb', [1, 38]), ...chip('tc', [1, 38])];

type SeasonRules = Omit<Rules, 'season'>;

const RULES_2018: SeasonRules = {
  scoring: SCORING_2018,
  budget: 1000,
  squad: { GKP: 2, DEF: 5, MID: 5, FWD: 3 },
  lineupSize: 11,
  lineupMinimum: { GKP: 1, DEF: 3, MID: 2, FWD: 1 },
  maxPerClub: 3,
  hitCost: 4,
  maxTransfers: 20,
  maxFreeTransfers: 2,
  chipsKeepFreeTransfers: false,
  unlimitedGameweeks: [],
  freeTransferTopUps: {},
  chips: [...chip('wc', [2, 20], [21, 38]), ...ONE_OF_EACH],
};

const RULES_2024: SeasonRules = {
  ...RULES_2018,
  scoring: SCORING_2024,
  maxFreeTransfers: 5,
  chipsKeepFreeTransfers: true,
  chips: [...chip('wc', [2, 19], [20, 38]), ...ONE_OF_EACH],
};

const RULES_2025: SeasonRules = {
  ...RULES_2024,
  scoring: SCORING_2025,
  chips: [
    ...chip('wc', [2, 19], [20, 38]),
    ...chip('fh', [2, 19], [20, 38]),
    ...chip('bb', [1, 19], [20, 38]),
    ...chip('tc', [1, 19], [20, 38]),
  ],
};

const SEASONS: Readonly<Record<Season, SeasonRules>> = {
  '2018-19': RULES_2018,
  '2019-20': RULES_2018,
  '2020-21': RULES_2018,
  '2021-22': RULES_2018,
  // The World Cup fell between gameweeks 16 and 17.
  '2022-23': { ...RULES_2018, unlimitedGameweeks: [17], chips: [...chip('wc', [2, 16], [18, 38]), ...ONE_OF_EACH] },
  '2023-24': RULES_2018,
  '2024-25': RULES_2024,
  // The top-up was for the Africa Cup of Nations.
  '2025-26': { ...RULES_2025, freeTransferTopUps: { 16: 5 } },
  '2026-27': RULES_2025,
};

const OLDEST: Season = '2018-19';
const NEWEST: Season = '2026-27';
