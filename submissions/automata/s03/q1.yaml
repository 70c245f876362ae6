start: q0
accepting: [q2]
transitions:
  q0: {0: [q0, q1], 1: q0}
  q1: {1: q2}
