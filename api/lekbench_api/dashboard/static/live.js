// Keeps a page current by fetching it again while <main> has data-live, the seconds to wait.

// Changes only what differs, so that focus, scrolling, selections and open menus stay.
function patch(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (old.nodeName !== fresh.nodeName || old.id !== fresh.id) return old.replaceWith(fresh);
  if (old.nodeType !== Node.ELEMENT_NODE) return void (old.nodeValue = fresh.nodeValue);
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (name === "open" || value === old.getAttribute(name)) continue;
    if (value === null) old.removeAttribute(name);
    else old.setAttribute(name, value);
  }
  patchChildren(old, fresh);
}

// Children are matched by id where they have one, and else by position.
function patchChildren(old, fresh) {
  const wanted = new Set([...fresh.children].map((child) => child.id));
  for (const child of [...old.children]) if (child.id && !wanted.has(child.id)) child.remove();
  const kept = new Map([...old.children].map((child) => [child.id, child]));
  let next = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    const alike = next?.nodeName === child.nodeName && !next.id;
    const twin = child.id ? kept.get(child.id) : alike && next;
    if (!twin) {
      old.insertBefore(child, next);
      continue;
    }
    while (next && next !== twin) next = removed(next);
    if (next) next = twin.nextSibling;
    else old.append(twin);
    patch(twin, child);
  }
  while (next) next = removed(next);
}

function removed(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

const main = document.querySelector("main");
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const nextEvent = (name) =>
  new Promise((resolve) => document.addEventListener(name, resolve, { once: true }));

// While a form is on its way, a refresh could find the subject deleted and overtake the answer.
let staying = new AbortController();
document.addEventListener("submit", () => staying.abort());
addEventListener("pageshow", () => staying.signal.aborted && (staying = new AbortController()));

// False if the service gave no answer.
async function refresh() {
  const signal = AbortSignal.any([staying.signal, AbortSignal.timeout(60_000)]);
  try {
    const reply = await fetch(location.href, { signal });
    if (reply.status >= 500) return false;
    if (reply.redirected || !reply.ok) {
      // Signed out or deleted: the server's own page says which.
      delete main.dataset.live;
      location.reload();
      return true;
    }
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    patch(main, page.querySelector("main"));
    return true;
  } catch {
    return staying.signal.aborted;
  }
}

async function follow() {
  let took = 0;
  while (main.dataset.live) {
    // A page that is slow to make is asked for less often.
    await pause(Math.min(30_000, Math.max(1000 * main.dataset.live, 4 * took)));
    if (document.hidden) await nextEvent("visibilitychange");
    const began = performance.now();
    document.getElementById("offline").hidden = await refresh();
    took = performance.now() - began;
  }
}

follow();
