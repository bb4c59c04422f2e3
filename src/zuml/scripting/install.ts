import { methodTables } from '../../el/javaMethods.js';
import { hooks } from '../../widget/hooks.js';
import { javaStatics } from '../javaStatics.js';
import { SERVER_METHODS } from '../serverMethods.js';
import { expressionHooks } from '../variables.js';
import { accessHooks, overrides } from './access.js';
import { sendToHandlers } from './events.js';
import { installLibrary } from './library.js';
import { installModels } from './models.js';
import { drawModels, drawModelsAround, setModelProperty, showsModels } from './modelViews.js';
import { installSettings } from './settings.js';
import { toClientValue, WIDGET_OVERRIDES } from './widgetMethods.js';

/** Gives scripts and expressions the methods and classes of ZK's server side. Safe to call twice. */
export function installScripting(): void {
  if (overrides.length) return;
  overrides.push(...WIDGET_OVERRIDES);
  methodTables.unshift(...SERVER_METHODS);
  accessHooks.settle = drawModelsAround;
  accessHooks.drawModels = drawModels;
  accessHooks.showsModels = showsModels;
  accessHooks.setSpecial = (widget, name, value) => {
    const converted = toClientValue(name, value);
    if (Object.is(converted, value)) return setModelProperty(widget, name, value);
    widget.set(name, converted);
    return true;
  };
  hooks.sendToHandlers = sendToHandlers;
  expressionHooks.findClass = javaStatics;
  installModels();
  installLibrary();
  installSettings();
}
