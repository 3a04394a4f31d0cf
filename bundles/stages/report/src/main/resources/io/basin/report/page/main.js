// Starts the page.

document.querySelectorAll("svg.figure").forEach(figure => drawAxes(figure, scalesOf(figure, {shown: true})));

const chooser = document.getElementById("slice");
if (chooser) {
  const choose = () => document.querySelectorAll("[data-slice]").forEach(group => {
    group.hidden = Number(group.dataset.slice) !== chooser.selectedIndex;
  });
  chooser.addEventListener("change", choose);
  // A browser may have put back the choice from before a reload.
  addEventListener("pageshow", choose);
}

const modelData = JSON.parse(document.getElementById("model").textContent);
if (modelData) startProbe(modelData);
