import { toLinkUrl } from '../../core/trust.js';
import { prop, withProps } from '../../widget/props.js';
import type { DomState } from '../base/inPlace.js';
import { LeafWidget } from '../base/LeafWidget.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';

/** Timed text for an audio, such as its captions. */
export class Track extends withProps(LeafWidget, {
  /** The URL of a WebVTT file. */
  src: prop.of('', toLinkUrl),
  kind: prop.oneOf('subtitles', 'captions', 'descriptions', 'chapters', 'metadata'),
  /** The name by which the user chooses the track. */
  label: '',
  /** The language of the text, such as `en`. */
  srclang: '',
  /** Turns the track on, unless the user prefers another. */
  default: false,
}) {
  static {
    this.prototype.elementName_ = 'track';
    registerUnlessTaken('zul.med.Track', this);
  }

  domState_(): DomState {
    const { _src: src, _kind: kind, _label: label, _srclang: srclang } = this;
    return { src, kind, label, srclang, default: this._default };
  }
}
