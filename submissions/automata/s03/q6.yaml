states: [q0, q1, q2, q3, q4, q5, q6, q7]
alphabet: [a, b, e, w, y]
start: q0
accepting: [q3, q7]
transitions:
  q0: {a: [q0], b: [q0], e: [q0, q4], w: [q0, q1], y: [q0]}
  q1: {e: [q2]}
  q2: {b: [q3]}
  q3: {}
  q4: {b: [q5]}
  q5: {a: [q6]}
  q6: {y: [q7]}
  q7: {}
