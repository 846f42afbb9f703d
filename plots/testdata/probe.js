// Put at the head of report.html, this uses the page as a reader would and posts
// what it saw to the parent frame. See visit in browser_test.go.
{
  const errors = [];
  addEventListener("error", event => errors.push(event.message ?? `cannot load ${event.target.src}`), true);
  addEventListener("load", async () => {
    const all = selector => [...document.querySelectorAll(selector)];
    const early = all("script[src]").length;
    for (const details of all("details")) details.open = true;
    for (const image of all("img")) image.loading = "eager";
    const ready = () => all(".scatter").every(box => box.querySelector("svg")) && all("img").every(image => image.complete);
    while (!ready() && errors.length === 0) await new Promise(resolve => setTimeout(resolve, 50));

    for (const link of all("a")) {
      const target = link.getAttribute("href");
      if (link.protocol !== "file:" || target.startsWith("#") && !document.getElementById(target.slice(1))) errors.push(`bad link ${target}`);
    }
    const view = box => ({
      dots: box.querySelectorAll("circle").length,
      limits: box.querySelectorAll("circle.limit").length,
      tally: box.querySelector(".tally")?.textContent,
    });
    const scatters = all(".scatter").map(view);
    const form = document.querySelector(".scatter form");
    if (form) {
      form.elements.y.selectedIndex = form.elements.y.length - 1;
      form.dispatchEvent(new Event("change"));
    }
    const root = document.documentElement;
    parent.postMessage(JSON.stringify({
      errors, early, scatters, changed: view(document.querySelector(".scatter")), title: document.title,
      width: innerWidth, overflow: root.scrollWidth - root.clientWidth, images: all("img").filter(image => image.naturalWidth > 0).length,
    }), "*");
  });
}
