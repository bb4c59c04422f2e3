import { describe, ZkError } from '../../../core/errors.js';
import { toText } from '../../../core/values.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Widget } from '../../../widget/Widget.js';
import { noteTreeChange } from '../../../widget/widgetIndex.js';
import { aliasParts } from '../../base/aliasParts.js';
import { changeInPlace } from '../../base/inPlace.js';
import { Layout } from './Layout.js';
import type { Splitter } from './Splitter.js';

type Orient = 'horizontal' | 'vertical';

const toOrient = prop.oneOf('horizontal', 'vertical').convert;
const toPlace = prop.oneOf('start', 'center', 'end', 'stretch').convert;

/** ZK also accepts the `align` and `valign` values of HTML table cells. */
const SYNONYMS = new Map(
  Object.entries({ left: 'start', top: 'start', middle: 'center', right: 'end', bottom: 'end' }),
);
const toAlign = (value: unknown): string =>
  toPlace(SYNONYMS.get(toText(value).trim().toLowerCase()) ?? value);

function toPack(value: unknown): string {
  const words = toText(value).split(',').map(toAlign);
  if (words.filter((word) => word !== 'stretch').length > 1)
    throw new ZkError(`expected one place, with or without "stretch", not ${describe(value)}`);
  return words.join();
}

/**
 * Lays its children out in a row or a column, with optional splitters between them. Selectors find it as `@hbox` or
 * `@vbox`, according to its `orient`. It fires no events of its own.
 */
export class Box extends withProps(Layout, {
  /** Where the children sit across the box: `start`, `center`, `end` or `stretch`. */
  align: prop.of('start', toAlign),
  /**
   * Where the children sit along the box: `start`, `center` or `end`. With `stretch`, as in `stretch,center`, each
   * child is placed in an equal share of the free space.
   */
  pack: prop.of('start', toPack),
  /** If false, `pack: 'stretch'` makes the children of an hbox equally wide, whatever their content. */
  sizedByContent: true,
}) {
  static {
    changeInPlace(this, 'align', 'pack', 'sizedByContent');
    aliasParts(this, { frame: '', real: '' });
    registerWidget('zul.box.Box', this);
    Object.assign(this.prototype, { tag_: 'vbox', defaultZclass_: 'z-vbox', _orient: 'vertical' });
    // A ZK server gives the direction as the mold.
    this.prototype.setMold = function (this: Box, mold) {
      return this.setOrient(mold === 'default' ? null : (mold as Orient));
    } as Widget['setMold'];
  }

  declare _orient: Orient;

  getOrient(): Orient {
    return this._orient;
  }

  setOrient(orient: Orient | null | undefined): this {
    const old = this._orient;
    // The prototype holds the default, which differs between Hbox and Vbox.
    this._orient = orient ? toOrient(orient) : (Object.getPrototypeOf(this) as Box)._orient;
    if (this._orient === old) return this;
    const tag = this.isVertical() ? 'vbox' : 'hbox';
    // A subclass that was registered under a tag of its own keeps that tag.
    if (/^[hv]box$/.test(this.tag_)) Object.assign(this, { tag_: tag, defaultZclass_: `z-${tag}` });
    noteTreeChange();
    return this.rerender();
  }

  isVertical(): boolean {
    return this._orient === 'vertical';
  }

  isHorizontal(): boolean {
    return !this.isVertical();
  }

  override getFlexDirection_(): 'row' | 'column' {
    return this.isVertical() ? 'column' : 'row';
  }

  override domClass_(no?: Omissions): string {
    // "stretch,center" becomes " z-pack-stretch z-pack-center".
    const pack = this._pack.replace(/,?(\w+)/g, ' z-pack-$1');
    const even = this._sizedByContent ? '' : ' z-box-even';
    return `${super.domClass_(no)} z-box z-box-${this._orient} z-align-${this._align}${pack}${even}`;
  }

  /** A child is hidden while a splitter next to it has collapsed it. */
  override isChildShown_(child: Widget): boolean {
    const neighbours = [child.previousSibling, child.nextSibling] as (Partial<Splitter> | undefined)[];
    return !neighbours.some((neighbour) => neighbour?.collapsedPane_?.() === child);
  }
}
