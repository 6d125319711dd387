import { demoF1, demoF1Team } from '../../demo/f1.ts';
import { InputError } from '../../errors.ts';
import { advise } from '../../f1/advise.ts';
import type { BlendSettings } from '../../f1/forecast/settings.ts';
import { marketOf, nextRace } from '../../f1/snapshot.ts';
import { readTeamFile, saveTeamFile } from '../../f1/team-file.ts';
import type { Context } from '../context.ts';
import type { Views } from '../printer.ts';
import { forecastOptions } from './blend-options.ts';
import { adviceViews } from './plan-views.ts';
import { loadSnapshot } from './session.ts';

export interface AdviseFlags extends BlendSettings {
  readonly team?: string;
  readonly top?: number;
  readonly save?: boolean;
}

export async function runAdvise(context: Context, flags: AdviseFlags): Promise<void> {
  const { team: path, top, save } = flags;
  if (path === undefined && (save || !context.demo)) {
    throw new InputError('--team: name your team file, or run "pitchwall f1 teams" for a first team.');
  }
  const snapshot = await loadSnapshot(context);
  // Between seasons that is the thing to say, whatever the file holds.
  nextRace(snapshot);
  const team = path === undefined ? demoF1Team() : await readTeamFile(path, marketOf(snapshot));
  const advice = advise(snapshot, team, { ...forecastOptions(context, flags), top });
  context.printer.print(adviceViews(advice));
  if (save && path !== undefined) {
    await saveTeamFile(path, advice.teamAfter);
    context.printer.note(`Saved to ${path}. Set free_transfers again before the next round.`);
  }
}

export async function demoAdviceViews(seed?: number): Promise<Views> {
  return adviceViews(advise(await demoF1(seed).snapshot(), demoF1Team(), { top: 3 }));
}
