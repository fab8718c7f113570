// What each shutdown risks, and what it would cost not to take that risk.

import {h} from '../dom.js';
import {amount, chance} from '../text.js';
import {card, table} from './widgets.js';

/** Takes the shutdowns of the API's risk. */
export function shutdownTable(key, shutdowns) {
  return h('div.capped', table(key, [
    ['Line', (each) => each.line, 'name'],
    ['Shuts down', (each) => each.week, 'tight'],
    ['Hot again', (each) => each.restart ?? h('span.muted', 'Not in this plan'), 'tight'],
    ['Chance of a stock-out', (each) => h('strong', chance(each.stockOutChance)), 'number'],
    ['If it stays hot', (each) => chance(each.stockOutChanceIfHot), 'number'],
    ['Price of staying hot', price, 'number'],
  ], shutdowns));
}

function price({costOfStayingHot, canIdle}) {
  return [!canIdle && h('span.muted', {title: 'An idle limit, an override or a frozen week forbids it'}, 'Not allowed · '), amount(costOfStayingHot)];
}

export const shutdownsCard = (shutdowns) => card('Risk of each shutdown',
  {note: 'The chance that one of the line’s products runs out while it is down, and what idling through those weeks would cost more.'},
  shutdownTable('shutdowns', shutdowns));
