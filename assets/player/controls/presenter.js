/** Presenter mode: the player covers the page, and the screen if the browser allows. */

/** @import { State } from "../model/state.js" */

export class Presenter {
  /** @param {State} state @param {HTMLElement} root @param {AbortSignal} signal @param {() => void} [onLeave] */
  constructor(state, root, signal, onLeave) {
    this.state = state;
    this.root = root;
    this.onLeave = onLeave;
    // On the full screen the browser keeps Escape for itself, and only tells us this.
    document.addEventListener(
      "fullscreenchange",
      () => document.fullscreenElement || this.leave(),
      { signal },
    );
    signal.addEventListener("abort", () => this.state.presenting && leaveFullScreen());
  }

  enter() {
    this.state.presenting = true;
    this.state.set();
    this.root.focus({ preventScroll: true });
    // Refused without a click or a key, or inside some frames. The window is still filled.
    if (navigator.userActivation?.isActive)
      document.documentElement.requestFullscreen?.().catch(() => {});
  }

  leave() {
    if (!this.state.presenting) return;
    this.state.presenting = false;
    this.state.set();
    leaveFullScreen();
    this.onLeave?.();
  }

  toggle() {
    if (this.state.presenting) this.leave();
    else this.enter();
  }
}

function leaveFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
}
