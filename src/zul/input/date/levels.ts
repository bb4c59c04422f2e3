// The three kinds of grid in a calendar: of days, of months and of years. A cell is known by its first day.
import { addDays, addMonths } from '../../../format/days.js';

export interface Level {
  columns: number;
  rows: number;
  /** The length of the ISO text that all the days of one cell share. */
  cellKey: number;
  /** How far the arrow buttons and the page keys go. */
  pageMonths: number;
  /** The English names of the arrow buttons. */
  turns: [previous: string, next: string];
  /** The date formats of a cell's text, a cell's name and the grid's name. */
  formats: [text: string, name: string, title: string];
  /** The start of the cell at `index`, in the grid around the cursor. Its year may be out of range. */
  cellAt(cursor: string, index: number, firstDayOfWeek: number): Date;
  /** The day that is so many cells away. */
  move(day: string, cells: number): string;
}

const DAY_MS = 86_400_000;

function firstOf(year: number, month: number): Date {
  const clock = new Date(0);
  clock.setUTCFullYear(year, month);
  return clock;
}

export const LEVELS = {
  day: {
    columns: 7,
    rows: 6,
    cellKey: 10,
    pageMonths: 1,
    turns: ['Previous month', 'Next month'],
    formats: ['d', 'full', 'LLLL y'],
    cellAt(cursor, index, firstDayOfWeek) {
      const first = new Date(`${cursor.slice(0, 8)}01`);
      const daysBeforeFirst = (first.getUTCDay() - firstDayOfWeek + 7) % 7;
      return new Date(Number(first) + (index - daysBeforeFirst) * DAY_MS);
    },
    move: addDays,
  },
  month: {
    columns: 4,
    rows: 3,
    cellKey: 7,
    pageMonths: 12,
    turns: ['Previous year', 'Next year'],
    formats: ['LLL', 'LLL y', 'y'],
    cellAt: (cursor, index) => firstOf(parseInt(cursor), index),
    move: addMonths,
  },
  year: {
    columns: 4,
    rows: 3,
    cellKey: 4,
    pageMonths: 144,
    turns: ['Earlier years', 'Later years'],
    formats: ['y', 'y', 'y'],
    cellAt: (cursor, index) => firstOf(Math.floor(parseInt(cursor) / 12) * 12 + index, 0),
    move: (day, cells) => addMonths(day, cells * 12),
  },
} satisfies Record<string, Level>;
