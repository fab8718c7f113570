// ISO weeks, written 2027-W01. The names sort in time order as plain strings.

const DAY = 86400000;

export function monday(week) {
  const fourth = new Date(Date.UTC(Number(week.slice(0, 4)), 0, 4));
  return new Date(fourth.getTime() + ((Number(week.slice(6)) - 1) * 7 - ((fourth.getUTCDay() + 6) % 7)) * DAY);
}

export function plus(week, weeks) {
  const thursday = new Date(monday(week).getTime() + (7 * weeks + 3) * DAY);
  const year = thursday.getUTCFullYear();
  const number = Math.floor((thursday - Date.UTC(year, 0, 1)) / (7 * DAY)) + 1;
  return `${year}-W${String(number).padStart(2, '0')}`;
}

export const weeksFrom = (first, count) => Array.from({length: count}, (_, t) => plus(first, t));

const MONTH = new Intl.DateTimeFormat('en-US', {month: 'short', timeZone: 'UTC'});
const DATE = new Intl.DateTimeFormat('en-GB', {day: 'numeric', month: 'short', timeZone: 'UTC'});

/** A week belongs to the month of its Thursday. */
export const month = (week) => MONTH.format(monday(week).getTime() + 3 * DAY);
export const startDate = (week) => DATE.format(monday(week));
