import type { Node, Range } from './ast.js';
import { CAST_TYPES } from './operators.js';

type Change = (node: Node) => Node;

function mapRange(range: Range, change: Change): Range {
  const min = change(range.min);
  const max = range.max && (range.max === '$' ? range.max : change(range.max));
  return min === range.min && max === range.max ? range : max ? { min, max } : { min };
}

/** The same list, if nothing in it changes. */
function mapAll(nodes: Node[], change: Change): Node[] {
  let changed = nodes;
  for (let at = 0; at < nodes.length; at++) {
    const node = change(nodes[at]!);
    if (node !== nodes[at]) (changed = changed === nodes ? nodes.slice() : changed)[at] = node;
  }
  return changed;
}

/** `node`, or a copy of it, with `change` applied to each direct child, in source order. */
export function mapChildren(node: Node, change: Change): Node {
  switch (node.kind) {
    case 'name':
    case 'literal':
    case 'string':
    case 'slot':
      return node;
    case 'unary':
    case 'wrap': {
      const operand = change(node.operand);
      return operand === node.operand ? node : { ...node, operand };
    }
    case 'binary':
    case 'temporal':
    case 'compare': {
      const left = change(node.left);
      const right = change(node.right);
      if (left === node.left && right === node.right) return node;
      // Copying by `...` is slow where objects of many layouts meet, and these nodes are the commonest.
      const isBare = node.kind !== 'compare' && !node.span && !node.spelt;
      return isBare ? ({ kind: node.kind, op: node.op, left, right } as Node) : { ...node, left, right };
    }
    case 'conditional':
    case 'if':
      return {
        ...node,
        test: change(node.test),
        then: change(node.then),
        ...(node.otherwise && { otherwise: change(node.otherwise) }),
      };
    case 'member':
      return { ...node, target: change(node.target) };
    case 'bit':
      return { ...node, target: change(node.target), index: change(node.index) };
    case 'slice':
      return { ...node, target: change(node.target), left: change(node.left), right: change(node.right) };
    case 'concat':
      return { ...node, ...(node.count && { count: change(node.count) }), parts: mapAll(node.parts, change) };
    case 'inside':
      return {
        ...node,
        operand: change(node.operand),
        items: node.items.map(({ low, high }) => ({ low: change(low), ...(high && { high: change(high) }) })),
      };
    case 'cast':
      // A type's name is not a signal, so it is no child.
      return { ...node, type: isTypeName(node.type) ? node.type : change(node.type), operand: change(node.operand) };
    case 'call': {
      const args = mapAll(node.args, change);
      return args === node.args ? node : { ...node, args };
    }
    case 'delay': {
      const left = node.left && change(node.left);
      const range = mapRange(node.range, change);
      const right = change(node.right);
      if (left === node.left && range === node.range && right === node.right) return node;
      return left ? { ...node, left, range, right } : { ...node, range, right };
    }
    case 'repeat':
    case 'prefix':
      return { ...node, operand: change(node.operand), ...(node.range && { range: mapRange(node.range, change) }) };
    case 'match':
      return {
        ...node,
        operand: change(node.operand),
        items: node.items.map((item) => ({ ...item, value: change(item.value) })),
      };
    case 'case':
      return {
        ...node,
        test: change(node.test),
        arms: node.arms.map(({ labels, body }) => ({ labels: mapAll(labels, change), body: change(body) })),
      };
    case 'abort':
    case 'disable':
      return { ...node, condition: change(node.condition), operand: change(node.operand) };
    case 'clocked': {
      const { signal, iff } = node.event;
      return {
        ...node,
        event: { ...node.event, signal: change(signal), ...(iff && { iff: change(iff) }) },
        operand: change(node.operand),
      };
    }
  }
}

export function isTypeName(node: Node): node is Node & { kind: 'name' } {
  return node.kind === 'name' && Object.hasOwn(CAST_TYPES, node.name);
}

/** In source order. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  mapChildren(node, (child) => (children.push(child), child));
  return children;
}

/** The first of `node` and everything under it, parents first, that passes the test. */
export function findNode(node: Node, test: (node: Node) => boolean): Node | undefined {
  if (test(node)) return node;
  // Trees are walked far more often than changed, so the common kinds need no copy and no closure.
  switch (node.kind) {
    case 'name':
    case 'literal':
    case 'slot':
      return undefined;
    case 'unary':
      return findNode(node.operand, test);
    case 'binary':
    case 'temporal':
    case 'compare':
      return findNode(node.left, test) ?? findNode(node.right, test);
  }
  for (const child of node.kind === 'call' ? node.args : childrenOf(node)) {
    const found = findNode(child, test);
    if (found) return found;
  }
  return undefined;
}

/** `node` and everything under it, parents first. */
export function nodesOf(node: Node): Node[] {
  const found: Node[] = [];
  findNode(node, (each) => (found.push(each), false));
  return found;
}

/** Rebuilds a tree from the leaves up. */
export function rewrite(node: Node, change: Change): Node {
  return change(mapChildren(node, (child) => rewrite(child, change)));
}

/** The names that a tree reads, in order of first use. */
export function namesIn(node: Node): string[] {
  if (node.kind === 'name') return [node.name];
  if (node.kind === 'literal') return [];
  const names = new Set<string>();
  findNode(node, (each) => (each.kind === 'name' && names.add(each.name), false));
  return [...names];
}
