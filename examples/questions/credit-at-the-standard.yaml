# What is solar worth in a system that just meets its standard, on average and for the next block?
# The base is calibrated first, and the scenario gets the same load. The profile is synthetic.
name: Solar's credit at 2.4 hours a year (synthetic profile)
system: rts79
target: {lole_h: 2.4}
calibrate: {by: add_mw}
capacity_credit: {metric: eue_mwh}
scenarios:
  - name: solar
    add:
      profiles: [{name: solar, file: ../planning/data/synthetic-solar.csv, years: all}]
sweep:
  profiles.solar.capacity_mw: [100, 200, 400, 800, 1600]
