// What scripts can do with data binding.
import { markRaw } from '@vue/reactivity';
import type { Members } from '../core/values.js';
import { findWidget, type WidgetReference } from '../widget/findWidget.js';
import { notifyChange, observe } from './reactivity.js';
import { ValidationError } from './ValidationMessages.js';
import { nearestViewModel } from './ViewModel.js';
import { flush } from './Watcher.js';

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
