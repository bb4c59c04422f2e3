// For the entries whose pages may use any property of a widget, whether or not `zk` is in the bundle.
import { enableWidgetDrag } from '../drag/widgetDrag.js';
import '../query/select.js';
import { enableWidgetActions } from '../widget/action.js';

enableWidgetDrag();
enableWidgetActions();
