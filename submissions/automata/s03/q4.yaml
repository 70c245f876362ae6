start: begin
accepting: [r0]
transitions:
  begin: {0: r0, 1: r1}
  r0: {0: r0, 1: r1}
  r1: {0: r2, 1: r3}
  r2: {0: r1, 1: r2}
  r3: {0: r0, 1: r1}
