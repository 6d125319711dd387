import { z } from 'zod';
import { ErgastClient } from '../ergast/client.ts';
import { PitchwallError } from '../errors.ts';
import { figure, marketFeed, scheduleFeed } from '../f1/data/feeds/fantasy.ts';
import { FREE_TRANSFERS, MOST_FREE_TRANSFERS, rulesFor, STARTING_BUDGET } from '../f1/rules/seasons.ts';
import { HttpError, parseReply } from '../io/http.ts';
import { oddRowsWarning } from '../io/rows.ts';
import type { Settings } from '../io/settings.ts';
import { PROBE, probe } from './probe.ts';
import { compareRules } from './rules.ts';

export async function checkErgast({ urls, clock, signal }: Settings): Promise<string> {
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  // With no cache and no limit, the client writes nothing.
  const client = new ErgastClient({
    ...PROBE,
    baseUrl: urls.ergast,
    cache: false,
    requestsPerSecond: Infinity,
    onWarning,
  });
  const season = new Date(clock()).getUTCFullYear();
  const races = await client.races({ season }, { signal, allowEmpty: true });
  // Last season has results at any time of the year.
  await client.results({ season: season - 1, round: 1 }, { signal });
  return [`${season}: ${races.length} races. Results are of the expected shape.`, ...warnings].join(' ');
}

const stated = figure.optional().catch(undefined);

/** What the schedule's rows say beyond what a sync reads. */
const sessionRules = z
  .object({
    GamedayId: stated,
    GDIsCurrent: stated,
    MaxTeamBalance: stated,
    SubstitutionsAllowed: stated,
    MaxSubstitutionsCF: stated,
  })
  .catch({});
const scheduleRules = z.object({ Data: z.object({ Value: z.array(sessionRules).min(1) }) });

export async function checkF1Fantasy(settings: Settings): Promise<string> {
  const schedule = await probe(`${settings.urls.f1Fantasy}schedule/raceday_en.json`, settings);
  const { gamedays, odd: oddSessions } = parseReply(schedule, scheduleFeed);
  const sessions = parseReply(schedule, scheduleRules).Data.Value;
  const gameday = sessions.find(({ GDIsCurrent }) => GDIsCurrent === 1)?.GamedayId ?? 1;
  const now = settings.clock();
  // The rules are the schedule's, and a market can be published again after its season.
  const season = gamedays.at(-1)?.season ?? new Date(now).getUTCFullYear();
  const isWinter = season < new Date(now).getUTCFullYear() || gamedays.every(({ lockAt }) => lockAt > now);
  const market = await probe(`${settings.urls.f1Fantasy}drivers/${gameday}_en.json`, settings).catch((error) => {
    if (isWinter && error instanceof HttpError && (error.status === 403 || error.status === 404)) return undefined;
    throw error;
  });
  const { listings = [], odd = [] } = market ? parseReply(market, marketFeed) : {};
  if (listings.length === 0 && isWinter)
    return `The schedule is of ${season}. No market is out, as is usual between seasons.`;
  if (listings.length === 0) throw new PitchwallError(`The market of gameday ${gameday} is empty.`);
  // The last session's, since changes are free before the first.
  const { MaxTeamBalance, SubstitutionsAllowed, MaxSubstitutionsCF } = sessions[sessions.length - 1];
  const verdict = compareRules(
    season,
    { budget: STARTING_BUDGET / 10, freeTransfers: FREE_TRANSFERS, carriedOver: MOST_FREE_TRANSFERS - FREE_TRANSFERS },
    { budget: MaxTeamBalance, freeTransfers: SubstitutionsAllowed, carriedOver: MaxSubstitutionsCF },
  );
  const known = rulesFor(season).season;
  const borrowed = known === season ? '' : ` Pitchwall has no scoring rules for this season, and uses ${known}'s.`;
  const warnings = [oddRowsWarning(oddSessions, 'The schedule'), oddRowsWarning(odd, 'The market')].filter(Boolean);
  const found = `${season}, gameday ${gameday}: ${listings.length} drivers and constructors.`;
  return [found, verdict + borrowed, ...warnings].join(' ');
}
