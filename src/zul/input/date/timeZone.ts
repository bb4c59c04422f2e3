import { toText } from '../../../core/values.js';
import { toWallClock } from '../../../format/wallClock.js';
import { prop } from '../../../widget/props.js';
import { translate } from '../../../core/messages.js';
import { createElement } from '../../../dom/html.js';
import { listProp, membersOf } from '../../base/listProp.js';

/** A fixed zone as Java writes it, such as `GMT+8` or `UTC-03:30`. */
const JAVA_OFFSET = /^(?:GMT|UTC)([+-])(\d\d?):?(\d\d)?$/;

/** The zone as Intl takes it, in which a fixed one is `+08:00`. */
export function toTimeZone(given: unknown): string {
  const text = toText(given).trim();
  const [, sign, hours = '', minutes = '00'] = JAVA_OFFSET.exec(text) ?? [];
  const zone = sign ? `${sign}${hours.padStart(2, '0')}:${minutes}` : text;
  // Throws on an unknown zone.
  toWallClock(0, zone || undefined);
  return zone;
}

export const timeZoneProp = prop.of('', toTimeZone);

export const zonesProp = prop.of(listProp.initial, (given) => {
  const zones = listProp.convert(given);
  // Throws on an unknown zone.
  membersOf(zones).forEach(toTimeZone);
  return zones;
});

/** A list of zones, by the names that were given. The present one comes first if it is not among them. */
export function createZoneSelect(names: readonly string[], present: string): HTMLSelectElement {
  const isPresent = (name: string): boolean => toTimeZone(name) === present;
  const shown = names.some(isPresent) ? names : [present.replace(/^[+-]/, 'GMT$&'), ...names];
  const options = shown.map((name) => new Option(name, name, isPresent(name), isPresent(name)));
  return createElement('select', { ariaLabel: translate('Time zone') }, ...options);
}
