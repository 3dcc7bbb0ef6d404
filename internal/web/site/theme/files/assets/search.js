// The search on the home page. It loads the index only when it is first used,
// and then only the shards that hold the words asked for.
"use strict";

(() => {
  const byId = id => document.getElementById(id);
  const [form, input, found, status, results, chosen, more, all] =
    ["search", "q", "found", "status", "results", "chosen", "more", "all"].map(byId);
  const panels = [...document.querySelectorAll("[data-facet]")];
  const facetNames = ["type", "collection", "language", "subject", "name", "agent", "licence", "year"];
  const perStep = 20, firstValues = 6, moreValues = 30, shortestPrefix = 3;

  let index;

  // The site's words. The build hands over the phrases that stand in this file as the argument of t.

  const lang = document.documentElement.lang || "en";
  const phrases = JSON.parse(document.currentScript.dataset.phrases ?? "{}");
  const number = n => n.toLocaleString(lang);

  function t(english, value) {
    const forms = phrases[english];
    if (typeof value !== "number") return (forms?.other ?? english).replace("{1}", () => value);
    return (forms?.[new Intl.PluralRules(lang).select(value)] ?? forms?.other ?? english + (value === 1 ? "" : "s")).replace("{n}", number(value));
  }

  // Text. This must agree with how the index was folded and split.

  function fold(text) {
    return [...text.normalize("NFKD")].map(sign => sign.toLowerCase()).map(sign => index.spellings[sign] ?? sign).join("")
      .replace(/[٠-٩۰-۹]/g, digit => digit.charCodeAt(0) % 16).replace(/\p{Mn}/gu, "");
  }

  const alone = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;

  function words(text) {
    return [...new Set(fold(text).replace(alone, " $& ").match(/[\p{L}\p{N}\p{M}]+/gu))];
  }

  // stem drops the commonest Russian endings and a plural s, so that other forms of a word are found too.
  function stem(word) {
    const short = word.replace(/(?:[ая]ми|[ое]го|[ое]му|[аяоеыи][мх]|[ое]в|[аеиоуыьюя]{1,2})$|(?<=[a-rt-z])s$/u, "");
    return short.length > shortestPrefix ? short : word;
  }

  // before compares by code points, as the index is sorted; < would compare UTF-16 units.
  function before(a, b) {
    let i = 0;
    while (i < a.length && a[i] === b[i]) i++;
    return (a.codePointAt(i) ?? -1) < (b.codePointAt(i) ?? -1);
  }

  // The index

  function varints(base64) {
    const bytes = atob(base64 ?? ""), numbers = [];
    for (let i = 0, number = 0, shift = 0; i < bytes.length; i++) {
      const byte = bytes.charCodeAt(i);
      number |= (byte & 127) << shift;
      shift += 7;
      if (byte < 128) {
        numbers.push(number);
        number = shift = 0;
      }
    }
    return numbers;
  }

  function eachPosting(base64, visit) {
    let entry = -1;
    for (const step of varints(base64)) visit(entry += step >> 1, step & 1);
  }

  function entriesOf(base64) {
    const entries = [];
    eachPosting(base64, entry => entries.push(entry));
    return entries;
  }

  async function loadIndex() {
    const loaded = await lodpress.load("index");
    index ??= {
      count: 0, ...loaded, ranks: varints(loaded.ranks),
      facets: Object.fromEntries(facetNames.map(name =>
        [name, (loaded.facets?.[name] ?? []).map(value => ({ ...value, entries: entriesOf(value.entries) }))])),
    };
  }

  // termsFrom returns [term, postings] for a term, or for all that start with it.
  async function termsFrom(start, asPrefix) {
    const first = index.shards.findLastIndex(([term]) => !before(start, term));
    const shards = index.shards.filter(([term], i) => i === first || asPrefix && i > first && term.startsWith(start));
    const files = await Promise.all(shards.map(([, name]) => lodpress.load(name)));
    return files.flatMap(file => Object.entries(file.terms ?? {}).filter(([term]) => asPrefix ? term.startsWith(start) : term === start));
  }

  // scoresOf is 0 for the entries without the word. The very word counts for more than a form of it, and so does a title.
  async function scoresOf(word) {
    const scores = new Uint8Array(index.count);
    for (const [term, postings] of await termsFrom(stem(word), word.length >= shortestPrefix)) {
      const score = term === word ? 3 : term.startsWith(word) ? 2 : 1;
      eachPosting(postings, (entry, inTitle) => { scores[entry] = Math.max(scores[entry], score + 3 * inTitle); });
    }
    return scores;
  }

  // spellings has the names that go with each identifier that was asked for.
  const spellings = new Map();

  async function membersOf({ facet, text }) {
    const key = fold(text), members = new Uint8Array(index.count);
    if (facet === "agent") {
      const start = `=agent=${text} `, terms = (await termsFrom(start, true)).sort((a, b) => b[1].length - a[1].length);
      spellings.set(text, terms.map(([term]) => term.slice(start.length)));
      for (const [, postings] of terms) eachPosting(postings, entry => { members[entry] = 1; });
      return members;
    }
    const entries = index.facets[facet].find(value => value.key === key)?.entries
      ?? entriesOf((await termsFrom(`=${facet}=${key}`))[0]?.[1]);
    for (const entry of entries) members[entry] = 1;
    return members;
  }

  // match returns a score for each entry: 0 unless it has every word and every chosen value.
  async function match({ query, filters }) {
    const scores = new Uint16Array(index.count).fill(1);
    for (const part of await Promise.all([...words(query).map(scoresOf), ...filters.map(membersOf)])) {
      for (let entry = 0; entry < scores.length; entry++) scores[entry] = scores[entry] && part[entry] && scores[entry] + part[entry];
    }
    return scores;
  }

  async function cardsOf(entries) {
    const files = await Promise.all(entries.map(entry => lodpress.load(`cards-${Math.floor(entry / index.perFile)}`)));
    // The cards are the build's own markup, written for the pages of a list.
    return entries.map((entry, i) => files[i].cards[entry % index.perFile]).join("").replace(/(href|src)="\.\.\/\.\.\/\.\.\//g, '$1="./');
  }

  // The state is in the address, so that a search can be linked to and gone back to.

  function readState() {
    const parameters = new URLSearchParams(location.search);
    return { query: parameters.get("q") ?? "", filters: facetNames.flatMap(facet => parameters.getAll(facet).map(text => ({ facet, text }))) };
  }

  function addressOf({ query, filters }) {
    const parameters = String(new URLSearchParams([...(query ? [["q", query]] : []), ...filters.map(f => [f.facet, f.text])]));
    return location.pathname + (parameters && `?${parameters}`);
  }

  let state = readState(), hits = [], scores, turn = 0;
  const opened = new Set();

  const isChosen = (facet, key) => state.filters.some(f => f.facet === facet && fold(f.text) === key);

  function toggled(facet, text) {
    const others = state.filters.filter(f => f.facet !== facet || fold(f.text) !== fold(text));
    return { ...state, filters: others.length < state.filters.length ? others : [...others, { facet, text }] };
  }

  // Showing

  function element(name, properties, ...children) {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  }

  function toggleLink(facet, value, ...children) {
    const link = element("a", { href: addressOf(toggled(facet, value.text)) }, ...children);
    Object.assign(link.dataset, { key: value.key, text: value.text, of: facet });
    return link;
  }

  function counted(facet) {
    const values = index.facets[facet].map(value => ({ ...value, count: value.entries.reduce((n, entry) => n + (scores[entry] > 0), 0) }));
    const largest = Math.max(1, ...values.map(value => value.count));
    return values.map(value => ({ ...value, share: `${Math.ceil(100 * value.count / largest)}%`, chosen: isChosen(facet, value.key) }));
  }

  function showTally(panel, facet) {
    const values = counted(facet).filter(value => value.count || value.chosen).sort((a, b) => b.chosen - a.chosen || b.count - a.count);
    const shown = values.slice(0, opened.has(facet) ? moreValues : firstValues);
    panel.querySelector("ul").replaceChildren(...shown.map(value => {
      const link = toggleLink(facet, value, element("bdi", { lang: value.lang }, value.text), " ", element("span", { className: "count" }, number(value.count)));
      link.style.setProperty("--share", value.share);
      link.ariaCurrent = value.chosen || null;
      return element("li", {}, link);
    }));
    panel.hidden = !values.length;
    panel.querySelector(".more")?.remove();
    if (values.length > firstValues) {
      panel.append(element("button", { className: "more", type: "button" }, opened.has(facet) ? t("Fewer") : t("More")));
    }
  }

  function showChart(chart, facet) {
    for (const value of counted(facet)) {
      const link = [...chart.querySelectorAll("a")].find(a => a.dataset.key === value.key);
      if (!link) continue;
      link.querySelector(".bar").style.setProperty("--share", value.share);
      link.querySelector(".count").textContent = value.count ? number(value.count) : "";
      link.title = `${value.text}: ${number(value.count)}`;
      link.ariaCurrent = value.chosen || null;
    }
  }

  const remarks = element("div", { id: "remarks", className: "aside" });
  results.before(remarks);

  // remarkOn says whether a list goes by a spelling or by an identifier.
  function remarkOn({ facet, text }) {
    if (facet === "name" && hits.length > 1) return element("p", {}, t("These records bear the same name. They may be by different people or bodies."));
    if (facet !== "agent") return [];
    const namesakes = spellings.get(text).flatMap(name =>
      [" ", element("a", { href: addressOf({ filters: [{ facet: "name", text: name }] }) }, element("bdi", {}, name))]);
    return [
      element("p", {}, t("These records give the same identifier:"), " ", element("a", { href: text, dir: "ltr" }, text)),
      element("p", { className: "namesakes" }, t("All records with this name"), ...namesakes),
    ];
  }

  function show(cards) {
    const focused = document.activeElement;
    const [some, none] = found.dataset.noun === "item"
      ? [t("{n} item", hits.length), t("No items found. Try fewer words or filters.")]
      : [t("{n} record", hits.length), t("No records found. Try fewer words or filters.")];
    status.textContent = hits.length ? some : none;
    results.innerHTML = cards;
    all.hidden = true;
    byId("hero").classList.toggle("searching", state.query !== "" || state.filters.some(({ facet }) => facet !== "year"));
    more.hidden = hits.length <= perStep;
    chosen.replaceChildren(...state.filters.map(({ facet, text }) => {
      const name = facet === "agent" && spellings.get(text)[0] || text;
      const link = toggleLink(facet, { key: fold(text), text }, element("bdi", {}, name));
      link.ariaLabel = t("Remove the filter {1}", name);
      return element("li", {}, link);
    }));
    remarks.replaceChildren(...(hits.length ? state.filters.flatMap(remarkOn) : []));
    for (const panel of panels) (panel.matches(".chart") ? showChart : showTally)(panel, panel.dataset.facet);
    if (!focused.isConnected) {
      const same = [...document.querySelectorAll(".facets a")].find(a => a.dataset.key === focused.dataset.key);
      (same ?? input).focus({ preventScroll: true });
    }
  }

  // attempt runs a step, which must change the page only while current() says that no later one has begun.
  async function attempt(step) {
    const mine = ++turn;
    found.ariaBusy = true;
    try {
      await loadIndex();
      await step(() => mine === turn);
    } catch (error) {
      if (mine === turn) status.textContent = t("The search could not be loaded. Please try again.");
      console.error(error);
    }
    if (mine === turn) found.ariaBusy = null;
  }

  function search() {
    return attempt(async current => {
      const [matched] = await Promise.all([match(state), lodpress.isli?.offer(state.query)]);
      const entries = [...matched.keys()].filter(entry => matched[entry])
        .sort((a, b) => matched[b] - matched[a] || index.ranks[a] - index.ranks[b]);
      const cards = await cardsOf(entries.slice(0, perStep));
      if (!current()) return;
      [hits, scores] = [entries, matched];
      show(cards);
    });
  }

  function go(next, isStep) {
    state = next;
    history[isStep ? "pushState" : "replaceState"](null, "", addressOf(state));
    return search();
  }

  // Events

  const reveal = () => found.getBoundingClientRect().top > innerHeight * .7 && found.scrollIntoView();
  let typing;
  input.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(() => go({ ...state, query: input.value }, !state.query), 150);
  });
  form.addEventListener("submit", event => {
    event.preventDefault();
    clearTimeout(typing);
    go({ ...state, query: input.value }, input.value !== state.query).then(reveal);
  });
  more.addEventListener("click", () => found.ariaBusy || attempt(async current => {
    const start = results.children.length;
    const cards = await cardsOf(hits.slice(start, start + perStep));
    if (!current()) return;
    results.insertAdjacentHTML("beforeend", cards);
    more.hidden = results.children.length >= hits.length;
    results.children[start]?.querySelector("a")?.focus();
  }));
  document.querySelector("main").addEventListener("click", async event => {
    const control = event.target.closest("a[data-key], .facets button.more");
    if (!control || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const panel = control.closest("[data-facet]"), facet = control.dataset.of ?? panel.dataset.facet;
    if (control.matches("button")) {
      if (!opened.delete(facet)) opened.add(facet);
      showTally(panel, facet);
      return panel.querySelector(".more").focus();
    }
    // Without the index, the link's own list serves.
    await loadIndex().then(() => go(toggled(facet, control.dataset.text), true), () => location.assign(control.href));
  });
  addEventListener("popstate", () => {
    if (addressOf(readState()) === addressOf(state)) return;
    state = readState();
    input.value = state.query;
    search();
  });

  if (matchMedia("(max-width: 55.99rem)").matches) for (const panel of panels) panel.removeAttribute("open");
  if (state.query || state.filters.length) {
    input.value = state.query;
    search().then(reveal);
  }
})();
