// Builds elements. Every string becomes a text node, so no name or reason from an event can become markup.

const SVG = 'http://www.w3.org/2000/svg';

/** h('td.number', {title, onclick, style: {'--x': 1}}, ...children). The attributes may be left out. */
export function h(selector, ...rest) {
  return build((tag) => document.createElement(tag), selector, rest);
}

export function svg(selector, ...rest) {
  return build((tag) => document.createElementNS(SVG, tag), selector, rest);
}

function build(create, selector, rest) {
  const [tag, ...classes] = selector.split('.');
  const element = create(tag);
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === null || value === false) continue;
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (name === 'style') Object.entries(value).forEach(([key, each]) => element.style.setProperty(key, each));
    else element.setAttribute(name, value === true ? '' : value);
  }
  element.classList.add(...classes);
  element.append(...nodes(rest));
  return element;
}

function nodes(children) {
  return children.flat(Infinity).filter((child) => child !== null && child !== undefined && child !== false);
}

/**
 * Replaces an element's children. Focus, scroll position and an open state carry over to the new element with the
 * same data-key, so that a live update does not lose the user's place.
 */
export function fill(parent, ...children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  const before = new Map();
  for (const element of parent.querySelectorAll('[data-key]')) {
    before.set(element.dataset.key, {left: element.scrollLeft, top: element.scrollTop, open: element.open});
  }
  parent.replaceChildren(...nodes(children));
  for (const element of parent.querySelectorAll('[data-key]')) {
    const was = before.get(element.dataset.key);
    if (was?.open) element.open = true;
    if (was?.left || was?.top) element.scrollTo(was.left, was.top);
    if (element.dataset.key === focused) element.focus({preventScroll: true});
  }
  return parent;
}

/** Runs an async task at once; calls made while it runs, or within the pause after it, become one more run. */
export function coalesced(task, pauseMillis = 250) {
  let running = false;
  let again = false;
  return async function run() {
    again = running;
    if (running) return;
    running = true;
    try {
      await task();
      await new Promise((resolve) => setTimeout(resolve, pauseMillis));
    } finally {
      running = false;
    }
    if (again) run();
  };
}
