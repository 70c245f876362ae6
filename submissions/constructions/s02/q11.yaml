# With shortcuts: no ε-moves inside ab + b.
start: s
accepting: [f]
transitions:
  s: {ε: [u, t]}
  u: {a: m, b: v}
  m: {b: v}
  v: {ε: [u, t]}
  t: {a: f}
