/** Midnight today; the present moment for true; for a date format, the time fields that it shows. */
export function today(fullOrFormat?: boolean | string): Date {
  const now = new Date();
  const shows = (letters: RegExp): boolean =>
    typeof fullOrFormat === 'string' ? letters.test(fullOrFormat) : !!fullOrFormat;
  if (!shows(/[HhKk]/)) now.setHours(0);
  if (!shows(/m/)) now.setMinutes(0);
  if (!shows(/s/)) now.setSeconds(0);
  if (!shows(/S/)) now.setMilliseconds(0);
  return now;
}

const DAY = 86_400_000;

/** The week's number. `month` counts from 0 and `firstDay` from Sunday; ISO weeks are `firstDay` 1, `minimalDays` 4. */
export function getWeekOfYear(
  year: number,
  month: number,
  date: number,
  firstDay = 0,
  minimalDays = 1,
): number {
  const day = new Date(Date.UTC(year, month, date));
  const weekStart = day.getTime() - ((day.getUTCDay() - firstDay + 7) % 7) * DAY;
  // A week belongs to the year that holds this day of it.
  const deciding = new Date(weekStart + (7 - minimalDays) * DAY);
  return Math.floor((deciding.getTime() - Date.UTC(deciding.getUTCFullYear(), 0, 1)) / (7 * DAY)) + 1;
}
