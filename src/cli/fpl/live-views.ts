import { capitalised, chance, counted, fixed, percent, signed } from '../../format.ts';
import type {
  LiveHeadToHead,
  LiveLeague,
  LiveMatch,
  LiveOwnership,
  LivePlayer,
  LiveReport,
  LiveStanding,
  LiveTeam,
} from '../../fpl/live/types.ts';
import * as words from '../../fpl/live/words.ts';
import { MINUTE } from '../../time.ts';
import {
  type Column,
  colour,
  localTime,
  paragraph,
  section,
  sentences,
  table,
  titledTable,
  wrapped,
} from '../format.ts';
import type { Views } from '../printer.ts';

const ROWS = { table: 20, owned: 8 };
const LONGEST_NAME = 18;
const NOTE_WIDTH = 42;

export function liveViews(report: LiveReport): Views {
  const { league, h2h, team } = report;
  const heading = [team?.name, `gameweek ${report.gameweek}`].filter(Boolean).join(', ');
  return {
    text: () => [
      section(
        team ? heading : capitalised(heading),
        report.team ? paragraph(describePoints(report)) : false,
        paragraph(sentences(`${words.describeState(report)}.`, describeAge(report), describeNext(report))),
        ...report.warnings.map((warning) => colour.yellow(paragraph(warning))),
      ),
      ...(report.team ? teamSections(report) : []),
      report.state !== 'final' && matchesTable(report.matches),
      ...(league ? leagueSections(league, report) : []),
      h2h ? headToHeadSection(h2h, report) : false,
      leaguesTable(report),
    ],
    json: () => report,
    csv: () => {
      if (league) return league.entries.map(({ captain, ...row }) => ({ ...row, captain: captain?.name }));
      const players = report.team ? report.players : [];
      return players.map(({ sources, events, defensive, matchIds, ...row }) => ({ ...row, ...sources }));
    },
  };
}

/** One refresh of `--follow`. */
export function updateViews(report: LiveReport, changes: readonly string[]): Views {
  const { asOf, refreshAt, league, h2h, state } = report;
  const time = new Date(asOf).toLocaleTimeString('en-GB', { hour: '2-digit', minute: '2-digit' });
  const isPausing = state === 'waiting' && refreshAt !== null && refreshAt - asOf > MINUTE;
  const standing = sentences(
    report.team && describePoints(report),
    league?.you && `Number ${league.you.rank} in ${league.name}.`,
    h2h?.match && `${chance(h2h.match.winChance)} to beat ${h2h.match.opponent.name}.`,
    describeAge(report),
    isPausing && `Waiting for the next match, on ${localTime(refreshAt)}.`,
  );
  return { ...liveViews(report), text: () => [section(time, ...[...changes, standing].map(paragraph))] };
}

function describePoints(team: LiveTeam): string {
  const { points, hitPoints, chip, expectedPoints, range, toPlay } = team;
  const extras = [chip && `with the ${words.chipName(chip)}`, hitPoints > 0 && `before a ${words.describeHit(team)}`];
  return sentences(
    `${[colour.bold(counted(points, 'point')), ...extras.filter(Boolean)].join(', ')}.`,
    (toPlay > 0 || range.low < range.high) &&
      `Heading for ${fixed(expectedPoints, 0)} (80% range ${range.low} to ${range.high}), with ${counted(toPlay, 'player')} left.`,
  );
}

function describeAge({ state, failure, updatedAt, asOf }: LiveReport): string {
  if (state === 'final') return '';
  return sentences(failure && `The refresh failed (${failure}).`, `${words.describeUpdate(updatedAt, asOf)}.`);
}

function describeNext({ next, state }: LiveReport): string {
  if (!words.isOver({ state })) return '';
  return next ? `The gameweek ${next.gameweek} deadline is ${localTime(next.deadline)}.` : 'The season is over.';
}

function teamSections(team: LiveTeam): (string | false)[] {
  const rulings = words.describeRulings(team);
  const armband = team.chip === 'tc' ? ' (TC)' : ' (C)';
  const label = ({ id, name }: LivePlayer): string => name + (id === team.captain?.id ? armband : '');
  const shown = (points: number, { multiplier }: LivePlayer, decimals: number): string =>
    multiplier === 0 ? `(${fixed(points, decimals)})` : fixed(points * multiplier, decimals);
  const isOpen = team.players.some(({ points, expectedPoints }) => points !== expectedPoints);
  const expected: Column<LivePlayer> = {
    title: 'xPts',
    cell: (row) => shown(row.expectedPoints, row, 1),
    align: 'right',
  };
  const lines = table(team.players, [
    { title: 'Player', cell: label },
    { title: 'Club', cell: ({ club }) => club },
    { title: 'Status', cell: ({ status }) => words.STATUS_WORDS[status] },
    { title: 'Mins', cell: ({ minutes }) => minutes },
    { title: 'Pts', cell: (row) => shown(row.points, row, 0), align: 'right' },
    ...(isOpen ? [expected] : []),
    { title: 'From', cell: () => '' },
  ]).split('\n');
  const indent = lines[0].replace(/\p{Cc}\[\d+m/gu, '').indexOf('From');
  const rows = team.players.map((player, place) => withNote(lines[place + 1], words.describeSources(player), indent));
  const starters = team.players.filter(({ bench }) => !bench).length;
  return [
    [lines[0], ...rows.toSpliced(starters, 0, colour.dim('  Bench'))].join('\n'),
    rulings.length > 0 && section('What the rules will do', ...rulings.map(paragraph)),
  ];
}

/** A table's row with a note after it, which wraps within its own column. */
function withNote(row: string, note: string, indent: number): string {
  const lines = wrapped(note, NOTE_WIDTH).split('\n');
  return lines.map((line, index) => ((index === 0 ? row : '').padEnd(indent) + line).trimEnd()).join('\n');
}

function matchesTable(matches: readonly LiveMatch[]): string {
  const when = ({ state, minute, kickoff }: LiveMatch): string => {
    if (state === 'toCome') return kickoff === null ? 'No date' : localTime(kickoff);
    return state === 'over' ? 'Full time' : `${minute}'`;
  };
  return section('Matches', ...matches.map((match) => `  ${words.scoreline(match).padEnd(13)}  ${when(match)}`));
}

function leagueSections(league: LiveLeague, report: LiveReport): (string | false)[] {
  const { name, entries, you, ownership, helping, hurting } = league;
  const shown = entries.filter((standing, index) => index < ROWS.table || standing.you);
  const short = (text: string): string => (text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME - 1)}…` : text);
  const place = words.describePlace(league, report);
  const outlook: Column<LiveStanding>[] = [
    { title: 'Left', cell: ({ toPlay }) => toPlay },
    { title: 'xPts', cell: ({ expectedPoints }) => fixed(expectedPoints, 0), align: 'right' },
    { title: 'Tops GW', cell: ({ topChance }) => chance(topChance), align: 'right' },
  ];
  const swings = (heading: string, rows: readonly LiveOwnership[]): string | false =>
    rows.length > 0 && titledTable(heading, rows, ownershipColumns('EO', percent, you !== null));
  return [
    section(
      name,
      place !== '' && paragraph(place),
      table(shown, [
        { title: '#', cell: ({ rank }) => rank },
        { title: '', cell: ({ movement }) => words.describeMovement(movement) },
        { title: 'Team', cell: (row) => (row.you ? colour.bold(`${short(row.name)} (you)`) : short(row.name)) },
        { title: 'GW', cell: ({ points }) => points },
        { title: 'Hit', cell: ({ hitPoints }) => (hitPoints > 0 ? -hitPoints : '') },
        { title: 'Total', cell: ({ total }) => total },
        { title: 'Captain', cell: ({ captain }) => captain?.name ?? '' },
        { title: 'Chip', cell: ({ chip }) => chip?.toUpperCase() ?? '' },
        ...(words.isOver(report) ? [] : outlook),
      ]),
      shown.length < entries.length && `  --csv lists all ${entries.length}.`,
    ),
    swings('Helping you', helping),
    swings('Hurting you', hurting),
    swings('Effective ownership', ownership.slice(0, ROWS.owned)),
  ];
}

function ownershipColumns(
  theirs: string,
  weight: (times: number) => string,
  withYou: boolean,
): Column<LiveOwnership>[] {
  const yours: Column<LiveOwnership>[] = [
    { title: 'Yours', cell: (row) => weight(row.yours), align: 'right' },
    { title: 'Swing', cell: ({ swing }) => signed(swing) },
  ];
  return [
    { title: 'Player', cell: ({ name }) => name },
    { title: 'Club', cell: ({ club }) => club },
    { title: 'Status', cell: ({ status }) => words.STATUS_WORDS[status] },
    { title: 'Pts', cell: ({ points }) => points },
    { title: theirs, cell: ({ effective }) => weight(effective), align: 'right' },
    ...(withYou ? yours : []),
  ];
}

function headToHeadSection({ name, match, note }: LiveHeadToHead, report: LiveReport): string {
  if (!match) return section(name, paragraph(note ?? ''));
  const { opponent, differences } = match;
  const columns = ownershipColumns('Theirs', (times) => (times > 0 ? `×${times}` : '-'), true);
  return section(
    `${name}: against ${opponent.name}`,
    paragraph(sentences(words.describeDuel(match, report), describeOpponent(opponent))),
    differences.length > 0 && table(differences, columns),
  );
}

function describeOpponent(opponent: NonNullable<LiveHeadToHead['match']>['opponent']): string {
  const { name, points, captain, chip, toPlay } = opponent;
  const parts = [
    counted(points, 'point'),
    words.describeHit(opponent),
    chip && words.chipName(chip),
    captain && `captain ${captain.name}`,
    toPlay > 0 && `${counted(toPlay, 'player')} left`,
  ];
  return `${name}: ${parts.filter(Boolean).join(', ')}.`;
}

/** Once a league is on show, the game's own leagues for clubs and countries are left out. */
function leaguesTable({ leagues, league, h2h }: LiveReport): string | false {
  const isChosen = league !== null || h2h !== null;
  const others = leagues.filter(({ id, kind }) => id !== (kind === 'h2h' ? h2h : league)?.id);
  const ownFirst = [...others.filter((each) => each.private), ...others.filter((each) => !each.private && !isChosen)];
  return (
    ownFirst.length > 0 &&
    titledTable(isChosen ? 'Your other leagues' : 'Your leagues', ownFirst, [
      { title: 'League', cell: ({ name }) => name },
      { title: 'Teams', cell: ({ size }) => size?.toLocaleString('en-GB') ?? '' },
      { title: 'Add', cell: ({ id, kind }) => `--${kind === 'h2h' ? 'h2h' : 'league'} ${id}` },
    ])
  );
}
