// A bar that has the focus, by a tap or by the keyboard, says what it is. The arrow keys move between bars.

const detail = document.getElementById("detail");

function showDetail({ target }) {
  detail.hidden = !target.matches(".row i");
  if (!detail.hidden) detail.textContent = `${target.closest(".row").cells[0].textContent}: ${target.title}`;
}

// The bar in the lane above or below that lies nearest to this one.
function inNextLane(bar, step) {
  const lanes = [...bar.closest("tbody").querySelectorAll(".row:not([hidden]) p:has(i)")];
  const lane = lanes[lanes.indexOf(bar.parentElement) + step];
  const distance = (other) => Math.abs(parseFloat(other.style.left) - parseFloat(bar.style.left));
  return [...(lane?.children ?? [])].sort((one, other) => distance(one) - distance(other))[0];
}

const NEIGHBOUR = {
  ArrowLeft: (bar) => bar.previousElementSibling,
  ArrowRight: (bar) => bar.nextElementSibling,
  ArrowUp: (bar) => inNextLane(bar, -1),
  ArrowDown: (bar) => inNextLane(bar, 1),
};

function moveFocus(event) {
  if (!event.target.matches(".row i") || !(event.key in NEIGHBOUR) || event.altKey) return;
  event.preventDefault();
  NEIGHBOUR[event.key](event.target)?.focus();
}

document.addEventListener("focusin", showDetail);
document.addEventListener("focusout", () => (detail.hidden = true));
document.addEventListener("keydown", moveFocus);
