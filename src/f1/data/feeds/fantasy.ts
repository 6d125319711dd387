import { z } from 'zod';
import { rowList } from '../../../io/rows.ts';
import type { Instant } from '../../../time.ts';
import type { AssetKind, Session } from '../../rules/types.ts';
import type { OfficialScore } from '../archive.ts';

/** An asset as the official market feed lists it. */
export interface Listing {
  readonly id: number;
  readonly kind: AssetKind;
  readonly code: string;
  readonly name: string;
  /** The `PlayerId` of its constructor. */
  readonly teamId: number;
  readonly teamName: string;
  readonly price: number;
  /** The feed's price could not be read, so `price` is the gameday's before. */
  readonly isPriceOld?: boolean;
  readonly active: boolean;
  readonly selected?: number;
  /** Absent until the race is scored. */
  readonly score?: OfficialScore;
}

export type MarketFeed = z.infer<typeof marketFeed>;

export interface Gameday {
  readonly season: number;
  readonly gameday: number;
  readonly lockAt: Instant;
}

/** The feeds call the sprint itself "Sprint Qualifying". */
const SESSION_NAMES: Readonly<Record<string, Session>> = {
  Qualifying: 'qualifying',
  'Sprint Qualifying': 'sprint',
  Sprint: 'sprint',
  Race: 'race',
};

const numeral = z.string().regex(/^-?\d+(\.\d+)?$/);
const blank = z.literal('').nullish();

/** The feeds send most numbers as strings. */
export const figure = z.union([z.number(), numeral.transform(Number)], 'expected a number');
const optionalFigure = z.union([figure, blank.transform(() => undefined)]).optional();

/** Month first, in UTC. */
const feedDate = z
  .string()
  .transform((text) => Date.parse(`${text} UTC`))
  .pipe(z.number('expected a date'));

const price = figure.pipe(z.number().positive('expected a price above 0'));
const OLD_PRICE = 'as in the gameday before';

/** What stands in for an odd value. A listing without a readable id, kind, name, team or seat is left out. */
const LISTING_FALLBACKS = {
  Value: OLD_PRICE,
  TeamName: '',
  DriverTLA: '',
  GamedayPoints: undefined,
  NoNegativePoints: undefined,
  SelectedPercentage: undefined,
  SessionWisePoints: undefined,
  sessiontype: '',
  points: undefined,
};

const listing = z
  .object({
    PlayerId: figure,
    Skill: z.literal([1, 2]),
    Value: z.union([price, z.literal(OLD_PRICE)], 'expected a price above 0'),
    OldPlayerValue: price.catch(0),
    TeamId: figure,
    FUllName: z.string().min(1, 'expected a name'),
    TeamName: z.string(),
    DriverTLA: z.string(),
    IsActive: figure,
    GamedayPoints: optionalFigure,
    NoNegativePoints: optionalFigure,
    SelectedPercentage: optionalFigure,
    SessionWisePoints: z.array(z.object({ sessiontype: z.string(), points: optionalFigure })).nullish(),
  })
  .refine((asset) => asset.Value !== OLD_PRICE || asset.OldPlayerValue > 0, 'no price, now or before')
  .transform((asset): Listing => {
    const sessions: OfficialScore['sessions'] = Object.fromEntries(
      (asset.SessionWisePoints ?? []).flatMap(({ sessiontype, points }) =>
        points !== undefined && sessiontype in SESSION_NAMES ? [[SESSION_NAMES[sessiontype], points]] : [],
      ),
    );
    const { PlayerId: id, GamedayPoints: points, NoNegativePoints: noNegativePoints } = asset;
    return {
      id,
      kind: asset.Skill === 1 ? 'driver' : 'constructor',
      code: asset.DriverTLA,
      name: asset.FUllName,
      teamId: asset.TeamId,
      teamName: asset.Skill === 1 ? asset.TeamName : asset.TeamName || asset.FUllName,
      price: Math.round((asset.Value === OLD_PRICE ? asset.OldPlayerValue : asset.Value) * 10),
      isPriceOld: asset.Value === OLD_PRICE,
      active: asset.IsActive === 1,
      selected: asset.SelectedPercentage,
      // Points read "0" before the race too; only the race's own line shows that it was scored.
      score:
        sessions.race === undefined || points === undefined ? undefined : { id, points, noNegativePoints, sessions },
    };
  });

const listings = rowList(listing, { fallbacks: LISTING_FALLBACKS, namedBy: ['FUllName', 'DriverTLA'] }).refine(
  ({ rows }) => rows.filter(({ isPriceOld }) => isPriceOld).length * 2 <= rows.length,
  'most listings have no price',
);

/** `drivers/{gameday}_en.json` */
export const marketFeed = z
  .object({ Data: z.object({ Value: listings.nullable(), FeedTime: z.object({ UTCTime: feedDate }) }) })
  .transform(({ Data }) => ({
    publishedAt: Data.FeedTime.UTCTime,
    listings: withTeamNames(Data.Value?.rows ?? []),
    odd: Data.Value?.odd ?? [],
  }));

const sessionRows = rowList(z.object({ Season: figure, GamedayId: figure, GameDate: feedDate }), {
  namedBy: ['MeetingName'],
});

/** `schedule/raceday_en.json`, which has a row for each session. */
export const scheduleFeed = z.object({ Data: z.object({ Value: sessionRows }) }).transform(({ Data: { Value } }) => ({
  gamedays: Value.rows
    .map((row): Gameday => ({ season: row.Season, gameday: row.GamedayId, lockAt: row.GameDate }))
    .sort((one, other) => one.lockAt - other.lockAt)
    .filter((row, index, rows) => rows.findIndex(({ gameday }) => gameday === row.gameday) === index),
  odd: Value.odd,
}));

/** A driver whose row names no team takes the name from his constructor's row or his team-mate's. */
function withTeamNames(rows: readonly Listing[]): Listing[] {
  return rows.map((row) => {
    const named = row.teamName ? row : rows.find(({ teamId, teamName }) => teamId === row.teamId && teamName);
    return { ...row, teamName: named?.teamName ?? row.name };
  });
}
