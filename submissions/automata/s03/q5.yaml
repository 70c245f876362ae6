states: [q0, q1, q2, q3]
alphabet: ["0", "1"]
start: q0
accepting: [q3]
transitions:
  q0: {"0": [q0], "1": [q0, q1]}
  q1: {"0": [q2], "1": [q2]}
  q2: {"0": [q3], "1": [q3]}
  q3: {}
