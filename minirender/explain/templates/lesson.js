// Without this script, the page shows all the steps, one below the other.
const steps = [...document.querySelectorAll(".step")];
const [controls, slider, back, next] = ["controls", "slider", "back", "next"].map(id =>
  document.getElementById(id));

function show(wanted) {
  const index = Math.max(0, Math.min(wanted, steps.length - 1));
  steps.forEach((step, each) => { step.hidden = each !== index; });
  slider.value = index;
  const title = steps[index].querySelector(".caption").textContent;
  slider.setAttribute("aria-valuetext", title.trim().replace(/\s+/g, " "));
  // A button that is really disabled would lose the focus.
  back.setAttribute("aria-disabled", index === 0);
  next.setAttribute("aria-disabled", index === steps.length - 1);
}

slider.addEventListener("input", () => show(slider.valueAsNumber));
back.addEventListener("click", () => show(slider.valueAsNumber - 1));
next.addEventListener("click", () => show(slider.valueAsNumber + 1));
document.addEventListener("keydown", event => {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (move && steps.length && event.target !== slider && !(event.altKey || event.ctrlKey || event.metaKey)) {
    show(slider.valueAsNumber + move);
  }
});
controls.hidden = steps.length < 2;
if (steps.length) show(0);
