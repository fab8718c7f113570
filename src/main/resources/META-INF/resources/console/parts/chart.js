// A small chart over evenly spaced points, with a cursor that the pointer or the arrow keys move.

import {fill, h, svg} from '../dom.js';
import {compact} from '../text.js';

const MARGIN = {top: 8, bottom: 20};
const FRAME_PIXELS = 16;
const GAP_PIXELS = 18;

/**
 * Each series is {values, kind, shape}: kind is its CSS class, and shape is line (the default), steps, bars, area, dots,
 * or band, which reaches down to the series' lows. A value of null is a gap.
 * read(k) gives the words for point k; rest is the point that is read at first. second
 * is one more series, with a scale of its own on the right. mark is {at, label}, a point to name above the chart's values.
 * onChoose(k) is called for a click or Enter on a point.
 */
export function chart({key, label, labels, series, second, read, rest = 0, width = 340, height = 150, fromZero = true, format = compact, divider, mark, onChoose}) {
  const all = series.flatMap((each) => [...each.values, ...each.lows ?? []]).filter(Number.isFinite);
  const ticks = ticksOf(Math.min(...all, fromZero ? 0 : Infinity), Math.max(...all, fromZero ? 0 : -Infinity));
  const secondTicks = second ? ticksBeside(ticks, second.values.filter(Number.isFinite)) : [];
  const marginFor = (values) => 12 + 6.2 * Math.max(0, ...values.map((tick) => format(tick).length));
  const [left, right] = [marginFor(ticks), width - marginFor(secondTicks)];
  const step = (right - left) / labels.length;
  const floor = height - MARGIN.bottom;
  const x = (k) => Math.round(10 * (left + (k + 0.5) * step)) / 10;
  const scale = (marks) => (value) => Math.round(10 * (floor - (floor - MARGIN.top) * (value - marks[0]) / (marks.at(-1) - marks[0]))) / 10;
  const y = scale(ticks);
  const path = ({values, lows, kind, shape = 'line'}, height) =>
    svg('path', {class: `${shape} ${kind}`, d: shape === 'band' ? bandOf(values, lows, x, height) : pathOf(values, shape, x, height, step)});
  const every = Math.ceil(38 / step);

  const cursor = svg('line.cursor', {y1: MARGIN.top, y2: floor, visibility: 'hidden'});
  const readout = h('p.readout', read(rest));
  let at = rest;
  const move = (k, visible = true) => {
    at = Math.max(0, Math.min(labels.length - 1, k));
    for (const end of ['x1', 'x2']) cursor.setAttribute(end, x(at));
    cursor.setAttribute('visibility', visible ? 'visible' : 'hidden');
    fill(readout, read(at));
  };
  const pointAt = (event) => {
    const box = picture.getBoundingClientRect();
    return Math.floor(((event.clientX - box.left) * width / box.width - left) / step);
  };
  const picture = svg('svg.chart', {
    'viewBox': `0 0 ${width} ${height}`,
    'role': 'img',
    'aria-label': label,
    'tabindex': 0,
    'data-key': key,
    'onmousemove': (event) => move(pointAt(event)),
    'onclick': onChoose && ((event) => {
      move(pointAt(event));
      onChoose(at);
    }),
    'onmouseleave': () => move(rest, false),
    'onblur': () => move(rest, false),
    'onkeydown': (event) => {
      if (event.key === 'Enter') onChoose?.(at);
      const by = {ArrowLeft: -1, ArrowRight: 1}[event.key];
      if (!by) return;
      event.preventDefault();
      readout.setAttribute('aria-live', 'polite');
      move(at + by);
    },
  },
  divider > 0 && svg('rect.past', {x: left, y: MARGIN.top, width: divider * step, height: floor - MARGIN.top}),
  onChoose && svg('rect.chosen', {x: x(rest) - step / 2, y: MARGIN.top, width: step, height: floor - MARGIN.top}),
  ticks.map((tick) => [
    svg('line.rule', {x1: left, x2: right, y1: y(tick), y2: y(tick), class: tick === 0 && 'zero'}),
    svg('text', {'x': left - 6, 'y': y(tick) + 3.5, 'text-anchor': 'end'}, format(tick)),
  ]),
  labels.map((name, k) => k % every === 0 && svg('text', {'x': x(k), 'y': height - 5, 'text-anchor': 'middle'}, name)),
  secondTicks.map((tick, k) => svg('text.second', {x: right + 6, y: y(ticks[k]) + 3.5, class: second.kind}, format(tick))),
  series.map((each) => path(each, y)),
  second && path(second, scale(secondTicks)),
  mark && svg('text.mark', {'x': x(mark.at), 'y': y(Math.max(0, ...series.map((each) => each.values[mark.at]))) - 9, 'text-anchor': 'middle'}, mark.label),
  cursor);
  return [picture, readout];
}

function pathOf(values, shape, x, y, step) {
  const has = (k) => Number.isFinite(values[k]);
  return values.map((value, k) => {
    if (!has(k)) return '';
    const start = has(k - 1) ? 'L' : 'M';
    switch (shape) {
      case 'steps': return `${start}${x(k) - step / 2} ${y(value)}h${step}`;
      case 'bars': return `M${x(k) - step * 0.3} ${y(0)}V${y(value)}h${step * 0.6}V${y(0)}z`;
      case 'dots': return `M${x(k)} ${y(value)}h0`;
      case 'area': return `${has(k - 1) ? '' : `M${x(k)} ${y(0)}`}L${x(k)} ${y(value)}${has(k + 1) ? '' : `V${y(0)}z`}`;
      default: return `${start}${x(k)} ${y(value)}`;
    }
  }).join('');
}

function bandOf(highs, lows, x, y) {
  const points = (values) => values.flatMap((value, k) => (Number.isFinite(value) ? `${x(k)} ${y(value)}` : []));
  const outline = [...points(highs), ...points(lows).reverse()];
  return outline.length > 0 ? `M${outline.join('L')}z` : '';
}

/** About four round values that cover the range. */
function ticksOf(least, most) {
  const step = roundStep((most - least || Math.abs(most) || 1) / 4);
  const first = Math.floor(least / step);
  return Array.from({length: Math.max(1, Math.ceil(most / step) - first) + 1}, (_, k) => (first + k) * step);
}

/** As many round values from zero, so that two scales share their rules. */
function ticksBeside(ticks, values) {
  const step = roundStep((Math.max(0, ...values) || 1) / (ticks.length - 1));
  return ticks.map((_, k) => k * step);
}

function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 2.5, 5, 10].find((factor) => factor * power >= rough * 0.999);
}

/** As few rows as fit, filled evenly. Gives {across, each}: the charts in a row, and the width of one. */
export function multiples(charts, width, leastPixels) {
  const most = Math.max(1, Math.floor(width / leastPixels));
  const across = Math.ceil(charts / Math.ceil(charts / most));
  return {across, each: (width - FRAME_PIXELS) / across - GAP_PIXELS};
}

/** Entries are [CSS class, label]. */
export function chartKey(entries) {
  return h('ul.legend', entries.map(([kind, label]) => h('li', h('span.stroke', {class: kind}), label)));
}
