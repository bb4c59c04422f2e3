import { describe, messageOf, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { isRecord } from '../core/values.js';
import { checkSpec, type Spec } from '../protocol/spec.js';
import { setDataProps } from './dataProps.js';
import { chosenUuid, createWithUuid, isTaken, randomUuid } from './ids.js';
import { spaceOwner } from './idSpace.js';
import { requireWidgetClass } from './registry.js';
import { type PageSpec, setSpecEvents } from './specEvents.js';
import { appendNew } from './tree.js';
import type { Widget } from './Widget.js';
import { widgetByUuid } from './widgetIndex.js';

/** Such as `window$form > children[2] button`. A long path is cut in the middle. */
function describePath(specs: unknown[], positions: number[]): string {
  const steps = specs.map((spec, level) => {
    const { type, id } = isRecord(spec) ? spec : ({} as Partial<Spec>);
    const name = (typeof type === 'string' ? type : 'spec') + (typeof id === 'string' ? `$${id}` : '');
    return level ? `children[${positions[level]}] ${name}` : name;
  });
  if (steps.length > 8) steps.splice(3, steps.length - 7, '…');
  return steps.join(' > ');
}

/**
 * Makes the widgets of a spec, undrawn and in no tree. An error names the path to the faulty spec.
 * `destination` is the parent that the tree is meant for, which ID generators may consult.
 */
export function buildWidget(rootSpec: PageSpec, destination?: Widget): Widget {
  const path: unknown[] = [];
  const positions: number[] = [];
  const uuids = new Set<string>();
  let count = 0;

  const uuidFor = (spec: Spec, parent: Widget | undefined): string => {
    const uuid = spec.uuid ?? chosenUuid(spec, parent ?? destination, uuids);
    if (uuid == null) return randomUuid();
    if (uuids.has(uuid)) throw new ZkError(`the uuid ${describe(uuid)} is used twice`);
    // A clash with another widget is checked on insertion, because the new tree may be about to replace that widget.
    if (!widgetByUuid(uuid) && isTaken(uuid, uuids))
      throw new ZkError(`the uuid ${describe(uuid)} is the id of another element`);
    uuids.add(uuid);
    return uuid;
  };

  // IDs that have no space owner above them in this tree are checked against each other here.
  const outerIds = new Set<string>();
  const claimOuterId = (id: string): void => {
    if (outerIds.has(id)) throw new ZkError(`the id ${describe(id)} is already used in this ID space`);
    outerIds.add(id);
  };

  const build = (spec: PageSpec, parent: Widget | undefined, position: number): Widget => {
    positions[path.length] = position;
    path.push(spec);
    count++;
    checkLimit('treeDepth', path.length);
    checkLimit('widgets', count);
    checkSpec(spec);
    const widget = createWithUuid(requireWidgetClass(spec.type), uuidFor(spec, parent));
    widget.inServer = true;
    widget.spec_ = spec;
    if (spec.id) {
      widget.setId(spec.id);
      if (!spaceOwner(parent)) claimOuterId(spec.id);
    }
    if (spec.binder) widget.isBinderRoot_ = true;
    if (spec.on) setSpecEvents(widget, spec.on);
    if (spec.attrs) widget.setDomExtraAttrs(spec.attrs);
    if (spec.props) setDataProps(widget, spec.props);
    if (parent) appendNew(parent, widget);
    let index = 0;
    if (spec.children) for (const child of spec.children) build(child, widget, index++);
    path.pop();
    return widget;
  };

  try {
    return build(rootSpec, undefined, 0);
  } catch (cause) {
    throw new ZkError(`${describePath(path, positions)}: ${messageOf(cause)}`, { cause });
  }
}
