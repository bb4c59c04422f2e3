import type { Omissions } from '../../../widget/domAttributes.js';
import { withProps } from '../../../widget/props.js';
import { alignmentClasses, alignProps } from './alignment.js';
import { MeshCell } from './MeshCell.js';

/** The base of Footer, Listfooter and Treefooter. */
export class FooterWidget extends withProps(MeshCell, alignProps) {
  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + alignmentClasses(this);
  }
}
