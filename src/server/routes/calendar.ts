import { PitchwallError } from '../../errors.ts';
import { toCalendar } from '../../watch/calendar.ts';
import { type Api, JOB_FAILURES, route, scope } from './route.ts';

export function addCalendarRoute(api: Api): void {
  const read = route('get', '/calendar.ics', "Both games' coming deadlines, with reminders", {
    request: { query: scope },
    responses: {
      200: { description: 'An iCalendar file', content: { 'text/calendar': { schema: { type: 'string' } } } },
      ...JOB_FAILURES,
    },
  });
  api.openapi(read, async (context) => {
    const { workspace } = context.var;
    const games = await Promise.all([workspace.run('fpl/deadlines', {}), workspace.run('f1/deadlines', {})]);
    const deadlines = games.flatMap((game) => game.deadlines);
    if (deadlines.length === 0) throw new PitchwallError("No deadline to come is stored. Fetch a game's data first.");
    return context.body(toCalendar(deadlines), 200, {
      'Content-Type': 'text/calendar; charset=utf-8',
      'Content-Disposition': 'attachment; filename="pitchwall.ics"',
    });
  });
}
