import { z } from 'zod';
import type { Instant } from '../../time.ts';
import type { OfficialScore } from '../archive.ts';
import type { AssetKind, Session } from '../rules/types.ts';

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
  readonly active: boolean;
  readonly selected?: number;
  /** Absent until the race is scored. */
  readonly score?: OfficialScore;
}

export interface MarketFeed {
  /** The feeds name no season, so this is the year in which the file was published. */
  readonly season: number;
  readonly listings: readonly Listing[];
}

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

/** The feeds send most numbers as strings. */
export const figure = z.union([
  z.number(),
  z
    .string()
    .regex(/^-?\d+(\.\d+)?$/)
    .transform(Number),
]);
const optionalFigure = z
  .union([
    figure,
    z
      .literal('')
      .nullish()
      .transform(() => undefined),
  ])
  .optional();

/** Month first, in UTC. */
const feedDate = z
  .string()
  .transform((text) => Date.parse(`${text} UTC`))
  .pipe(z.number('expected a date'));

const listing = z
  .object({
    PlayerId: figure,
    Skill: z.literal([1, 2]),
    Value: figure.pipe(z.number().positive()),
    TeamId: figure,
    FUllName: z.string(),
    TeamName: z.string(),
    DriverTLA: z.string(),
    IsActive: figure,
    GamedayPoints: optionalFigure,
    NoNegativePoints: optionalFigure,
    SelectedPercentage: optionalFigure,
    SessionWisePoints: z.array(z.object({ sessiontype: z.string(), points: optionalFigure })).nullish(),
  })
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
      teamName: asset.TeamName || asset.FUllName,
      price: Math.round(asset.Value * 10),
      active: asset.IsActive === 1,
      selected: asset.SelectedPercentage,
      // Points read "0" before the race too; only the race's own line shows that it was scored.
      score:
        sessions.race === undefined || points === undefined ? undefined : { id, points, noNegativePoints, sessions },
    };
  });

/** `drivers/{gameday}_en.json` */
export const marketFeed: z.ZodType<MarketFeed> = z
  .object({ Data: z.object({ Value: z.array(listing).nullable(), FeedTime: z.object({ UTCTime: feedDate }) }) })
  .transform(({ Data }) => ({ season: new Date(Data.FeedTime.UTCTime).getUTCFullYear(), listings: Data.Value ?? [] }));

/** `schedule/raceday_en.json`, which has a row for each session. */
export const scheduleFeed: z.ZodType<Gameday[]> = z
  .object({ Data: z.object({ Value: z.array(z.object({ Season: figure, GamedayId: figure, GameDate: feedDate })) }) })
  .transform(({ Data }) =>
    Data.Value.map((row) => ({ season: row.Season, gameday: row.GamedayId, lockAt: row.GameDate }))
      .sort((one, other) => one.lockAt - other.lockAt)
      .filter((row, index, rows) => rows.findIndex(({ gameday }) => gameday === row.gameday) === index),
  );
