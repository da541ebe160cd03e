import { markup, type Content, type Markup } from './markup.js';
import { textWidth } from './parts.js';

interface Box {
  label: string;
  relation: string;
  depth: number;
  children: Box[];
}

interface Placed {
  /** The middle of the box. */
  x: number;
  /** Where the next subtree may start. */
  end: number;
  shapes: Content;
}

const [LEVEL, HEIGHT, PADDING, GAP] = [72, 26, 9, 10];
const BRANCH = /^([│ ]*[├└]─ )(.*?): (.*)$/;
const INDENT = 3;
/** A graph shrinks this far to fit, and then scrolls. */
const SMALLEST_SCALE = 0.75;

/** The boxes of an outline, the root first. */
function readOutline(lines: readonly string[]): Box[] {
  const path: Box[] = [];
  return lines.map((line) => {
    const [, lead = '', relation = '', label = line] = BRANCH.exec(line) ?? [];
    const box: Box = { label, relation, depth: lead.length / INDENT, children: [] };
    path[box.depth - 1]?.children.push(box);
    return (path[box.depth] = box);
  });
}

const slotOf = ({ label }: Box): string | undefined => /^\$\{(.*)\}$/.exec(label)?.[1];
const wordsOf = (box: Box): string => slotOf(box) ?? box.label;
const ownRoom = (box: Box): number => Math.max(textWidth(wordsOf(box)) + 2 * PADDING, textWidth(box.relation)) + GAP;
const childrenRoom = ({ children }: Box): number =>
  children.reduce((sum, child) => sum + Math.max(ownRoom(child), childrenRoom(child)), 0);

function place(box: Box, start: number): Placed {
  const [own, below] = [ownRoom(box), childrenRoom(box)];
  const room = Math.max(own, below);
  let next = start + Math.floor((room - below) / 2);
  const children = box.children.map((child) => {
    const placed = place(child, next);
    next = placed.end;
    return placed;
  });
  const [x, y] = [start + Math.round(room / 2), box.depth * LEVEL + 2];
  const half = Math.round(textWidth(wordsOf(box)) / 2) + PADDING;
  const [from, to] = [y + HEIGHT, y + LEVEL - 17];
  const edges = children.map((child) => `M${x} ${from}C${x} ${to - 6} ${child.x} ${from + 6} ${child.x} ${to}`);
  const shapes = [
    edges.length > 0 && markup`<path class="edge" d="${edges.join('')}"/>`,
    box.relation && markup`<text class="faint" x="${x}" y="${y - 5}">${box.relation}</text>`,
    markup`<rect class="${slotOf(box) ? 'slot' : 'word'}" x="${x - half}" y="${y}" width="${2 * half}" height="${HEIGHT}" rx="${slotOf(box) ? 13 : 3}"/>`,
    markup`<text x="${x}" y="${y + 17}">${wordsOf(box)}</text>`,
    children.map((child) => child.shapes),
  ];
  return { x, end: start + room, shapes };
}

function inWords(box: Box): string {
  const below = box.children.map((child) => `${child.relation} ${inWords(child)}`).join(', ');
  return wordsOf(box) + (below && ` (${below})`);
}

/** A dependency graph, with each word above the words that depend on it. */
export function graphPicture(outline: readonly string[]): Markup {
  const boxes = readOutline(outline);
  const { end, shapes } = place(boxes[0]!, 0);
  const height = Math.max(...boxes.map(({ depth }) => depth)) * LEVEL + HEIGHT + 4;
  return markup`<svg class="graph" role="img" aria-label="Dependency graph: ${inWords(boxes[0]!)}" viewBox="0 0 ${end} ${height}" width="${end}" style="min-width:${Math.round(SMALLEST_SCALE * end)}px">${shapes}</svg>`;
}
