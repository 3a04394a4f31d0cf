// Starts the page.

const scaleFigures = () => document.querySelectorAll("svg.figure:has(.area)")
  .forEach(figure => drawAxes(figure, scalesOf(figure, {shown: true})));
scaleFigures();
addEventListener("resize", scaleFigures);

const chooser = document.getElementById("slice");
if (chooser) {
  const choose = () => {
    document.querySelectorAll("[data-slice]").forEach(group => {
      // The evidence has only the slices that came with the page, and shows its first in the place of any other.
      const has = group.parentNode.querySelector(`[data-slice="${chooser.selectedIndex}"]`);
      group.hidden = Number(group.dataset.slice) !== (has ? chooser.selectedIndex : 0);
    });
    scaleFigures();
  };
  chooser.addEventListener("change", choose);
  // A browser may have put back the choice from before a reload.
  addEventListener("pageshow", choose);
}

const modelData = JSON.parse(document.getElementById("model").textContent);
if (modelData) startProbe(modelData);
