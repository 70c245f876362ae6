# Relabelled, with the empty set left out.
start: A
accepting: [A, E]
transitions:
  A: {a: A, b: B}
  B: {a: C, b: D}
  C: {a: E, b: D}
  D: {a: A}
  E: {a: E, b: C}
