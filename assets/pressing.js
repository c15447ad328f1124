// A new frame waits while a button is held down. The button could move away, and the click be lost.

// Returns a function that says whether a frame must wait. If one did, `show` is called after the click.
export function wirePressing(root, show) {
  let isPressed = false;
  let isWaiting = false;

  function release() {
    const waited = isWaiting;
    isPressed = isWaiting = false;
    if (waited) show();
  }

  root.addEventListener("pointerdown", ({ button, target }) => {
    isPressed = button === 0 && target.closest("button, a, summary, .file") !== null;
  });
  for (const type of ["pointerup", "pointercancel", "blur"])
    addEventListener(type, () => setTimeout(release));
  return () => {
    isWaiting = isPressed;
    return isWaiting;
  };
}
