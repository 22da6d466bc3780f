// The page for checking a file. The server keeps no upload, so each download sends the file again.
"use strict";

/** @type {File | undefined} */
let chosen;
/** @type {XMLHttpRequest | undefined} */
let underWay;
/** Counts the checks, so that a late answer to an earlier one is not shown. */
let checks = 0;

/** @param {string} id @returns {HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const form = () => /** @type {HTMLFormElement} */ (element("check"));

/** @param {string} message @param {"working" | "failed" | "done"} state */
function announce(message, state) {
  element("status").textContent = message;
  element("status").className = state;
  element("working").hidden = state !== "working";
}

/**
 * Sends the chosen file, and gives the result unless the server refuses or a newer request replaces this one.
 * @param {File} file @param {string} route @param {string} format @returns {Promise<Blob | undefined>}
 */
function send(file, route, format) {
  const words = form().dataset;
  const bar = /** @type {HTMLProgressElement} */ (document.querySelector("progress"));
  const query = new URLSearchParams({ lang: document.documentElement.lang, name: file.name, format });
  new FormData(form()).forEach((value, name) => query.set(name, String(value)));
  underWay?.abort();
  if (file.size > Number(words.limit)) {
    announce(words.tooLarge ?? "", "failed");
    return Promise.resolve(undefined);
  }
  const request = (underWay = new XMLHttpRequest());
  request.open("POST", `/api/${route}?${query}`);
  request.responseType = "blob";
  request.upload.onprogress = (event) => (bar.value = event.loaded / (event.total || 1));
  request.upload.onload = () => {
    bar.removeAttribute("value");
    announce(words.checking ?? "", "working");
  };
  announce(words.sending ?? "", "working");
  return new Promise((resolve) => {
    request.onabort = () => resolve(undefined);
    request.onload = request.onerror = async () => {
      const succeeded = request.status === 200;
      announce(succeeded ? "" : await reasonIn(request.response), succeeded ? "done" : "failed");
      resolve(succeeded ? request.response : undefined);
    };
    request.send(file);
  });
}

/** @param {Blob | null} response @returns {Promise<string>} */
async function reasonIn(response) {
  try {
    return JSON.parse((await response?.text()) ?? "").error;
  } catch {
    return form().dataset.unreachable ?? "";
  }
}

/** Checks a file that the visitor has just given, and takes them to the result. @param {File | undefined} file */
async function choose(file) {
  if (!file) return;
  // The same file, fixed and chosen again, keeps its adjustments.
  if (chosen && chosen.name !== file.name) forgetAdjustments();
  chosen = file;
  clearResult();
  if (!(await check(file))) return;
  // Where the advice points to the adjustments, they are open.
  const details = /** @type {HTMLDetailsElement} */ (form().querySelector("details"));
  const title = details.querySelector("summary")?.textContent ?? "";
  const isMentioned = ["verdict", "findings"].some((id) => element(id).textContent?.includes(title));
  details.open = isMentioned || [...new FormData(form()).values()].some(Boolean);
  element("report").focus({ preventScroll: true });
  element("report").scrollIntoView({ block: "start" });
}

/** Checks the file again after an adjustment, and leaves the visitor where they are. @param {File} file */
async function adjust(file) {
  if (!(await check(file))) return;
  element("rechecked").textContent = `${form().dataset.rechecked} ${element("verdict").querySelector("h2")?.textContent}`;
}

/** @param {File} file @returns {Promise<boolean>} Whether its result is now shown. */
async function check(file) {
  const turn = ++checks;
  // Until the answer comes, a download would not be of the result on the page.
  const buttons = element("downloads").querySelectorAll("button");
  buttons.forEach((button) => (button.disabled = true));
  element("rechecked").textContent = "";
  const report = await (await send(file, "check", "fragment"))?.text();
  if (turn !== checks) return false;
  buttons.forEach((button) => (button.disabled = false));
  if (report) showResult(report);
  else clearResult();
  return Boolean(report);
}

/** @param {string} report */
function showResult(report) {
  // The server has escaped the publisher's text, and the content security policy would stop a script in any case.
  element("findings").innerHTML = report;
  const leading = [".verdict", "#advice"].map((selector) => element("findings").querySelector(selector) ?? "");
  element("verdict").replaceChildren(...leading);
  element("downloads").hidden = false;
  element("fix").hidden = !element("report").querySelector("[data-fixable]");
  element("convert").hidden = !element("advice").hasAttribute("data-convertible");
  const unused = element("report").querySelectorAll("[data-unused]");
  unused.forEach((finding) => offerColumn(/** @type {HTMLElement} */ (finding).dataset.unused ?? ""));
}

function clearResult() {
  element("verdict").replaceChildren();
  element("findings").replaceChildren();
  element("downloads").hidden = true;
}

function forgetAdjustments() {
  form().reset();
  element("columns").querySelectorAll("label").forEach((choice) => choice.remove());
  element("columns").hidden = true;
}

/** Lets the visitor say what the column with this heading holds. @param {string} heading */
function offerColumn(heading) {
  const name = `column.${heading}`;
  if (form().elements.namedItem(name)) return;
  const choice = /** @type {HTMLElement} */ (/** @type {HTMLTemplateElement} */ (element("column")).content.cloneNode(true));
  /** @type {HTMLElement} */ (choice.querySelector("span")).textContent = heading;
  /** @type {HTMLSelectElement} */ (choice.querySelector("select")).name = name;
  element("columns").append(choice);
  element("columns").hidden = false;
}

/** @param {File} file @param {DOMStringMap} wanted */
async function download(file, { route = "", format = "", ending = "" }) {
  const result = await send(file, route, format);
  if (!result) return;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(result);
  link.download = file.name.replace(/\.[^.]*$/, "") + ending;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * Swaps in the page in another language without reloading, which would lose the chosen file.
 * @param {string} address
 */
async function translate(address) {
  const settings = new FormData(form());
  const page = new DOMParser().parseFromString(await (await fetch(address)).text(), "text/html");
  document.documentElement.lang = page.documentElement.lang;
  document.title = page.title;
  document.body.replaceWith(page.body);
  document.querySelector("noscript")?.remove();
  history.replaceState(null, "", address);
  settings.forEach((value, name) => {
    if (name.startsWith("column.")) offerColumn(name.slice("column.".length));
    const field = form()[name];
    // A choice keeps the words that it was made in.
    if (field instanceof HTMLSelectElement && ![...field.options].some((it) => it.value === value)) field.add(new Option(String(value)));
    field.value = value;
  });
  await choose(chosen);
}

if (document.getElementById("check")) {
  document.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLInputElement && target.id === "file") {
      choose(target.files?.[0]);
      // So that choosing the same file again, once it has been fixed, is noticed.
      target.value = "";
    } else if (chosen && target instanceof HTMLElement && form().contains(target)) {
      adjust(chosen);
    }
  });
  document.addEventListener("submit", (event) => event.target === form() && event.preventDefault());
  document.addEventListener("click", (event) => {
    const { target } = event;
    if (!chosen) return;
    if (target instanceof HTMLButtonElement && target.dataset.route) {
      download(chosen, target.dataset);
    } else if (target instanceof HTMLAnchorElement && target.matches(".language")) {
      event.preventDefault();
      translate(target.href);
    }
  });
  for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(name, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dragging", name === "dragover");
      if (name === "drop") choose(event.dataTransfer?.files[0]);
    });
  }
}
