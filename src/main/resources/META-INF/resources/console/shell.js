// The bar at the top of every page, and the banner for a lost connection.

import {page} from './api.js';
import {coalesced, fill, h} from './dom.js';
import {icon} from './parts/icons.js';
import {isPlanner, session, signOut} from './session.js';

const CONNECTION = {
  'live': ['Live'],
  'no-kafka': ['Kafka unreachable', 'The service cannot reach Kafka, so nothing is being replanned. What you see may be out of date.'],
  'disconnected': ['Disconnected', 'The connection to Stoker is lost. What you see may be out of date. Reconnecting…'],
};
const DAY_MILLIS = 86400000;

export function mountShell() {
  const recent = h('span.count', {hidden: true, title: 'Dead letters in the last 24 hours'});
  const links = new Map([
    ['', h('a', {href: '#/'}, 'Plants')],
    ['problems', h('a', {href: '#/problems'}, 'Problems', recent)],
    ['import', isPlanner() ? h('a', {href: '#/import'}, 'Import') : null],
  ]);
  const light = h('span.connection', 'Connecting');
  fill(document.getElementById('top'),
    h('button.skip', {onclick: () => document.getElementById('page').focus()}, 'Skip to the page'),
    h('a.brand', {href: '#/'}, h('img', {src: 'console/icon.svg', alt: '', width: 24, height: 24}), 'Stoker'),
    h('nav', {'aria-label': 'Main'}, [...links.values()], h('a', {href: '/q/openapi?format=json', target: '_blank'}, 'API')),
    light,
    !session.open && [h('span.user', session.name, h('small', session.role)), h('button.quiet', {onclick: signOut}, 'Sign out')]);

  const countLetters = coalesced(async () => {
    const {items, next} = await page('dead-letters?limit=20').catch(() => ({items: []}));
    const n = items.filter((letter) => Date.now() - Date.parse(letter.time) < DAY_MILLIS).length;
    recent.hidden = n === 0;
    recent.textContent = next && n === items.length ? `${n}+` : n;
  }, 2000);

  return {
    onRoute({section}) {
      const current = links.has(section) ? section : '';
      links.forEach((link, name) => link?.setAttribute('aria-current', name === current ? 'page' : 'false'));
    },
    onNews(kind) {
      if (kind === 'dead-letter' || kind === 'resync') countLetters();
    },
    onConnection(state) {
      if (light.dataset.state === state) return;
      const [label, warning] = CONNECTION[state];
      light.dataset.state = state;
      light.textContent = label;
      fill(document.getElementById('connection'), warning && h('p', icon('warning'), warning));
    },
  };
}
