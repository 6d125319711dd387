import { demoF1, demoF1Team } from '../../demo/f1.ts';
import { InputError, PitchwallError } from '../../errors.ts';
import { type Advice, advise, adviseTeams } from '../../f1/advice/advise.ts';
import { checkConfidenceModel, confidenceOf } from '../../f1/advice/confidence.ts';
import { lockedRace, marketOf, nextRace } from '../../f1/data/snapshot.ts';
import { chipNamed } from '../../f1/rules/chips.ts';
import { findAsset, readTeams, saveTeamFile } from '../../f1/team/file.ts';
import type { NamedTransfer } from '../../f1/team/types.ts';
import { type ConfidenceFlags, scenarioOptions } from '../confidence.ts';
import type { Context } from '../context.ts';
import { wrapped } from '../format.ts';
import type { Views } from '../printer.ts';
import { adviceViews, type TestedAdvice } from './advice-views.ts';
import { type ForecastFlags, forecastOptions } from './blend-options.ts';
import { loadSnapshot, whatIfOf } from './session.ts';
import type { WhatIfFlags } from './what-if-options.ts';

export interface AdviseFlags extends ForecastFlags, ConfidenceFlags, WhatIfFlags {
  readonly try?: readonly NamedTransfer[];
  readonly team?: string;
  readonly top?: number;
  readonly save?: boolean;
  readonly full?: boolean;
  readonly lock?: readonly string[];
  readonly ban?: readonly string[];
  readonly chipsUsed?: readonly string[];
  readonly chips: boolean;
  readonly play?: string;
}

export async function runAdvise(context: Context, flags: AdviseFlags): Promise<void> {
  const { team: path, top, save, chips } = flags;
  if (path === undefined && (save || !context.demo)) {
    throw new InputError('team', 'no team file is named', 'Name yours, or run "pitchwall f1 teams" for a first team.');
  }
  const used = flags.chipsUsed?.map((chip) => chipNamed(chip, '--chips-used')) ?? [];
  const play = flags.play === undefined ? undefined : chipNamed(flags.play, '--play');
  const scenarios = scenarioOptions(context, flags);
  if (scenarios) checkConfidenceModel(context.model);
  const snapshot = await loadSnapshot(context);
  // Between seasons that is the thing to say, whatever the file holds.
  const { round } = lockedRace(snapshot) ?? nextRace(snapshot);
  const market = marketOf(snapshot);
  if (save && market.round !== round) {
    throw new PitchwallError(`--save: round ${round}'s prices are not stored, so the bank would be wrong. Save later.`);
  }
  const teams = (path === undefined ? [demoF1Team()] : await readTeams(path, market)).map((team) => ({
    ...team,
    chipsUsed: [...new Set([...(team.chipsUsed ?? []), ...used])],
  }));
  const locks = flags.lock?.map((typed) => findAsset(typed, market, '--lock').id);
  const bans = flags.ban?.map((typed) => findAsset(typed, market, '--ban').id);
  const options = { ...forecastOptions(context, flags), whatIf: whatIfOf(snapshot, flags) };
  const advices = adviseTeams(snapshot, teams, { ...options, top, locks, bans, chips, play, try: flags.try });
  const tested: TestedAdvice[] = [];
  for (const advice of advices) {
    tested.push({ ...advice, confidence: scenarios && (await confidenceOf(snapshot, advice, scenarios)) });
  }
  context.printer.print(adviceViews(tested, snapshot.asOf, flags.full));
  if (save && path !== undefined) {
    const teamsAfter = advices.map((advice) => (advice.tried ?? advice).teamAfter);
    await saveTeamFile(path, teamsAfter);
    context.printer.note(
      `Saved ${flags.try ? 'your move ' : ''}to ${path}.\n${wrapped(whatWasSaved(advices[0], round))}`,
    );
  }
}

export async function demoAdviceViews(seed?: number): Promise<Views> {
  const snapshot = await demoF1(seed).snapshot();
  return adviceViews([advise(snapshot, demoF1Team(), { top: 3 })], snapshot.asOf);
}

function whatWasSaved({ isUnderWay }: Advice, round: number): string {
  return isUnderWay
    ? `Round ${round} is under way, so only chips are recorded. Save again once the new prices are out.`
    : `free_transfers is now that of round ${round + 1}; until round ${round} locks, those left under "saved" count.`;
}
