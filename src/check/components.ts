// Makes the widget of a tag, or tells why there is none.
import { messageOf } from '../core/errors.js';
import type { Widget } from '../widget/Widget.js';
import { Captcha } from '../zul/basic/Captcha.js';
import { Chart } from '../zul/basic/Chart.js';
import type { Context } from '../zuml/context.js';
import { createWidget } from '../zuml/creation.js';
import type { ElementNode } from '../zuml/nodes.js';
import { settingOf } from './expressions.js';
import { fault, lacking, server } from './findings.js';
import type { Inspection } from './Inspection.js';

/** The tags of ZK's paid editions and add-ons. They only word the finding for a tag that the engine lacks. */
const SOLD_APART: [product: string, tags: string][] = [
  [
    'ZK PE or EE',
    `anchornav barcode barcodescanner biglistbox camera cardlayout cascader chosenbox coachmark colorbox columnchildren
    columnlayout cropper detail drawer dropupload fisheye fisheyebar fragment fusionchart goldenlayout goldenpanel group
    groupfoot jasperreport lineitem linelayout listgroup listgroupfoot multislider nav navbar navitem navseparator
    organigram orgchildren orgitem orgnode pdfviewer portalchildren portallayout rangeslider rowchildren rowlayout
    scrollview searchbox signature sliderbuttons splitlayout step stepbar tablechildren tablelayout tbeditor
    timepicker video`,
  ],
  [
    'an add-on for ZK',
    'calendars charts ckeditor fckeditor gmaps gmarker ginfo pivottable spreadsheet timeline timeplot',
  ],
];

const productOf = (tag: string): string | undefined =>
  SOLD_APART.find(([, tags]) => tags.split(/\s+/).includes(tag))?.[0];

/** `type` is the tag, or the class that stands in for it. */
export function tryWidget(
  type: string,
  element: ElementNode,
  context: Context,
  inspection: Inspection,
): Widget | undefined {
  try {
    const widget = createWidget(type, context);
    if ((widget instanceof Chart || widget instanceof Captcha) && !settingOf(element, 'src'))
      inspection.add(element, server('chart or captcha'), `the server paints a <${type}>`);
    return widget;
  } catch (error) {
    const message = messageOf(error);
    const product = productOf(type);
    if (product) inspection.add(element, lacking('ZK PE, EE or add-on'), `<${type}> is part of ${product}`);
    else if (!message.includes('not a registered widget'))
      inspection.addComplaint(element, fault('markup'), message);
    else if (type.includes('.'))
      inspection.add(element, server('component class'), `${type} is a class on the server`);
    else inspection.add(element, lacking('component'), message);
    return undefined;
  }
}
