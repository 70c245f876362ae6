# Every ε-move of the strict construction.
start: s
accepting: [f]
transitions:
  s: {ε: [u, t]}
  u: {ε: [a1, b3]}
  a1: {a: a2}
  a2: {ε: b1}
  b1: {b: b2}
  b2: {ε: v}
  b3: {b: b4}
  b4: {ε: v}
  v: {ε: [u, t]}
  t: {ε: a3}
  a3: {a: f}
