start: sign
accepting: [done]
transitions:
  sign: {ε: whole, "+": whole, "-": whole}
  whole: {"[0-9]": [whole, digit], ".": point}
  digit: {".": done}
  point: {"[0-9]": done}
  done: {"[0-9]": done}
