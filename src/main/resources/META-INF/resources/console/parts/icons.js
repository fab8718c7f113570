// Line icons on a grid of 16. They decorate words and never stand alone.

import {svg} from '../dom.js';

const PATHS = {
  good: 'M3 8.5l3.2 3L13 4.5',
  warning: 'M8 2l6.500 11.500h-13zM8 6.500v3.200M8 11.600v.1',
  danger: 'M5.300 1.700h5.400l3.600 3.600v5.400l-3.600 3.600H5.300l-3.600-3.600V5.300zM8 4.800v3.900M8 11v.1',
  info: 'M8 1.700a6.300 6.300 0 1 0 0 12.600A6.300 6.300 0 0 0 8 1.700zM8 7.300v4M8 4.900v.1',
  waiting: 'M8 1.700a6.300 6.300 0 1 0 0 12.600A6.300 6.300 0 0 0 8 1.700zM8 4.500V8l2.300 1.600',
  lock: 'M3.500 7.200h9v6.300h-9zM5.500 7.200V5a2.500 2.500 0 0 1 5 0v2.200',
  download: 'M8 2v8M4.500 7L8 10.500 11.500 7M2.500 13.500h11',
  upload: 'M8 11V3M4.500 6L8 2.500 11.500 6M2.500 13.500h11',
  plus: 'M8 3v10M3 8h10',
  close: 'M4 4l8 8M12 4l-8 8',
  plant: 'M1.500 14V7l4 2.200V7l4 2.200V2.500h4V14z',
};

export const icon = (name) => svg('svg.icon', {'viewBox': '0 0 16 16', 'aria-hidden': 'true'}, svg('path', {d: PATHS[name]}));
