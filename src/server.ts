// jqzk/server: the protocol's backend side, on the Fetch API.
export type {
  Message,
  ProtocolRequest,
  Push,
  Reply,
  Result,
  Update,
  UpdateOps,
} from './protocol/messages.js';
export type { EventRoute, Spec } from './protocol/spec.js';
export type { Change } from './protocol/state.js';
export { type Backend, type BackendOptions, createBackend } from './server/Backend.js';
export type { CommandHandlers, Context, Handler } from './server/handlers.js';
export { memoryStore } from './server/memoryStore.js';
export { toNodeListener, toSocketListener } from './server/node.js';
export { nodeRequestOf } from './server/NodeExchange.js';
export { probe, probeViewModel } from './server/probe.js';
export { type RedisClient, redisStore } from './server/redisStore.js';
export { CommandError, Refusal } from './server/Refusal.js';
export type { Socket } from './server/serveSocket.js';
export type { DesktopRecord, Store } from './server/Store.js';
export type { Updates } from './server/Updates.js';
export { defineViewModel, type ViewModelContext, type ViewModelDefinition } from './server/viewModels.js';
