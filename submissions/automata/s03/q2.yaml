states: [ee, oe, eo, oo]
alphabet: ["0", "1"]
start: ee
accepting: [oe]
transitions:
  ee: {"0": oe, "1": eo}
  oe: {"0": ee, "1": oo}
  eo: {"0": oo, "1": ee}
  oo: {"0": eo, "1": oe}
