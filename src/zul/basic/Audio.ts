import { attr, html, raw } from '../../core/html.js';
import { guarded } from '../../core/report.js';
import { toLinkUrl } from '../../core/trust.js';
import { toText } from '../../core/values.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import { prop, withProps } from '../../widget/props.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import { type Content, urlOfContent } from '../base/content.js';
import { changeInPlace, type DomState, stateAttrs } from '../base/inPlace.js';
import { membersOf } from '../base/listProp.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';
import { ZulWidget } from '../base/ZulWidget.js';
import { Track } from './Track.js';

/** ZK's numbers for the states. */
const STATES = { stopped: 0, playing: 1, paused: 2, ended: 3 };

/** A `data:` URL has a comma of its own. */
const urlsOf = (src: readonly string[] | string): readonly string[] =>
  typeof src === 'string' && /^\s*data:/i.test(src) ? [src] : membersOf(src);

const sourcesProp = prop.of<readonly string[] | string>('', (given) => {
  const src = Array.isArray(given) ? given.map(toText) : toText(given);
  // Throws on a URL that could run a script.
  urlsOf(src).forEach(toLinkUrl);
  return src;
});

/**
 * The browser's player of sound. Its children are tracks.
 *
 * Events: `onStateChange` with `{ state }`: 0 for stopped, 1 for playing, 2 for paused and 3 for ended.
 */
export class Audio extends withProps(ZulWidget, {
  /** A URL, or several, as an array or with commas. The browser plays the first that it can. */
  src: sourcesProp,
  autoplay: false,
  /** Shows the player. Without it, nothing is visible. */
  controls: false,
  loop: false,
  muted: false,
  /** How much to load before playing: `none`, `metadata` or `auto`. */
  preload: '',
}) {
  static {
    changeInPlace(this, 'autoplay', 'controls', 'loop', 'preload');
    registerUnlessTaken('zul.med.Audio', this);
  }

  /** Where the player was when its element went, so that the next element can go on from there. */
  private place?: { src: string; time: number; volume: number; isPlaying: boolean };
  /** The sources of the element that is drawn now. */
  private drawnSources = '';
  private state = STATES.stopped;

  /** Plays a file or bytes, in place of `src`. */
  setContent(content: Content | null | undefined): this {
    return this.setSrc(urlOfContent(this, 'content', content));
  }

  /** A browser may refuse until the user has clicked on the page, which is reported as an error. */
  play(): void {
    const playing = this.player()?.play();
    void guarded(`Playing ${this.toString()}`, () =>
      playing?.catch((error: Error) => {
        // Pausing, or a new source, aborts the start.
        if (error.name !== 'AbortError') throw error;
      }),
    );
  }

  pause(): void {
    this.player()?.pause();
  }

  /** Pauses, and goes back to the start. */
  stop(): void {
    const player = this.player();
    if (!player) return;
    player.pause();
    player.currentTime = 0;
    this.enterState(STATES.stopped);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(html`<audio${raw(this.domAttrs_())}${stateAttrs(this)}>`);
    for (const url of urlsOf(this._src)) out.push(html`<source${attr('src', url)}>`);
    this.redrawChildren_(out, skipper);
    out.push('</audio>');
  }

  domState_(): DomState {
    return { autoplay: this._autoplay, controls: this._controls, loop: this._loop, preload: this._preload };
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    const player = this.$n() as HTMLAudioElement;
    this.drawnSources = urlsOf(this._src).join();
    this.mutedChanged_();
    this.resume(player);
    this.domListen_(player, 'onPlay', () => this.enterState(STATES.playing));
    this.domListen_(player, 'onEnded', () => this.enterState(STATES.ended));
    this.domListen_(player, 'onPause', () => {
      // The browser also fires `pause` at the end, and after `stop`.
      if (!player.ended && this.state === STATES.playing) this.enterState(STATES.paused);
    });
    this.domListen_(player, 'onVolumeChange', () => {
      this._muted = player.muted;
    });
  }

  override unbind_(skipper?: Skipper, after?: After): void {
    const player = this.player();
    if (player) {
      const { currentTime: time, volume, paused } = player;
      this.place = { src: this.drawnSources, time, volume, isPlaying: !paused };
      player.pause();
    }
    super.unbind_(skipper, after);
    // It goes on after a redraw, but not after being detached.
    queueMicrotask(() => {
      if (!this.desktop) this.place = undefined;
    });
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child instanceof Track;
  }

  protected mutedChanged_(): void {
    const player = this.player();
    if (player) player.muted = this._muted;
  }

  private player(): HTMLAudioElement | undefined {
    return this.$n() as HTMLAudioElement | undefined;
  }

  private resume(player: HTMLAudioElement): void {
    const { place } = this;
    if (place) player.volume = place.volume;
    if (place?.src !== this.drawnSources) {
      this.state = STATES.stopped;
      return;
    }
    player.currentTime = place.time;
    if (place.isPlaying) this.play();
    // This also keeps `autoplay` from starting it again.
    else if (this.state !== STATES.stopped || place.time) player.pause();
  }

  private enterState(state: number): void {
    if (state === this.state) return;
    this.state = state;
    this.fire('onStateChange', { state });
  }
}
