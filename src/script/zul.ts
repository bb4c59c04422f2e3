// zul.min.js: the standard widgets, each also a global under its class name, such as `zul.wgt.Button`.
import { zk } from '../api/namespace.js';
import { $package, markLoaded } from '../core/packages.js';
import { registeredWidgets } from '../widget/registry.js';
import { showMessagebox, showNotification } from '../zul.js';
import { LabelImageWidget } from '../zul/base/LabelImageWidget.js';
import { ZulWidget } from '../zul/base/ZulWidget.js';
import { InputWidget } from '../zul/input/InputWidget.js';
import { SimpleConstraint } from '../zul/input/SimpleConstraint.js';
import { formats, localeSymbols } from './zulFormats.js';

for (const [className, widgetClass] of registeredWidgets()) {
  const [, packageName, name] = /^(zul.*)\.(\w+)$/.exec(className) ?? [];
  if (packageName && name) $package(packageName)[name] = widgetClass;
}
Object.assign($package('zul'), { showMessagebox, showNotification });

// The base classes and formats that widgets written for ZK build on.
Object.assign($package('zul'), { LabelImageWidget, ContainerWidget: ZulWidget });
Object.assign($package('zul.inp'), {
  FormatWidget: zk.withProps(InputWidget, { format: '' }),
  SimpleConstraint,
});
Object.assign(zk.fmt, formats);
for (const [name, get] of Object.entries(localeSymbols)) {
  const set = (value: unknown): unknown => Object.defineProperty(zk, name, { value, writable: true });
  Object.defineProperty(zk, name, { get, set, configurable: true });
}
markLoaded('zul.lang');
