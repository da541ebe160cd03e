export const EMIT_CODES = {
  'assumes-output': 'An assumption constrains a signal that the side under test drives, which would hide its bugs.',
  'role-unknown': 'Nothing shows which side must keep a rule, so it is asserted and not assumed.',
  'not-expressible': 'The chosen target has no form for a property, so its rule is only listed.',
  'meaning-changed': 'A wait was bounded or made strong, so the property no longer says just what its rule says.',
  'no-fairness': 'Fairness was asked for, but no input was found that could hold up a wait.',
  'no-livelock': 'An input was not assumed to fall quiet, since another assumption may need it, or none starts a wait.',
  'missing-tool': 'Yosys, or the ABC that comes with it, is not on the PATH.',
  'unreadable-design': 'Yosys cannot read the design, or the design has clocks that a proof cannot follow.',
  'contradictory-assumptions': 'The assumptions of a proof cannot all hold, so it would prove anything.',
  'lost-assumption':
    'A rule of the environment could not be assumed, so a failure may come from an input that it forbids.',
  'bad-bind-target': 'What the checker should be bound to is not the name of a module or of an instance.',
} as const;
