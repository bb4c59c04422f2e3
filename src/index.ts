import { installSelectors } from './query/install.js';
import { installBinder } from './remote/install.js';
import type { Page } from './widget/Page.js';

export { zk, type Zk } from './api/namespace.js';
export { zUtl } from './api/zUtl.js';

// With these in place of `zk`, a bundle holds only what it uses.
export { build, mount } from './api/typedMount.js';
export { $ } from './api/typedLookUp.js';
export { whenIdle } from './core/activity.js';
export { limits } from './core/limits.js';
export { logging } from './core/logging.js';
export { addMessages, messages } from './core/messages.js';
export { beforeUnload } from './dom/navigation.js';
export { bmk } from './remote/history.js';
export { mountDeclared } from './remote/mountDeclared.js';
export { afterAuResponse } from './remote/traffic.js';
export { afterMount } from './widget/afterMount.js';
export { addDataHandler } from './widget/dataHandlers.js';
export { idGenerators, setIdGenerator } from './widget/ids.js';
export { afterResize } from './widget/sizing.js';
export { unmount } from './widget/mount.js';
export { enableWidgetDrag } from './drag/widgetDrag.js';
export { enableWidgetActions } from './widget/action.js';

export { ZkError } from './core/errors.js';
export type { Logger, LogHandler, LogLevel, LogRecord } from './core/logging.js';
export { type EventOptions, ZkEvent } from './core/ZkEvent.js';
export { ZkObject } from './core/ZkObject.js';
export { type WatchController, zWatch } from './core/zWatch.js';
export type { EventRoute, Spec } from './protocol/spec.js';

export type { DataHandler, DataHandlerOptions } from './widget/dataHandlers.js';
export { Desktop } from './widget/Desktop.js';
export type { KeyData, MouseData } from './widget/domEvents.js';
export type { EventTypes } from './widget/eventTypes.js';
export type { IdGenerator } from './widget/ids.js';
export type { WidgetEvent } from './widget/listeners.js';
export { Page } from './widget/Page.js';
export { prop, withProps } from './widget/props.js';
export { Skipper } from './widget/Skipper.js';
export type { CheckedSpec, PageSpec, PropsOf, WidgetOf } from './api/specTypes.js';
export { Widget } from './widget/Widget.js';

export { jq, type Jq, type JqSelection } from './query/jq.js';
export { Jqzk } from './query/Jqzk.js';
export type { Box, Offset } from './dom/geometry.js';
export type { Placement } from './dom/placements.js';
export type { Anchor, PositionOptions } from './dom/position.js';

export { Draggable } from './drag/Draggable.js';
export type { DraggableOptions } from './drag/options.js';
export type { DragHooks } from './drag/widgetDrag.js';

export type {
  Message,
  ProtocolRequest,
  Push,
  Reply,
  Result,
  Update,
  UpdateOps,
} from './protocol/messages.js';
import type { YieldingTag } from './api/specTypes.js';
export { Binder, type CallOptions, type UploadOptions, zkbind } from './remote/Binder.js';
export type { ConnectionState } from './remote/indicator.js';
export type { MountOptions } from './remote/mount.js';
export { RemoteError, type RemoteErrorCode } from './remote/RemoteError.js';
export type { Traffic } from './remote/traffic.js';
export type { Link, Transport, TransportFunction, UploadProgress } from './remote/Transport.js';
export { type EventStreamOptions, eventStreamTransport } from './remote/transports/eventStream.js';
export { type HttpOptions, httpTransport } from './remote/transports/http.js';
export { type RouteMap, type RouteOptions, routeTransport } from './remote/transports/routes.js';
export { type WebSocketOptions, webSocketTransport } from './remote/transports/webSocket.js';
export type { TypedBinder } from './remote/TypedBinder.js';
export type { UpdateContext, UpdateHandler } from './remote/updates.js';
export { zAu } from './remote/zAu.js';

installSelectors();
installBinder();

// Declared here because TypeScript loses augmentations that reach one interface through different modules.
/**
 * The widget of each tag. Importing a standard widget adds it, and an application can add its own:
 * `declare module 'jqzk' { interface WidgetTypes { counter: Counter } }`.
 */
export interface WidgetTypes extends Omit<StandardWidgetTypes, YieldingTag> {
  page: Page;
}

/** The standard widgets that have been imported. Where `WidgetTypes` has the same tag, that one counts. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- each standard widget merges into it
export interface StandardWidgetTypes {}
