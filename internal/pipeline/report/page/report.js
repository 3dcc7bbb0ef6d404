"use strict";
(() => {
  const filter = document.getElementById("filter");
  if (!filter) return;
  const search = document.getElementById("search");
  const rule = document.getElementById("rule");
  const status = document.getElementById("status");

  // Case, accents, joiners and the Arabic forms of Persian letters make no difference.
  const fold = (text) => text.normalize("NFKD").toLowerCase()
    .replace(/[\p{Mn}\p{Cf}]/gu, "").replace(/[يى]/g, "ی").replace(/ك/g, "ک");

  const groups = [...document.querySelectorAll(".group")].map((element) => {
    const about = element.querySelector("h3 > bdi").textContent + " " + (element.querySelector(".about p")?.textContent ?? "");
    const findings = [...element.querySelectorAll(".finding")].map((item) => ({ item, text: null }));
    return { element, about, findings, more: element.querySelector("details") };
  });
  const total = groups.reduce((sum, group) => sum + group.findings.length, 0);

  function applyTo(group, words) {
    let matches = 0;
    for (const finding of group.findings) {
      const match = words.every((word) => (finding.text ??= fold(group.about + " " + finding.item.textContent)).includes(word));
      finding.item.hidden = !match;
      if (match) matches++;
    }
    return matches;
  }

  function apply() {
    const words = fold(search.value).split(/\s+/).filter(Boolean);
    const filtered = words.length > 0 || rule.value !== "";
    let shown = 0;
    for (const group of groups) {
      const matches = rule.value === "" || rule.value === group.element.id ? applyTo(group, words) : 0;
      group.element.hidden = matches === 0;
      group.element.classList.toggle("filtered", filtered);
      if (group.more) group.more.open = filtered;
      shown += matches;
    }
    const all = total.toLocaleString("en") + (total === 1 ? " finding" : " findings");
    if (!filtered) status.textContent = all;
    else status.textContent = shown === 0 ? "No finding matches" : shown.toLocaleString("en") + " of " + all;
  }

  let pending;
  search.addEventListener("input", () => {
    clearTimeout(pending);
    pending = setTimeout(apply, 150);
  });
  rule.addEventListener("change", apply);
  for (const link of document.querySelectorAll(".rules a")) {
    link.addEventListener("click", () => {
      search.value = "";
      rule.value = link.hash.slice(1);
      apply();
    });
  }
  filter.hidden = false;
  apply();
})();
