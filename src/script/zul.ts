// zul.min.js: the standard widgets, each also a global under its class name, such as `zul.wgt.Button`.
import { $package } from '../core/packages.js';
import { registeredWidgets } from '../widget/registry.js';
import { showMessagebox, showNotification } from '../zul.js';

for (const [className, widgetClass] of registeredWidgets()) {
  const [, packageName, name] = /^(zul.*)\.(\w+)$/.exec(className) ?? [];
  if (packageName && name) $package(packageName)[name] = widgetClass;
}
Object.assign($package('zul'), { showMessagebox, showNotification });
