start: s
accepting: [f]
transitions:
  s: {ε: u}
  u: {a: m, b: v}
  m: {b: v}
  v: {ε: [u, t]}
  t: {a: f}
