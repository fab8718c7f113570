// Average variable cost against idle weeks, for the plant or one line.

import {h} from '../../dom.js';
import {chart} from '../../parts/chart.js';
import {card, empty, figure, select} from '../../parts/widgets.js';
import {amount, compact, count, number, percent} from '../../text.js';

const TITLE = 'Average variable cost';

/** view.line keeps the line that is chosen; empty for the whole plant. */
export function averageCostCard({averageCost, volume}, view, redraw) {
  if (!averageCost.plant) return card(TITLE, {}, empty('info', 'Nothing is made', 'This plan has no output to take an average over.'));
  const cost = averageCost.lines.find((each) => each.line === view.line) ?? averageCost.plant;
  const {curve} = cost;
  const perUnit = (value) => number(value, value < 1 ? 4 : 3);
  const onchange = (event) => {
    view.line = event.target.value;
    redraw();
  };
  const tools = select([['', 'All lines'], ...averageCost.lines.map((each) => each.line)], view.line, {'aria-label': 'Line', 'data-key': 'line', onchange});
  return card(TITLE, {note: 'Per unit, against the number of idle weeks. The dot is this plan.', tools},
    h('dl.figures.flat',
      figure('Per unit', perUnit(cost.average), `${percent(cost.increase)} above no idling`),
      figure('De facto rate', amount(cost.deFactoRate), `Of a design rate of ${amount(cost.designRate)}`),
      figure('Plant’s yearly volume', compact(volume.yearly),
        volume.purchaseThreshold === null ? 'No purchase threshold set' : `Purchase threshold ${compact(volume.purchaseThreshold)}`, volume.warning && 'warning')),
    h('figure.body', chart({
      key: 'curve',
      label: 'Average variable cost by the number of idle weeks',
      labels: curve.map((point) => point.idleWeeks),
      width: 620,
      height: 200,
      fromZero: false,
      format: perUnit,
      rest: cost.idleWeeks,
      series: [
        {values: curve.map((point) => point.average), kind: 'stopping solid'},
        {values: curve.map((point) => (point.idleWeeks === cost.idleWeeks ? point.average : null)), kind: 'idling', shape: 'dots'},
      ],
      read: (k) => [`${count(k, 'idle week')} · ${amount(curve[k].output)} units for ${amount(curve[k].cost)} · `,
        h('b', perUnit(curve[k].average)), ` a unit, ${percent(curve[k].increase, 2)} more`],
    })));
}
