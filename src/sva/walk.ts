import type { Node, Range } from './ast.js';
import { CAST_TYPES } from './operators.js';

type Change = (node: Node) => Node;

function mapRange({ min, max }: Range, change: Change): Range {
  return { min: change(min), ...(max && { max: max === '$' ? max : change(max) }) };
}

/** `node`, or a copy of it, with `change` applied to each direct child, in source order. */
export function mapChildren(node: Node, change: Change): Node {
  const each = (nodes: Node[]): Node[] => nodes.map((child) => change(child));
  switch (node.kind) {
    case 'name':
    case 'literal':
    case 'string':
    case 'slot':
      return node;
    case 'unary':
    case 'wrap':
      return { ...node, operand: change(node.operand) };
    case 'binary':
    case 'temporal':
    case 'compare': {
      const [left, right] = [change(node.left), change(node.right)];
      return left === node.left && right === node.right ? node : { ...node, left, right };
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
      return { ...node, ...(node.count && { count: change(node.count) }), parts: each(node.parts) };
    case 'inside':
      return {
        ...node,
        operand: change(node.operand),
        items: node.items.map(({ low, high }) => ({ low: change(low), ...(high && { high: change(high) }) })),
      };
    case 'cast':
      // A type's name is not a signal, so it is no child.
      return { ...node, type: isTypeName(node.type) ? node.type : change(node.type), operand: change(node.operand) };
    case 'call':
      return { ...node, args: each(node.args) };
    case 'delay':
      return {
        ...node,
        ...(node.left && { left: change(node.left) }),
        range: mapRange(node.range, change),
        right: change(node.right),
      };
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
        arms: node.arms.map(({ labels, body }) => ({ labels: each(labels), body: change(body) })),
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

export function childrenOf(node: Node): Node[] {
  // Trees are walked far more often than changed, so the common kinds are not copied on the way.
  switch (node.kind) {
    case 'name':
    case 'literal':
    case 'slot':
      return [];
    case 'unary':
      return [node.operand];
    case 'binary':
    case 'temporal':
    case 'compare':
      return [node.left, node.right];
    case 'call':
      return node.args.slice();
  }
  const children: Node[] = [];
  mapChildren(node, (child) => (children.push(child), child));
  return children;
}

/** `node` and everything under it, parents first. */
export function nodesOf(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) nodesOf(child, found);
  return found;
}

/** Rebuilds a tree from the leaves up. */
export function rewrite(node: Node, change: Change): Node {
  return change(mapChildren(node, (child) => rewrite(child, change)));
}

/** The names that a tree reads, in order of first use. */
export function namesIn(node: Node): string[] {
  const names = new Set<string>();
  for (const each of nodesOf(node)) if (each.kind === 'name') names.add(each.name);
  return [...names];
}
