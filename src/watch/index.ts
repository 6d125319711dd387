/** Alerts and a calendar for both games: `watch` keeps running, `watchOnce` makes one pass, `toCalendar` writes a file. */

export { InputError, PitchwallError } from '../errors.ts';
export { type CalendarOptions, toCalendar } from './calendar.ts';
export { type Deadline, f1Deadlines, fplDeadlines, type Game } from './deadlines.ts';
export type { NotifyFormat } from './notify/address.ts';
export type { PassReport } from './pass.ts';
export type { Alert, AlertKind, Clock, WatchOptions } from './types.ts';
export { watch, watchOnce } from './watch.ts';
