import { withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { uploadProp } from '../behavior/upload/uploadOptions.js';
import { Button } from '../basic/Button.js';

/**
 * A button that opens the file dialog: its `upload` defaults to `true`.
 *
 * Events: those of `Button`, with `onUpload` and its `{ files }`.
 */
export class Fileupload extends withProps(Button, { upload: { ...uploadProp, initial: 'true' } }) {
  static {
    registerWidget('zul.wgt.Fileupload', this);
    this.prototype.defaultZclass_ = Button.prototype.defaultZclass_;
  }
}
