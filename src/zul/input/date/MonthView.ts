import { attr, html, raw } from '../../../core/html.js';
import { formatDate } from '../../../format/dateFormat.js';
import { dateFormatter } from '../../../format/wallClock.js';
import { translate } from '../../../core/messages.js';
import { activeElement } from '../../../dom/focus.js';
import { createElement, setHtml } from '../../../dom/html.js';
import { logicalKey } from '../../behavior/listKeys.js';
import { addDays, addMonths } from '../../../format/days.js';
import { getWeekOfYear } from '../../../format/dates.js';
import { localizeDigits } from '../../../format/numberFormat.js';
import { type Level, LEVELS } from './levels.js';

export interface MonthViewOptions {
  /** The uuid of the widget, with which the ids of the parts start. */
  uuid: string;
  /** What a cell stands for. */
  level: keyof typeof LEVELS;
  /** Shows a column of week numbers, and hears of a click on one. */
  onWeekClick?: (week: number) => void;
  /** The day to open at while none is selected. By default it is today. */
  start?: string;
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
  minimalDays?: number;
}

/** Here 0 is Sunday. Some browsers have `getWeekInfo()`, some `weekInfo`, and with neither the week is ISO's. */
function weekOf(locale: string | undefined): Required<WeekInfo> {
  const resolved = new Intl.Locale(locale ?? dateFormatter(locale, {}).resolvedOptions().locale) as {
    getWeekInfo?(): WeekInfo;
    weekInfo?: WeekInfo;
  };
  const { firstDay = 1, minimalDays } = resolved.getWeekInfo?.() ?? resolved.weekInfo ?? {};
  // Newer browsers do not say how many days the first week needs. Most places with Monday follow ISO.
  return { firstDay: firstDay % 7, minimalDays: minimalDays ?? (firstDay === 1 ? 4 : 1) };
}

const SEARCHED_DAYS = 366;

const weekdayClassOf = (clock: Date): string => `z-calendar-${clock.getUTCDay() % 6 ? 'weekday' : 'weekend'}`;
const range = (length: number): number[] => [...Array(length).keys()];

/** A grid of days, months or years, under controls that turn it. Days are ISO text. */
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
  private readonly week: Required<WeekInfo>;
  private readonly level: Level;
  private selected?: string;
  /** The day that has, or would get, the focus. */
  private cursor: string;

  constructor(private readonly options: MonthViewOptions) {
    const { element, month, year, grid } = this;
    const { locale, today, todayLabel } = options;
    this.cursor = today;
    this.week = weekOf(locale);
    this.level = LEVELS[options.level];
    const { pageMonths, turns } = this.level;
    const monthButton = (months: number, label: string, side: string): HTMLElement =>
      createElement('button', {
        type: 'button',
        id: `${options.uuid}-${side}`,
        className: `z-calendar-${side} z-calendar-icon z-icon-button z-icon-chevron-${side}`,
        ariaLabel: translate(label),
        onclick: () => this.moveTo(addMonths(this.cursor, months)),
      });
    Object.assign(month, { id: `${options.uuid}-tm`, className: 'z-calendar-text z-calendar-title' });
    Object.assign(year, { id: `${options.uuid}-ty`, className: 'z-calendar-text' });
    grid.id = `${options.uuid}-mid`;
    if (options.level !== 'day') grid.classList.add(`z-calendar-${options.level}`);
    for (const index of range(12))
      month.add(new Option(formatDate(addMonths('2024-01-01', index), 'LLLL', locale)));
    month.onchange = () =>
      this.moveTo(addMonths(this.cursor, month.selectedIndex + 1 - Number(this.cursor.slice(5, 7))));
    year.onchange = () => {
      // A year that is not valid is replaced by the cursor's.
      const years = year.value && year.validity.valid ? year.valueAsNumber - parseInt(this.cursor) : 0;
      this.moveTo(addMonths(this.cursor, years * 12));
    };
    grid.onclick = ({ target }) => {
      const { day, week } = (target as HTMLElement).dataset;
      if (week && !this.isDisabled()) options.onWeekClick?.(Number(week));
      else this.pick(day);
    };
    element.onkeydown = (event) => this.onKey(event);
    element.append(
      createElement(
        'div',
        { className: 'z-calendar-header' },
        monthButton(-pageMonths, turns[0], 'left'),
        ...(options.level === 'day' ? [month] : []),
        year,
        monthButton(pageMonths, turns[1], 'right'),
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

  /** The start, or else the nearest day that can be picked, among the bounds and the days within a year. */
  private nearestAllowedDay(): string {
    const { options } = this;
    const today = options.start ?? options.today;
    if (options.isAllowed(today)) return today;
    const distance = (day: string): number => Math.abs(Date.parse(day) - Date.parse(today));
    const around = range(2 * SEARCHED_DAYS + 1).map((index) => addDays(today, index - SEARCHED_DAYS));
    const candidates = [...around, ...options.bounds].sort((a, b) => distance(a) - distance(b));
    return candidates.find((day) => options.isAllowed(day)) ?? today;
  }

  /** A disabled fieldset disables the native controls, but not the cells. */
  private isDisabled(): boolean {
    return this.year.matches(':disabled');
  }

  private pick(day: string | undefined): void {
    if (this.isDisabled()) return;
    const picked = day && this.firstAllowedIn(day);
    if (picked) this.options.onPick(picked);
  }

  /** The day that the cell around `day` gives: its first, or if that is ruled out, a bound or today within it. */
  private firstAllowedIn(day: string): string | undefined {
    const { options } = this;
    const key = day.slice(0, this.level.cellKey);
    const first = key + '0000-01-01'.slice(key.length);
    const others = key === day ? [] : [...options.bounds, options.today, addDays(options.today, 1)];
    const candidates = [first, ...others.filter((other) => other.startsWith(key)).sort()];
    return candidates.find((candidate) => options.isAllowed(candidate));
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
    const { level } = this;
    const months = Math.max(level.pageMonths, event.shiftKey ? 12 : 1);
    const column =
      [...this.grid.querySelectorAll<HTMLElement>('td')].indexOf(this.cursorCell()) % level.columns;
    const next = {
      ArrowLeft: level.move(cursor, -1),
      ArrowRight: level.move(cursor, 1),
      ArrowUp: level.move(cursor, -level.columns),
      ArrowDown: level.move(cursor, level.columns),
      Home: level.move(cursor, -column),
      End: level.move(cursor, level.columns - 1 - column),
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
    // These are the defaults too, or the reset of a form around the calendar would change them.
    const monthIndex = Number(cursor.slice(5, 7)) - 1;
    for (const option of this.month.options) option.defaultSelected = option.index === monthIndex;
    this.month.selectedIndex = monthIndex;
    this.year.defaultValue = `${parseInt(cursor)}`;
    this.year.value = this.year.defaultValue;
    grid.ariaLabel = formatDate(cursor, this.level.formats[2], locale);
    this.fillCells();
    if (hadFocus) this.cursorCell().focus();
  }

  /** The cells are reused, because removing the focused one would count as leaving the field. */
  private fillCells(): void {
    const cellAt = (index: number): Date => this.level.cellAt(this.cursor, index, this.week.firstDay);
    this.grid.querySelectorAll('td').forEach((cell, index) => this.fillCell(cell, cellAt(index)));
    this.grid.querySelectorAll<HTMLElement>('[scope=row]').forEach((head, row) => {
      const clock = cellAt(row * 7);
      const { firstDay, minimalDays } = this.week;
      const week = getWeekOfYear(
        clock.getUTCFullYear(),
        clock.getUTCMonth(),
        clock.getUTCDate(),
        firstDay,
        minimalDays,
      );
      head.dataset.week = `${week}`;
      head.textContent = localizeDigits(`${week}`, this.options.locale);
    });
  }

  private drawEmptyGrid(): void {
    const { uuid, level, onWeekClick } = this.options;
    const { columns, rows } = this.level;
    const hasWeeks = level === 'day' && !!onWeekClick;
    const rowHead = raw(hasWeeks ? '<th scope="row" class="z-calendar-weekofyear"></th>' : '');
    const body = range(rows).map((row) => {
      const cells = range(columns).map((column) => html`<td id="${uuid}-w${row}-p${column}"></td>`);
      return html`<tr id="${uuid}-w${row}">${rowHead}${raw(cells.join(''))}</tr>`;
    });
    const head = level === 'day' ? this.drawWeekdays(hasWeeks) : '';
    setHtml(this.grid, html`${raw(head)}<tbody>${raw(body.join(''))}</tbody>`);
  }

  private drawWeekdays(hasWeeks: boolean): string {
    const sunday = '2024-01-07';
    const name = (day: string, weekday: 'long' | 'short' | 'narrow'): string =>
      dateFormatter(this.options.locale, { weekday }).format(new Date(day));
    const width = name(sunday, 'short').length > 4 ? 'narrow' : 'short';
    const heads = range(7).map((index) => {
      const day = addDays(sunday, this.week.firstDay + index);
      return html`<th scope="col" class="${weekdayClassOf(new Date(day))}"${attr('abbr', name(day, 'long'))}>${name(day, width)}</th>`;
    });
    if (hasWeeks) heads.unshift(html`<th scope="col" class="z-calendar-weekofyear">${translate('Wk')}</th>`);
    return html`<thead><tr>${raw(heads.join(''))}</tr></thead>`;
  }

  private fillCell(cell: HTMLElement, clock: Date): void {
    const { locale, today, level } = this.options;
    const [textFormat, nameFormat] = this.level.formats;
    const day = clock.toISOString().slice(0, 10);
    const exists = clock.getUTCFullYear() > 0 && clock.getUTCFullYear() < 10_000;
    const holds = (other = ''): boolean => exists && other.startsWith(day.slice(0, this.level.cellKey));
    const isSelected = holds(this.selected);
    const isDisabled = !exists || !this.firstAllowedIn(day);
    const states = {
      selected: isSelected,
      disabled: isDisabled,
      outside: level === 'day' && !day.startsWith(this.cursor.slice(0, 8)),
    };
    cell.className = level === 'day' ? `z-calendar-cell ${weekdayClassOf(clock)}` : 'z-calendar-cell';
    for (const [state, applies] of Object.entries(states))
      cell.classList.toggle(`z-calendar-${state}`, applies);
    cell.dataset.day = exists ? day : '';
    cell.textContent = exists ? formatDate(day, textFormat, locale) : '';
    cell.tabIndex = holds(this.cursor) ? 0 : -1;
    cell.ariaLabel = exists ? formatDate(day, nameFormat, locale) : null;
    cell.ariaSelected = `${isSelected}`;
    cell.ariaDisabled = `${isDisabled}`;
    cell.ariaCurrent = holds(today) ? 'date' : null;
  }
}
