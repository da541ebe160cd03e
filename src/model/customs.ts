import type { Polarity } from './model.js';

const ACTIVE_LOW = /_[nN](?:_?[ioIO])?$|[A-Z]{2}n$|^n[A-Z]{2}|^n[A-Z][a-z]/;
const ACTIVE_LOW_RESET = /(?:rst|reset)_?[nbl](?:_?i)?$|^n_?(?:rst|reset)/i;

/** From the surest sign to the least sure. */
export const CUSTOMARY_NAMES = {
  clock: [/^(?:[a-z]|sys_?|i_)?(?:clk|clock)(?:_?in?)?$/i, /(?:clk|clock)(?:_?in?)?$/i],
  reset: [
    /^(?:[a-z]|sys_?|i_|n_)?(?:rst|reset)(?:_?[nbl])?(?:_?in?)?$/i,
    /^(?!.*(?:soft|sw|first|burst|worst)).*(?:rst|reset)(?:_?[nbl])?(?:_?in?)?$/i,
  ],
} as const;

export function activeByName(name: string, isReset: boolean): Polarity {
  return ACTIVE_LOW.test(name) || (isReset && ACTIVE_LOW_RESET.test(name)) ? 'low' : 'high';
}

export const isCustomary = (kind: 'clock' | 'reset', name: string): boolean =>
  CUSTOMARY_NAMES[kind].some((shape) => shape.test(name));
