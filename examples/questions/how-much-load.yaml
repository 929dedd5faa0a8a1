# What peak can the IEEE RTS-79 carry at one day in ten years, with and without its largest units?
# The whole load is scaled until it just meets the target. With "by: add_mw" the answer is firm capacity instead.
name: The peak at one day in ten years
system: rts79
target: {lole_d: 0.1}
calibrate: {by: scale}
scenarios:
  - name: one nuclear unit less
    retire: {name: U400, count: 1}
  - name: four gas turbines more
    add:
      units: [{name: GT, capacity_mw: 50, count: 4, for: 0.05, mttr_h: 40}]
