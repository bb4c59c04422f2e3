// ZK's date fields hold instants; ours hold a wall clock in the field's time zone.
import { toWallClock } from '../format/wallClock.js';
import { toText } from '../core/values.js';
import type { Widget } from '../widget/Widget.js';

const DAY = 86_400_000;

/** The last value of each date field. It supplies the parts that the field's format hides, such as the seconds. */
export const instants = new WeakMap<Widget, Date | null>();

/** The instant at which the zone's clocks show `clock`. As in Java, a repeated time is the earlier, and a skipped one moves on. */
export function toInstant(clock: Date, zone: string | undefined): Date {
  const offsetAt = (time: number): number => +toWallClock(time, zone) - time;
  // The two candidates use the offsets of the day before and the day after, which differ around a clock change.
  const early = +clock - offsetAt(+clock - DAY);
  const late = +clock - offsetAt(+clock + DAY);
  const fits = (time: number): boolean => time + offsetAt(time) === +clock;
  return new Date(fits(early) || !fits(late) ? early : late);
}

/** The instant for a value that the user has entered in a date field. */
export function enteredInstant(field: Widget, entered: string): Date {
  const zone = toText(field.get('timeZone')) || undefined;
  const old = instants.get(field);
  // A timebox that has had no value gives a time alone, which is meant for today.
  const today = toWallClock(Date.now(), zone).toISOString().slice(0, 'yyyy-MM-ddT'.length);
  const dated = /^\d\d:/.test(entered) ? today + entered : entered;
  // The first 16 characters of ISO text end with the minutes.
  const shown = /s/.test(toText(field.get('format'))) ? dated : dated.slice(0, 16);
  const hidden = (old ? toWallClock(old, zone) : new Date(0)).toISOString().slice(shown.length, -1);
  const instant = toInstant(toWallClock(shown + hidden), zone);
  instants.set(field, instant);
  return instant;
}

/** People write Java's week year `Y` for the year, which it is on all but a few days. */
export function withPlainYear(format: string): string {
  return format.replace(/'[^']*'|Y+/g, (part) => (part.startsWith('Y') ? part.toLowerCase() : part));
}
