// Zooms the part's picture to the balloon that is due, and opens all of it on the whole screen.
import { byId } from "./dom.js";

const frame = byId("frame", HTMLElement);
const pictured = byId("pictured", HTMLElement);
const enlarge = byId("enlarge", HTMLButtonElement);
const whole = byId("whole-picture", HTMLDialogElement);

/** Tells the style sheet where the due balloon is, as shares of the picture. */
export function followBalloon() {
  const due = pictured.querySelector(".balloon.due");
  for (const axis of ["x", "y"]) {
    pictured.style.setProperty(`--${axis}`, String(Number.parseFloat(due?.getAttribute(axis) ?? "50") / 100));
  }
}

export const closePicture = () => whole.close();

// Balloons are placed in per cent of the picture, so its box must have its proportions.
function fitPicture() {
  const image = pictured.querySelector("img");
  if (image?.naturalHeight) pictured.style.setProperty("--ratio", String(image.naturalWidth / image.naturalHeight));
}

pictured.addEventListener("load", fitPicture, { capture: true });
fitPicture();
followBalloon();

enlarge.addEventListener("click", () => {
  whole.prepend(frame);
  whole.showModal();
});
frame.addEventListener("click", closePicture);
whole.addEventListener("close", () => enlarge.before(frame));
