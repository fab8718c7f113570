// Choosing weeks of one line in the Gantt, by pointer or keyboard, and the bar that describes them.

import {fill, h} from '../dom.js';
import {count} from '../text.js';

/** The selection is kept by line and week, not by place, so that it outlives a redraw and a week's close. */
export function makeSelectable(table, inspector, {columns, rows}, {key, selection = {}, actions, onOpen, describe}) {
  if (rows.length === 0) return;
  const cellAt = (r, c) => table.tBodies[0].rows[r].cells[c + 1];
  const columnOf = (week) => columns.findIndex((column) => column.week === week);
  const clamp = (value, length) => Math.max(0, Math.min(length - 1, value));
  const words = h('p');
  const buttons = h('div.tools');
  inspector.append(words, buttons);

  let row = rows.findIndex(({line}) => line === selection.line);
  let column = columnOf(selection.week);
  let anchor = columnOf(selection.anchor);
  let chosen = row >= 0 && column >= 0 && anchor >= 0;
  if (!chosen) {
    row = 0;
    column = anchor = Math.max(0, columns.findIndex(({zone}) => zone !== 'executed'));
  }
  let marked = [];
  let dragging = false;

  /** The chosen weeks that are still to come, or null. */
  function range() {
    const open = columns.slice(Math.min(column, anchor), Math.max(column, anchor) + 1).filter(({zone}) => zone !== 'executed');
    return chosen && open.length ? {line: rows[row].line, from: open[0].week, to: open.at(-1).week, cell: rows[row].cells[column]} : null;
  }

  function tell() {
    if (!chosen) {
      fill(words, h('span.muted.hint', onOpen
        ? 'Choose weeks of a line, by dragging or with Shift and the arrow keys, to pin them or enter an outage.'
        : 'Point at a week, or use the arrow keys, for its details.'));
    } else if (anchor === column) {
      fill(words, describe(row, column));
    } else {
      const [first, last] = [Math.min(column, anchor), Math.max(column, anchor)];
      fill(words, h('strong', rows[row].line), ` ${columns[first].week} to ${columns[last].week}: ${count(last - first + 1, 'week')}`);
    }
  }

  function draw() {
    for (const cell of marked) ['aria-selected', 'tabindex', 'data-key'].forEach((name) => cell.removeAttribute(name));
    marked = [];
    for (let c = Math.min(column, anchor); c <= Math.max(column, anchor); c++) marked.push(cellAt(row, c));
    marked.forEach((cell) => cell.setAttribute('aria-selected', chosen));
    cellAt(row, column).tabIndex = 0;
    cellAt(row, column).dataset.key = `${key}-cell`;
    tell();
    fill(buttons, range() && actions?.(range()));
  }

  function moveTo(r, c, extend) {
    const sameRow = clamp(r, rows.length) === row;
    row = clamp(r, rows.length);
    column = clamp(c, columns.length);
    anchor = extend && sameRow ? anchor : column;
    chosen = true;
    Object.assign(selection, {line: rows[row].line, week: columns[column].week, anchor: columns[anchor].week});
    draw();
    cellAt(row, column).focus();
  }

  const onCell = (handle) => (event) => {
    const cell = event.target.closest('tbody td');
    if (cell) handle(cell.parentElement.sectionRowIndex, cell.cellIndex - 1, event);
  };
  const open = () => range() && onOpen?.(range());

  table.addEventListener('mousedown', onCell((r, c, event) => {
    if (event.button !== 0) return;
    event.preventDefault();
    dragging = true;
    moveTo(r, c, event.shiftKey);
  }));
  table.addEventListener('mouseover', onCell((r, c, event) => {
    dragging &&= event.buttons === 1;
    if (dragging) moveTo(row, c, true);
    else if (anchor === column) fill(words, describe(r, c));
  }));
  table.addEventListener('mouseleave', tell);
  table.addEventListener('dblclick', onCell(open));
  table.addEventListener('keydown', (event) => {
    const target = {
      ArrowLeft: [row, column - 1], ArrowRight: [row, column + 1], ArrowUp: [row - 1, column], ArrowDown: [row + 1, column],
      Home: [row, 0], End: [row, Infinity], PageUp: [row - 10, column], PageDown: [row + 10, column], ' ': [row, column],
    }[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (target) {
      moveTo(...target, event.shiftKey);
    } else if (event.key === 'Enter') {
      moveTo(row, column, true);
      open();
    } else if (event.key === 'Escape' && chosen) {
      [chosen, anchor, selection.line] = [false, column, undefined];
      draw();
    } else {
      return;
    }
    event.preventDefault();
  });
  draw();
}
