// The first click of a double click often changes what lies under the pointer. The second was not
// meant for whatever appears there.

const CONTROLS = "a, button, canvas, input, label, li, select, summary, textarea, tr";
/** Not every phone counts taps, so two within so many milliseconds and pixels are a double one. */
const DOUBLE_TAP = { milliseconds: 300, pixels: 20 };

/** @type {{ control: Element | null, name: string, event: MouseEvent } | undefined} */
let first;
let isTouch = false;

export function ignoreStraySecondClicks() {
  addEventListener("pointerdown", (event) => (isTouch = event.pointerType === "touch"), true);
  // A list opens, and a field takes the focus, before the click.
  addEventListener("mousedown", (event) => isStray(event) && swallow(event), true);
  addEventListener("click", onClick, true);
}

/** @param {MouseEvent} event */
function onClick(event) {
  if (isStray(event)) return swallow(event);
  const control = controlOf(event);
  first = { control, name: nameOf(control), event };
}

/** @param {MouseEvent} event */
function isStray(event) {
  if (!first || !isSecond(event, first.event)) return false;
  const control = controlOf(event);
  // A label passes its click on to its field.
  if (first.control instanceof HTMLLabelElement && first.control.control === control) return false;
  return control !== first.control || nameOf(control) !== first.name;
}

/**
 * @param {MouseEvent} event
 * @param {MouseEvent} before
 */
function isSecond(event, before) {
  const isSoon = event.timeStamp - before.timeStamp < DOUBLE_TAP.milliseconds;
  const distance = Math.hypot(event.clientX - before.clientX, event.clientY - before.clientY);
  const isSecondTap = isTouch && isSoon && distance < DOUBLE_TAP.pixels;
  // The keyboard and scripts click with a count of 0.
  return event.detail > 1 || (event.detail === 1 && isSecondTap);
}

/** @param {MouseEvent} event */
function controlOf({ target }) {
  return target instanceof Element ? target.closest(CONTROLS) : null;
}

/**
 * One button can turn into another, as Solve does into Stop.
 * @param {Element | null} control
 */
function nameOf(control) {
  return control instanceof HTMLButtonElement ? control.textContent : "";
}

/** @param {MouseEvent} event */
function swallow(event) {
  event.preventDefault();
  event.stopPropagation();
}
