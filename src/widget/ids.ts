import { randomId } from '../core/randomId.js';
import type { Spec } from '../protocol/spec.js';
import type { Widget } from './Widget.js';
import { widgetByUuid } from './widgetIndex.js';

/** Chooses the ids that specs leave open. Where it gives nothing, the id is a random one. */
export interface IdGenerator {
  /** `isTaken` tells whether the page has that id already. */
  nextUuid?(spec: Spec, parent: Widget | undefined, isTaken: (uuid: string) => boolean): string | undefined;
  /** A backend knows a client by this id, so keep it unguessable outside tests. */
  nextDesktopId?(): string | undefined;
}

let generator: IdGenerator | undefined;
let randomPrefix: string | undefined;
let randomUuidCount = 0;
let clientUuidCount = 0;
/** The uuid that `createWithUuid` passes to the constructor that it is calling. */
let reservedUuid: string | undefined;

/** Null brings back the random ids. */
export function setIdGenerator(next: IdGenerator | null | undefined): void {
  generator = next ?? undefined;
}

export const idGenerators = {
  /** `zk_comp_0`, `zk_comp_1` and so on, in the order of creation. */
  static(): IdGenerator {
    let count = 0;
    return { nextUuid: () => `zk_comp_${count++}` };
  },

  /** The component's ID where that is free, else one made from its parent's. Other trees do not affect it. */
  idFirst: (): IdGenerator => ({
    nextUuid({ id, type }, parent, isTaken) {
      const name = (id || type).replace(/\W/g, '_');
      if (id && !isTaken(name)) return name;
      const stem = parent?.isComponent_ ? `${parent.uuid}_${name}` : name;
      if (id && !isTaken(stem)) return stem;
      let position = parent?.nChildren ?? 0;
      while (isTaken(stem + position)) position++;
      return stem + position;
    },
  }),
};

export function randomUuid(): string {
  randomPrefix ??= `z${randomId(5)}`;
  return randomPrefix + (randomUuidCount++).toString(36);
}

/** Whether a mounted widget or an element has this id, or the tree being built has `claimed` it. */
export function isTaken(uuid: string, claimed: ReadonlySet<string>): boolean {
  return claimed.has(uuid) || !!widgetByUuid(uuid) || !!globalThis.document?.getElementById(uuid);
}

/** The uuid from the application's generator. Undefined if there is no generator, or it leaves the choice open. */
export function chosenUuid(
  spec: Spec,
  parent: Widget | undefined,
  claimed: ReadonlySet<string>,
): string | undefined {
  return generator?.nextUuid?.(spec, parent, (uuid) => isTaken(uuid, claimed));
}

export function nextDesktopId(): string {
  return generator?.nextDesktopId?.() ?? `z_${randomId(26)}`;
}

/** Creates a widget that has its uuid from the start, so that its constructor sees the right one. */
export function createWithUuid<W>(widgetClass: new () => W, uuid: string): W {
  reservedUuid = uuid;
  try {
    return new widgetClass();
  } finally {
    reservedUuid = undefined;
  }
}

/** The uuid of the widget being constructed. */
export function takeUuid(): string {
  const uuid = reservedUuid ?? `_z_${clientUuidCount++}`;
  reservedUuid = undefined;
  return uuid;
}
