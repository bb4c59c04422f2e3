import { drawElement } from './inPlace.js';
import { ZulWidget } from './ZulWidget.js';

/** The base of widgets that are one empty element, and take no children. */
export class LeafWidget extends ZulWidget {
  /** The element's tag name, set on the prototype. */
  declare elementName_: string;

  override redraw(out: string[]): void {
    drawElement(this, this.elementName_, out);
  }

  override beforeChildAdded_(): boolean {
    return false;
  }
}
