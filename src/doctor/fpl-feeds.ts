import { PitchwallError } from '../errors.ts';
import { seasonOf, seasonStarting } from '../fpl/data/archive.ts';
import { bootstrapReply, fixturesReply } from '../fpl/data/feeds/bootstrap.ts';
import { parseFrame, type TextFile } from '../fpl/data/feeds/history.ts';
import { NOTHING_KNOWN, readGame } from '../fpl/data/feeds/read-game.ts';
import { type RulesOverlay, rulesFor } from '../fpl/rules/seasons.ts';
import { parseReply } from '../io/http.ts';
import type { Settings } from '../io/settings.ts';
import { decodeText } from '../io/text.ts';
import { probe } from './probe.ts';
import { compareRules } from './rules.ts';

export async function checkFplApi(settings: Settings): Promise<string> {
  const bootstrap = parseReply(await probe(`${settings.urls.fpl}bootstrap-static/`, settings), bootstrapReply);
  const fixtures = parseReply(await probe(`${settings.urls.fpl}fixtures/`, settings), fixturesReply);
  const { game, warnings } = readGame(bootstrap, fixtures, NOTHING_KNOWN);
  const { season, people, pairings, overlay = {} } = game.frame;
  const rules = rulesFor(season, overlay);
  const verdict = rules.borrowedFrom
    ? `Pitchwall has no rules for this season, and uses those that the feed states on top of ${rules.borrowedFrom}'s.`
    : compareRules(season, comparable(rules), comparable(overlay));
  return [`${season}: ${people.length} players and ${pairings.length} fixtures.`, verdict, ...warnings].join(' ');
}

/** Reads last season, which is the first that a sync asks the host for. */
export async function checkFplHistory(settings: Settings): Promise<string> {
  const season = seasonStarting(Number.parseInt(seasonOf(settings.clock()), 10) - 1);
  const fetchFile = async (name: string): Promise<TextFile> => {
    const source = `${settings.urls.fplHistory}${season}/${name}`;
    return { source, text: decodeText((await probe(source, settings)).body, source) };
  };
  const frame = parseFrame({ fixtures: await fetchFile('fixtures.csv'), players: await fetchFile('players_raw.csv') });
  if (frame.season !== season) throw new PitchwallError(`The fixtures of ${season} are those of ${frame.season}.`);
  return `${season}: ${frame.people.length} players and ${frame.pairings.length} fixtures.`;
}

/** Chip windows as one value, whatever their order. */
function comparable(rules: RulesOverlay): object {
  const spans = rules.chips?.map(({ chip, firstGameweek, lastGameweek }) => `${chip} ${firstGameweek}-${lastGameweek}`);
  return { ...rules, chips: spans?.sort().join(', ') };
}
