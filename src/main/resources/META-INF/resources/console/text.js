// Numbers, times and states as people read them. Stoker knows no currency, so money is a plain number.

const formats = new Map();

export function number(value, decimals = 0) {
  if (!formats.has(decimals)) {
    formats.set(decimals, new Intl.NumberFormat('en-US', {minimumFractionDigits: decimals, maximumFractionDigits: decimals}));
  }
  return formats.get(decimals).format(value).replace(/^-(?=[0.]+$)/, '').replace('-', '−');
}

/** Whole, unless the value is small enough for its decimals to matter. */
export function amount(value) {
  return number(value, Math.abs(value) < 100 && Math.abs(value - Math.round(value)) >= 0.005 ? 2 : 0);
}

/** A price per unit of a resource, which may be far below one. */
export const price = (value) => number(value, Math.abs(value) >= 1000 || value === 0 ? 0 : Math.abs(value) >= 1 ? 2 : 4);

export function signed(value) {
  return Math.abs(value) < 0.005 ? '0' : (value > 0 ? '+' : '') + amount(value);
}

const COMPACT = new Intl.NumberFormat('en-US', {notation: 'compact', maximumSignificantDigits: 3});

export const compact = (value) => COMPACT.format(value).replace('-', '−').replace('K', 'k');
export const percent = (fraction, decimals = 1) => `${number(100 * fraction, decimals)}%`;
/** No chance that is worked out from a curve is quite 0 or 1. */
export const chance = (value) => (value < 0.005 ? 'under 1%' : value >= 0.995 ? 'over 99%' : percent(value, 0));
export const gap = (value) => (value === null || value === undefined ? 'unknown' : percent(value, 2));
export const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? '' : 's'}`;
export const span = (from, to) => (from === to ? from : `${from} to ${to}`);
export const sentenceCase = (name) => name.charAt(0).toUpperCase() + name.slice(1).toLowerCase().replaceAll('_', ' ');

export function ago(instant) {
  const seconds = (Date.now() - Date.parse(instant)) / 1000;
  if (seconds < 10) return 'just now';
  if (seconds < 60) return `${Math.floor(seconds / 10) * 10} s ago`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ago`;
  return seconds < 172800 ? `${Math.floor(seconds / 3600)} h ago` : `${Math.floor(seconds / 86400)} days ago`;
}

/** A line's week, or what an override asks of it. */
export function state({status, product, heating}) {
  if (heating) return 'heating';
  if (status === 'PRODUCING') return product ? `producing ${product}` : 'producing';
  if (status === 'IDLE') return product ? `idle on ${product}` : 'idle';
  return status.toLowerCase();
}

export const BREACHES = {BACKLOG: 'Unmet demand', BELOW_MIN: 'Below minimum', ABOVE_MAX: 'Above maximum'};
