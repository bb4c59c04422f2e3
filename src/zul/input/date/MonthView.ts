import { attr, html, raw } from '../../../core/html.js';
import { formatDate } from '../../../format/dateFormat.js';
import { dateFormatter } from '../../../format/wallClock.js';
import { translate } from '../../../core/messages.js';
import { activeElement } from '../../../dom/focus.js';
import { createElement, setHtml } from '../../../dom/html.js';
import { logicalKey } from '../../behavior/listKeys.js';
import { addDays, addMonths, startOfWeek } from '../../../format/days.js';

export interface MonthViewOptions {
  locale: string | undefined;
  today: string;
  /** The label of a button that picks today. With none there is no button. */
  todayLabel: string;
  /** The days at which a stretch of allowed days is known to start or end. */
  bounds: string[];
  isAllowed(day: string): boolean;
  onPick(day: string): void;
}

interface WeekInfo {
  firstDay: number;
}

/** 0 is Sunday. Some browsers have `getWeekInfo()`, some `weekInfo`, and with neither it is Monday. */
function firstDayOfWeek(locale: string | undefined): number {
  const resolved = new Intl.Locale(locale ?? dateFormatter(locale, {}).resolvedOptions().locale) as {
    getWeekInfo?(): WeekInfo;
    weekInfo?: WeekInfo;
  };
  return ((resolved.getWeekInfo?.() ?? resolved.weekInfo)?.firstDay ?? 1) % 7;
}

const DAY_MS = 86_400_000;
const SEARCHED_DAYS = 366;

const range = (length: number): number[] => [...Array(length).keys()];

/** One month as a grid of days, under controls that change the month. Days are ISO text. */
export class MonthView {
  readonly element = createElement('div', { className: 'z-calendar-view' });
  private readonly month = createElement('select', { ariaLabel: translate('Month') });
  private readonly year = createElement('input', {
    ariaLabel: translate('Year'),
    type: 'number',
    min: '1',
    max: '9999',
  });
  private readonly grid = createElement('table', { className: 'z-calendar-body', role: 'grid' });
  private readonly firstDay: number;
  private selected?: string;
  /** The day that has, or would get, the focus. */
  private cursor: string;

  constructor(private readonly options: MonthViewOptions) {
    const { element, month, year, grid } = this;
    const { locale, today, todayLabel } = options;
    this.cursor = today;
    this.firstDay = firstDayOfWeek(locale);
    const monthButton = (months: number, label: string, side: string): HTMLElement =>
      createElement('button', {
        type: 'button',
        className: `z-calendar-${side} z-icon-button z-icon-chevron-${side}`,
        ariaLabel: translate(label),
        onclick: () => this.moveTo(addMonths(this.cursor, months)),
      });
    for (const index of range(12))
      month.add(new Option(formatDate(addMonths('2024-01-01', index), 'LLLL', locale)));
    month.onchange = () =>
      this.moveTo(addMonths(this.cursor, month.selectedIndex + 1 - Number(this.cursor.slice(5, 7))));
    year.onchange = () => {
      // A year that is not valid is replaced by the cursor's.
      const years = year.value && year.validity.valid ? year.valueAsNumber - parseInt(this.cursor) : 0;
      this.moveTo(addMonths(this.cursor, years * 12));
    };
    grid.onclick = ({ target }) => this.pick((target as HTMLElement).dataset.day);
    element.onkeydown = (event) => this.onKey(event);
    element.append(
      createElement(
        'div',
        { className: 'z-calendar-header' },
        monthButton(-1, 'Previous month', 'left'),
        month,
        year,
        monthButton(1, 'Next month', 'right'),
      ),
      grid,
    );
    if (todayLabel) {
      const disabled = !options.isAllowed(today);
      element.append(
        createElement(
          'button',
          { type: 'button', className: 'z-calendar-today', disabled, onclick: () => this.pick(today) },
          todayLabel,
        ),
      );
    }
  }

  /** Marks a day as the selected one. If that is a change it shows its month, and otherwise the user keeps their place. */
  select(day: string | undefined): void {
    const isDrawn = this.grid.rows.length > 0;
    const isSame = day === this.selected;
    this.selected = day;
    if (isDrawn && isSame) this.fillCells();
    else this.moveTo(day ?? (isDrawn ? this.cursor : this.nearestAllowedDay()));
  }

  /** Goes to where the user was in the view that this one replaces, unless the selected day has changed since. */
  resume(old: MonthView | undefined): void {
    if (old && old.selected === this.selected) this.moveTo(old.cursor);
  }

  cursorCell(): HTMLElement {
    return this.grid.querySelector('[tabindex="0"]')!;
  }

  /** Today, or else the nearest day that can be picked, among the bounds and the days within a year. */
  private nearestAllowedDay(): string {
    const { options } = this;
    const { today } = options;
    if (options.isAllowed(today)) return today;
    const distance = (day: string): number => Math.abs(Date.parse(day) - Date.parse(today));
    const around = range(2 * SEARCHED_DAYS + 1).map((index) => addDays(today, index - SEARCHED_DAYS));
    const candidates = [...around, ...options.bounds].sort((a, b) => distance(a) - distance(b));
    return candidates.find((day) => options.isAllowed(day)) ?? today;
  }

  /** A disabled fieldset disables the native controls, but not the cells. */
  private isDisabled(): boolean {
    return this.month.matches(':disabled');
  }

  private pick(day: string | undefined): void {
    if (this.isDisabled()) return;
    if (day && this.options.isAllowed(day)) this.options.onPick(day);
  }

  private onKey(event: KeyboardEvent): void {
    if (this.isDisabled()) return;
    const { cursor } = this;
    const key = logicalKey(event);
    // Enter in the calendar must not fire `onOK` on the widgets around it.
    if (key === 'Enter') event.stopPropagation();
    if (key === 'Enter' && event.target === this.year) {
      event.preventDefault();
      // Leaving the field applies the year, which draws new cells.
      this.year.blur();
      this.cursorCell().focus();
    }
    if (!this.grid.contains(event.target as Node) || event.altKey || event.ctrlKey || event.metaKey) return;
    const months = event.shiftKey ? 12 : 1;
    const weekStart = startOfWeek(cursor, this.firstDay);
    const next = {
      ArrowLeft: addDays(cursor, -1),
      ArrowRight: addDays(cursor, 1),
      ArrowUp: addDays(cursor, -7),
      ArrowDown: addDays(cursor, 7),
      Home: weekStart,
      End: addDays(weekStart, 6),
      PageUp: addMonths(cursor, -months),
      PageDown: addMonths(cursor, months),
    }[key];
    if (next) this.moveTo(next);
    else if (key === 'Enter' || key === ' ') this.pick(cursor);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private moveTo(cursor: string): void {
    const { grid } = this;
    const { locale } = this.options;
    const hadFocus = grid.contains(activeElement());
    if (!grid.rows.length) this.drawEmptyGrid();
    this.cursor = cursor;
    this.month.selectedIndex = Number(cursor.slice(5, 7)) - 1;
    this.year.valueAsNumber = parseInt(cursor);
    grid.ariaLabel = formatDate(cursor, 'LLLL y', locale);
    this.fillCells();
    if (hadFocus) this.cursorCell().focus();
  }

  /** The cells are reused, because removing the focused one would count as leaving the field. */
  private fillCells(): void {
    const first = new Date(`${this.cursor.slice(0, 8)}01`);
    const daysBeforeFirst = (first.getUTCDay() - this.firstDay + 7) % 7;
    this.grid.querySelectorAll('td').forEach((cell, index) => {
      const clock = new Date(Number(first) + (index - daysBeforeFirst) * DAY_MS);
      this.fillCell(cell, clock.toISOString().slice(0, 10), clock.getUTCFullYear());
    });
  }

  private drawEmptyGrid(): void {
    const sunday = '2024-01-07';
    const name = (day: string, weekday: 'long' | 'short' | 'narrow'): string =>
      dateFormatter(this.options.locale, { weekday }).format(new Date(day));
    const width = name(sunday, 'short').length > 4 ? 'narrow' : 'short';
    const heads = range(7).map((index) => {
      const day = addDays(sunday, this.firstDay + index);
      return html`<th scope="col"${attr('abbr', name(day, 'long'))}>${name(day, width)}</th>`;
    });
    const week = html`<tr>${raw('<td></td>'.repeat(7))}</tr>`;
    setHtml(
      this.grid,
      html`<thead><tr>${raw(heads.join(''))}</tr></thead><tbody>${raw(week.repeat(6))}</tbody>`,
    );
  }

  private fillCell(cell: HTMLElement, day: string, year: number): void {
    const { locale, today } = this.options;
    const exists = year > 0 && year < 10_000;
    const isSelected = day === this.selected;
    const isDisabled = !exists || !this.options.isAllowed(day);
    const states = {
      selected: isSelected,
      disabled: isDisabled,
      outside: !day.startsWith(this.cursor.slice(0, 8)),
    };
    cell.className = 'z-calendar-cell';
    for (const [state, applies] of Object.entries(states))
      cell.classList.toggle(`z-calendar-${state}`, applies);
    cell.dataset.day = exists ? day : '';
    cell.textContent = exists ? formatDate(day, 'd', locale) : '';
    cell.tabIndex = day === this.cursor ? 0 : -1;
    cell.ariaLabel = exists ? formatDate(day, 'full', locale) : null;
    cell.ariaSelected = `${isSelected}`;
    cell.ariaDisabled = `${isDisabled}`;
    cell.ariaCurrent = day === today ? 'date' : null;
  }
}
