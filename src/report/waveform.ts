import type { Waveform, WaveformMark, WaveformSignal } from '../waveform/picture.js';
import { markup, type Content, type Markup } from './markup.js';
import type { Example } from './model.js';
import { figure, textWidth } from './parts.js';

/** The cycles, from `start` to before `end`, through which a signal keeps one value. */
interface Stretch {
  start: number;
  end: number;
  bits: string;
}

const [HEAD, ROW, SWING, MARK_ROW, NARROWEST, SLANT] = [22, 28, 18, 18, 44, 4];
const WIDEST_DECIMAL = 8;
const LONGEST_VALUE = 20;

const MARKS: Readonly<Record<WaveformMark['kind'], { sign: string; words: string; tone: string }>> = {
  trigger: { sign: '▲', words: 'triggered', tone: 'plain' },
  pass: { sign: '✓', words: 'holds', tone: 'good' },
  failure: { sign: '✕', words: 'fails', tone: 'bad' },
  open: { sign: '…', words: 'still waiting', tone: 'doubt' },
};

const isKnown = (bits: string): boolean => !/[xz]/.test(bits);

function valueOf(bits: string): string {
  if (/^(?:x+|z+)$/.test(bits)) return bits[0]!.toUpperCase();
  const narrow = bits.length <= WIDEST_DECIMAL;
  if (!isKnown(bits)) return narrow ? bits.toUpperCase() : `partly ${bits.includes('x') ? 'X' : 'Z'}`;
  const value = BigInt(`0b${bits}`);
  const text = narrow || value < 10n ? String(value) : `0x${value.toString(16)}`;
  return text.length > LONGEST_VALUE ? `${text.slice(0, 10)}…${text.slice(-8)}` : text;
}

function stretchesOf({ values }: WaveformSignal): Stretch[] {
  const starts = values.flatMap((bits, at) => (bits === values[at - 1] ? [] : [at]));
  return starts.map((start, at) => ({ start, end: starts[at + 1] ?? values.length, bits: values[start]! }));
}

/** A known bit is a line at its level. Any other value is written in a box. */
function trace(stretches: Stretch[], top: number, xOf: (cycle: number) => number): Content {
  const [middle, bottom] = [top + SWING / 2, top + SWING];
  const isLevel = (stretch: Stretch | undefined): boolean => stretch?.bits === '0' || stretch?.bits === '1';
  let line = '';
  const boxes = stretches.map((stretch, at) => {
    const { bits } = stretch;
    const [left, right] = [xOf(stretch.start), xOf(stretch.end)];
    if (isLevel(stretch)) {
      line += `${isLevel(stretches[at - 1]) ? 'V' : `M${left} `}${bits === '1' ? top : bottom}H${right}`;
      return [
        bits === '1' && markup`<path class="high" d="M${left} ${top}H${right}V${bottom}H${left}Z"/>`,
        markup`<text class="faint" x="${left + 2 * SLANT}" y="${middle + 4}">${bits}</text>`,
      ];
    }
    const outline = `M${left} ${middle}L${left + SLANT} ${top}H${right - SLANT}L${right} ${middle}L${right - SLANT} ${bottom}H${left + SLANT}Z`;
    return markup`<path class="${isKnown(bits) ? 'bus' : 'unknown'}" d="${outline}"/><text x="${left + 2 * SLANT}" y="${middle + 4}">${valueOf(bits)}</text>`;
  });
  return [boxes, line && markup`<path class="level" d="${line}"/>`];
}

function inWords({ signals, marks, firstCycle }: Waveform): string {
  const changes = (signal: WaveformSignal): string[] =>
    stretchesOf(signal).map(({ start, bits }) => `${valueOf(bits)} from cycle ${firstCycle + start}`);
  return [
    ...signals.map((signal) => `${signal.name} is ${changes(signal).join(', ')}`),
    ...marks.map(({ kind, label, cycle }) => `${label ?? MARKS[kind].words} in cycle ${cycle}`),
  ].join('; ');
}

/** A timing diagram. A column shows what was sampled at that cycle's clock edge. */
export function waveformPicture(waveform: Waveform): Markup {
  const { signals, marks, firstCycle, cycles } = waveform;
  const rows = signals.map(stretchesOf);
  const margin = Math.max(textWidth('cycle'), ...signals.map(({ name }) => textWidth(name))) + 12;
  const needs = rows.flat().map(({ start, end, bits }) => (textWidth(valueOf(bits)) + 4 * SLANT) / (end - start));
  const step = Math.ceil(Math.max(NARROWEST, textWidth(String(firstCycle + cycles)) + 8, ...needs));
  const xOf = (cycle: number): number => margin + cycle * step;
  const floor = HEAD + signals.length * ROW;
  const notes = marks.map(({ cycle, kind, label = MARKS[kind].words }) => ({
    left: xOf(cycle - firstCycle),
    text: `${MARKS[kind].sign} ${label}`,
    tone: MARKS[kind].tone,
  }));
  const width = Math.max(xOf(cycles), ...notes.map(({ left, text }) => left + textWidth(text) + 8)) + 2;
  const columns = Array.from({ length: cycles }, (_, at) => at);
  const shapes = [
    notes.map(
      ({ left, text, tone }, at) =>
        markup`<g class="mark ${tone}"><rect x="${left}" width="${step}" height="${floor}"/><text x="${left + 4}" y="${floor + (at + 1) * MARK_ROW - 4}">${text}</text></g>`,
    ),
    markup`<path class="grid" d="${[...columns, cycles].map((at) => `M${xOf(at)} 0V${floor}`).join('')}"/>`,
    markup`<text class="faint" y="13">cycle</text>`,
    columns.map((at) => markup`<text class="faint" x="${xOf(at) + 5}" y="13">${firstCycle + at}</text>`),
    signals.map(({ name }, at) => [
      markup`<text y="${HEAD + at * ROW + 14}">${name}</text>`,
      trace(rows[at]!, HEAD + at * ROW, xOf),
    ]),
  ];
  return markup`<svg class="wave" role="img" aria-label="Waveform: ${inWords(waveform)}" width="${width}" height="${floor + marks.length * MARK_ROW + 2}">${shapes}</svg>`;
}

export function examplePictures({ english, passing, failing, reason }: Example): Markup {
  const missing = passing ? 'No failing example' : failing ? 'No passing example' : 'No example';
  return markup`<p>${english}</p><div class="pair">${[
    passing && figure('Keeps the rule', waveformPicture(passing)),
    failing && figure('Breaks the rule', waveformPicture(failing)),
  ]}</div>${reason && markup`<p class="aside">${missing}: ${reason}.</p>`}`;
}
