// What every page needs. The site also works without it.
"use strict";

window.lodpress = (() => {
  const root = document.currentScript.dataset.root;
  const onDisk = location.protocol === "file:";
  const files = new Map();

  // load fetches a file of the search index. Each is a script that calls receive.
  function load(name) {
    if (!files.has(name)) {
      files.set(name, new Promise((resolve, reject) => {
        const script = document.createElement("script");
        script.src = `${root}search/${name}.js`;
        script.onload = script.onerror = () => {
          script.remove();
          if (script.content) return resolve(script.content);
          files.delete(name);
          reject(new Error(`cannot load ${script.src}`));
        };
        document.head.append(script);
      }));
    }
    return files.get(name);
  }

  function receive(content) {
    document.currentScript.content = content;
  }

  // pageAddress adds the file name that a disk, unlike a server, does not supply.
  function pageAddress(href) {
    const url = new URL(href, location.href);
    if (url.protocol === "file:" && url.pathname.endsWith("/")) url.pathname += "index.html";
    return url.href;
  }

  if (onDisk) {
    document.addEventListener("click", event => {
      const link = event.target.closest("a[href]");
      if (link) link.href = pageAddress(link.href);
    });
  }

  // A picture that cannot be loaded leaves a card its icon, and a page the picture's text.
  const giveUp = picture => picture.matches?.(".card img") && picture.remove();
  document.addEventListener("error", event => giveUp(event.target), true);
  for (const picture of document.images) if (picture.complete && !picture.naturalWidth && picture.currentSrc) giveUp(picture);

  const section = [...document.querySelectorAll(".masthead nav a")]
    .findLast(link => location.href.startsWith(link.href) && (link.getAttribute("href") !== root || document.getElementById("search")));
  section?.setAttribute("aria-current", "true");

  return { root, load, receive, pageAddress };
})();
