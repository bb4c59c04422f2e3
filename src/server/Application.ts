// Calls the application's code for one run: makes or rebuilds the desktop's state, and runs the handlers on it.
import { type Members, ownMember } from '../core/values.js';
import type { Reply } from '../protocol/messages.js';
import { type Handlers, runMessages, type RunOptions } from './handlers.js';
import type { ParsedRequest } from './parseRequest.js';
import { EXPIRED, type Fields, type Run } from './records.js';
import { pastLimit, Refusal } from './Refusal.js';
import { ReplayTracker, unreplayableIn } from './ReplayTracker.js';
import { failedOutcome, type Outcome } from './runs.js';
import type { Services } from './Services.js';
import { byteLength, contentRoom } from './sizes.js';
import { gone } from './visits.js';

export interface ApplicationOptions<State = Members> extends Handlers<State> {
  /** Makes the state of a new desktop. It must be JSON. @default () => ({}) */
  state?: (desktop: { desktop: string; user: string | undefined }) => State | Promise<State>;
  /**
   * Rebuilds the state of an open page whose desktop the backend has lost, as in a restart. The page then sends its
   * edits again. Null or undefined ends the page. If it throws, the page tries again.
   */
  resume?: (desktop: {
    desktop: string;
    user: string | undefined;
    request: Request;
  }) => State | null | undefined | Promise<State | null | undefined>;
}

/** Who has sent a request. */
export interface Sender {
  user: string | undefined;
  files: File[];
  request: () => Request;
}

/** The keys and brackets around a reply's results and updates. */
const REPLY_BYTES = 27;

/** Whether the state has more than the models of views, which the page rebuilds by other means. */
function hasOwnState({ state = '{}' }: Fields): boolean {
  if (!state.startsWith('{"$viewModels":')) return state !== '{}';
  return Object.keys(JSON.parse(state) as Members).length > 1;
}

export class Application<State> {
  #options: ApplicationOptions<State>;
  #services: Services;

  constructor(options: ApplicationOptions<State>, services: Services) {
    this.#options = options;
    this.#services = services;
  }

  #hasResume = (viewModel: string): boolean =>
    ownMember(this.#options.viewModels, viewModel)?.resume !== undefined;

  resumption(record: Fields): Pick<Reply, 'resumable' | 'needsEdits'> {
    const resumable = this.#isResumable(record);
    const needsEdits = resumable && !this.#options.resume && hasOwnState(record);
    return needsEdits ? { resumable, needsEdits } : { resumable };
  }

  #isResumable(record: Fields): boolean {
    const { resume, state } = this.#options;
    if (!resume && state) return false;
    const unreplayable = unreplayableIn(record, this.#hasResume);
    return !unreplayable.views.length && (resume !== undefined || !unreplayable.state);
  }

  async execute(request: ParsedRequest, sender: Sender, record: Fields, run: Run): Promise<Outcome> {
    const { desktop, mount } = request;
    const resumed =
      record.resume === 'due' && this.#options.resume ? await this.#resume(desktop, sender) : undefined;
    try {
      return await this.#runOn(
        resumed ?? (await this.#stateOf(record, desktop, sender)),
        request,
        sender,
        record,
        run,
      );
    } catch (cause) {
      this.#services.report(cause);
      const message = "The server could not make or keep this page's state";
      return failedOutcome(record, run, mount === undefined ? { message } : { message, internal: true });
    }
  }

  async #resume(desktop: string, sender: Sender): Promise<State> {
    let state;
    try {
      state = await this.#options.resume?.({ desktop, user: sender.user, request: sender.request() });
    } catch (cause) {
      if (cause instanceof Refusal) throw cause;
      throw Object.assign(new Refusal(503, "The server could not rebuild this page's state"), { cause });
    }
    if (state == null) throw gone(`${EXPIRED}: it cannot be resumed`);
    return state;
  }

  async #stateOf(record: Fields, desktop: string, { user }: Sender): Promise<State> {
    if (record.state) return JSON.parse(record.state) as State;
    return ((await this.#options.state?.({ desktop, user })) ?? {}) as State;
  }

  #trackerFor(state: State, record: Fields): ReplayTracker {
    const { resume, state: makeState } = this.#options;
    const isRebuilt = resume !== undefined && record.resume === 'due';
    const known = isRebuilt ? { state: false, views: [] } : unreplayableIn(record, this.#hasResume);
    // With either hook, being resumable does not depend on what changed the state, so comparing it is spared.
    const isChanged = known.state || resume !== undefined || makeState !== undefined;
    return new ReplayTracker(state, { state: isChanged, views: known.views }, this.#hasResume);
  }

  #limitFor({ mount, room }: ParsedRequest): RunOptions['limit'] {
    const { maxKeptBytes } = this.#services.settings;
    if (mount !== undefined && room <= maxKeptBytes)
      return { bytes: contentRoom(room) - REPLY_BYTES, text: pastLimit('room', room) };
    const bytes = mount === undefined ? maxKeptBytes : Math.min(maxKeptBytes, contentRoom(room));
    return { bytes: bytes - REPLY_BYTES, text: pastLimit('maxKeptBytes', maxKeptBytes) };
  }

  async #runOn(
    state: State,
    request: ParsedRequest,
    sender: Sender,
    record: Fields,
    run: Run,
  ): Promise<Outcome> {
    const { settings, report } = this.#services;
    const recovers = request.mount !== undefined;
    const tracker = recovers ? this.#trackerFor(state, record) : undefined;
    const options = { onError: report, recovers, tracker, limit: this.#limitFor(request) };
    const shared = {
      desktop: request.desktop,
      user: sender.user,
      files: sender.files,
      state,
      request: sender.request,
    };
    const earlier = run.unanswered === undefined ? undefined : request.unanswered;
    const unanswered = earlier && (await runMessages(this.#options, earlier, shared, options));
    const reply = await runMessages(this.#options, request.messages, shared, options);

    const json = JSON.stringify(state);
    if (byteLength(json) > settings.maxKeptBytes)
      throw new RangeError(`The state is ${pastLimit('maxKeptBytes', settings.maxKeptBytes)}`);
    const unreplayable = tracker?.finish(run.seq ?? record.seq);
    return { reply, unanswered, kept: { state: json, resume: record.resume && 'done', unreplayable } };
  }
}
