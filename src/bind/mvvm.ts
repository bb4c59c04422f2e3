// Adds data binding to the markup, and gives scripts their part of it.
import { markRaw } from '@vue/reactivity';
import type { Members } from '../core/values.js';
import { findWidget, type WidgetReference } from '../widget/findWidget.js';
import { extension } from '../zuml/extension.js';
import { annotate } from './annotate.js';
import { notifyChange, observe } from './reactivity.js';
import { discardRegions } from './Region.js';
import { SHADOWS } from './shadows.js';
import { ValidationError } from './ValidationMessages.js';
import { nearestViewModel } from './ViewModel.js';
import { flush } from './Watcher.js';

Object.assign(extension, { annotate, discard: discardRegions });
for (const [tag, build] of Object.entries(SHADOWS)) extension.shadows.set(tag, build);

export const mvvm = {
  observe,
  notifyChange,
  flush,
  ValidationError,

  /** Keeps an object, or the instances of a class whose prototype it is, from being tracked. */
  ignore: <T extends object>(object: T): T => markRaw(object),

  /** The tracked view model at or above a widget. For one on the backend, it is the page's copy of the state. */
  viewModelOf: <Model = Members>(reference: WidgetReference): Model | undefined =>
    nearestViewModel(findWidget(reference))?.model as Model | undefined,
};
