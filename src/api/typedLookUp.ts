import { findWidget } from '../widget/findWidget.js';
import type { Widget } from '../widget/Widget.js';

/** The widget that a uuid, selector, element, jq object or event stands for. */
export const $ = findWidget as typeof Widget.$;
