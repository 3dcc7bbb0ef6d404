// The look-up of an ISLI code, on its own page and in the search.
"use strict";

lodpress.isli = (() => {
  const answer = document.getElementById("isli-answer");
  const shortest = 8;

  // digitsOf returns "" unless the text is a code, with or without its prefix and dashes.
  function digitsOf(text) {
    const digits = text.normalize("NFKC").replace(/^\s*isli:?/i, "").replace(/[\s\p{Pd}\p{Cf}−]/gu, "")
      .replace(/[٠-٩۰-۹]/g, digit => digit.charCodeAt(0) % 16);
    return /^\d+$/.test(digits) && digits.length >= shortest ? digits : "";
  }

  // The weights run 1, 2, 1, … leftwards from the digit before the check digit.
  function checks(digits) {
    const sum = [...digits.slice(0, -1)].reverse()
      .reduce((total, digit, i) => total + (i % 2 ? digit * 2 - (digit > 4 ? 9 : 0) : +digit), 0);
    return (10 - sum % 10) % 10 === +digits.at(-1);
  }

  // find returns the address of a code's page, or "".
  async function find(digits) {
    const name = digits.slice(-3, -1);
    if (!(await lodpress.load("isli")).files?.includes(name)) return "";
    const path = (await lodpress.load(`isli-${name}`)).links[digits];
    return path ? lodpress.pageAddress(lodpress.root + path) : "";
  }

  function say(...content) {
    answer.replaceChildren(...content);
    answer.hidden = !content.length;
  }

  async function lookUp(text, go) {
    const digits = digitsOf(text);
    if (!digits) return say("That is not an ISLI code. A code is at least eight digits, perhaps with hyphens.");
    if (!checks(digits)) return say("The check digit does not match. Please look for a typing error.");
    try {
      const address = await find(digits);
      if (address) go(address);
      else say("The code is well formed, but no link with it is published here.");
    } catch {
      say("The list of codes could not be loaded. Please try again.");
    }
  }

  // offer shows a link if a query is a code that is published here.
  async function offer(query) {
    say();
    const digits = digitsOf(query);
    const address = digits && checks(digits) && await find(digits);
    if (address) say("This is an ISLI code. ", Object.assign(document.createElement("a"), { href: address, textContent: "Go to its link" }));
  }

  const form = document.getElementById("isli");
  form?.addEventListener("submit", event => {
    event.preventDefault();
    lookUp(form.code.value, address => location.assign(address));
  });
  const asked = new URLSearchParams(location.search).get("code");
  if (form && asked) lookUp(form.code.value = asked, address => location.replace(address));

  return { offer };
})();
