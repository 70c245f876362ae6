# Closures after each symbol, so the start's whole closure starts.
start: [1, 3]
accepting: [1]
transitions:
  1: {b: 2}
  2: {a: [2, 3], b: 3}
  3: {a: [1, 3]}
