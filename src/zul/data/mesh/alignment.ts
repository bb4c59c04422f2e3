import { prop } from '../../../widget/props.js';

export const alignProps = {
  /** The horizontal alignment of the content. On a header it holds for the whole column. */
  align: prop.oneOf('', 'left', 'center', 'right', 'start', 'end', 'justify'),
  /** The vertical alignment of the content. On a header it holds for the whole column. */
  valign: prop.oneOf('', 'top', 'middle', 'bottom', 'baseline'),
};

/** The classes, each led by a space, of a row or cell that has an alignment of its own. */
export function alignmentClasses({ _align, _valign }: { _align: string; _valign: string }): string {
  return (_align && ` z-mesh-${_align}`) + (_valign && ` z-mesh-${_valign}`);
}
