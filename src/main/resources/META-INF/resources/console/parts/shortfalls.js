// A schedule's shortfalls, one line for each product and limit, with the reason for its first week.

import {h} from '../dom.js';
import {amount, BREACHES, span} from '../text.js';
import {callout} from './widgets.js';

const SHOWN_AT_FIRST = 2;

export function shortfallCallout(schedule) {
  const groups = new Map();
  for (const {product, kind, reason, week, quantity} of schedule.shortfalls) {
    const key = JSON.stringify([product, kind]);
    const group = groups.get(key) ?? {product, kind, reason, from: week, most: 0};
    groups.set(key, {...group, to: week, most: Math.max(group.most, quantity)});
  }
  return listCallout('danger', 'shortfalls', [...groups.values()].map((group) =>
    [h('strong', `${group.product}: ${BREACHES[group.kind].toLowerCase()} by up to ${amount(group.most)}, ${span(group.from, group.to)}. `), group.reason]));
}

/** The first few entries, with the rest folded away; nothing if there are none. */
export function listCallout(tone, key, entries) {
  const list = (some) => h('ul.plain', some.map((entry) => h('li', entry)));
  const rest = entries.slice(SHOWN_AT_FIRST);
  return entries.length > 0 && callout(tone, list(entries.slice(0, SHOWN_AT_FIRST)),
    rest.length > 0 && h('details', {'data-key': key}, h('summary', {'data-key': `${key}-more`}, `${rest.length} more`), list(rest)));
}
