import { tierOf } from '../../src/sva/tiers.js';
import { constantOf } from '../../src/sva/widths.js';

/**
 * The formal semantics of IEEE 1800, annex F, read off directly and slowly for one-bit, two-state signals. It shares
 * no code with the evaluator. The word is `trace` up to `length`, and then `tail`: letters that satisfy every
 * condition ('top') or none ('bottom'), or nothing at all ('none').
 */
export function satisfies(property, trace, start, length, tail, scope) {
  const horizon = tail === 'none' ? length : length + 24;
  const from = (low, high) => Array.from({ length: Math.max(0, high - low + 1) }, (_, index) => low + index);
  const bounds = ({ min, max = min }) => [
    Number(constantOf(min, scope)),
    max === '$' ? horizon : Number(constantOf(max, scope)),
  ];
  const unique = (ends) => [...new Set(ends)];

  function value(node, at) {
    if (node.kind === 'name') return trace[at][node.name] === '1';
    if (node.kind === 'unary') return !value(node.operand, at);
    if (node.kind === 'binary')
      return node.op === '&&'
        ? value(node.left, at) && value(node.right, at)
        : value(node.left, at) || value(node.right, at);
    const [now, before] = [value(node.args[0], at), value(node.args[0], at - 1)];
    return node.name === '$rose' ? now && !before : before;
  }

  const known = new Map();
  /** Where each match that begins at `at` leaves off. */
  function ends(node, at, rest) {
    if (!known.has(node)) known.set(node, {});
    return (known.get(node)[`${at} ${rest}`] ??= unique(match(node, at, rest)));
  }

  function match(node, at, rest) {
    const limit = rest === 'top' ? length + 24 : length;
    const passes = (test, cycle, wanted = true) => cycle < limit && (cycle >= length || value(test, cycle) === wanted);
    const of = (part, begin = at) => ends(part, begin, rest);
    if (tierOf(node) === 'expression') return passes(node, at) ? [at + 1] : [];
    if (node.kind === 'wrap') {
      const all = of(node.operand);
      return all.filter((end) => end === Math.min(...all));
    }
    if (node.kind === 'delay') {
      const [min, max] = bounds(node.range);
      const after = (end, gap) =>
        gap > 0
          ? end + gap - 1 <= limit
            ? of(node.right, end + gap - 1)
            : []
          : end > at
            ? of(node.right, end - 1).filter((last) => last >= end)
            : [];
      return (node.left ? of(node.left) : at < limit ? [at + 1] : []).flatMap((end) =>
        from(min, max).flatMap((gap) => after(end, gap)),
      );
    }
    if (node.kind === 'repeat') {
      const [min, max] = bounds(node.range);
      const idle = (begin) => (passes(node.operand, begin, false) ? [begin, ...idle(begin + 1)] : [begin]);
      const once = (begin) => (node.mode === '*' ? [begin] : idle(begin)).flatMap((each) => of(node.operand, each));
      const found = [];
      for (
        let count = 0, reached = [at];
        count <= max && reached.length > 0;
        count++, reached = unique(reached.flatMap(once))
      )
        if (count >= min) found.push(...reached);
      return node.mode === '=' ? found.flatMap(idle) : found;
    }
    const { op, left, right } = node;
    if (op === 'or') return [...of(left), ...of(right)];
    if (op === 'and') return of(left).flatMap((a) => of(right).map((b) => Math.max(a, b)));
    if (op === 'intersect') return of(left).filter((end) => of(right).includes(end));
    if (op === 'throughout') return of(right).filter((end) => from(at, end - 1).every((cycle) => passes(left, cycle)));
    return of(right).filter((end) => from(at, end).some((begin) => of(left, begin).some((inner) => inner <= end)));
  }

  function holds(node, at, rest) {
    // Every property holds on letters that satisfy everything, and none on those that satisfy nothing.
    if (at >= length && rest !== 'none') return rest === 'top';
    const dual = { top: 'bottom', bottom: 'top', none: 'none' }[rest];
    const inner = (part, cycle = at) => holds(part, cycle, rest);
    const fails = (part) => !holds(part, at, dual);
    const last = rest === 'none' ? length - 1 : length;
    const weakly = (part, cycle) => (cycle >= length ? rest !== 'bottom' : inner(part, cycle));
    const strongly = (part, cycle) => (cycle >= length ? rest === 'top' : inner(part, cycle));
    if (node.kind === 'wrap' && node.op === 'strong') return ends(node.operand, at, rest).length > 0;
    if (tierOf(node) !== 'property') return ends(node, at, rest === 'none' ? 'top' : rest).length > 0;
    if (node.kind === 'if') return inner(value(node.test, at) ? node.then : node.otherwise);
    const { op, left, right, operand } = node;
    if (node.kind === 'prefix') {
      if (op === 'not') return fails(operand);
      const [min, max] = node.range ? bounds(node.range) : op.endsWith('nexttime') ? [1, 1] : [0, last - at];
      const each = (cycle) => (op.startsWith('s_') ? strongly : weakly)(operand, cycle);
      return op.endsWith('eventually') ? from(at + min, at + max).some(each) : from(at + min, at + max).every(each);
    }
    const next = Number(op.includes('='));
    if (op.startsWith('|')) return ends(left, at, dual).every((end) => weakly(right, end - 1 + next));
    if (op.startsWith('#')) return ends(left, at, rest).some((end) => strongly(right, end - 1 + next));
    if (op === 'and' || op === 'or') return op === 'and' ? inner(left) && inner(right) : inner(left) || inner(right);
    if (op === 'implies') return fails(left) || inner(right);
    if (op === 'iff') return (fails(left) || inner(right)) && (fails(right) || inner(left));
    for (const cycle of from(at, last)) {
      if (inner(right, cycle) && (!op.endsWith('_with') || inner(left, cycle))) return true;
      if (!inner(left, cycle)) return false;
    }
    return !op.startsWith('s_');
  }
  return holds(property, start, tail);
}
