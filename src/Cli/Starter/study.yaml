# yaml-language-server: $schema=study.schema.json
# A starter study. Put your own fleet in units.csv and your own load in load.csv, then:
#   genbatch check study.yaml    shows what was understood
#   genbatch run study.yaml      computes, stores and prints the results
name: My first study

# One row for each unit. "for" is the forced outage rate, as a fraction; mttr_h is the mean time to repair.
# A workbook works too, as do other headings: {file: fleet.xlsx, sheet: Units, columns: {capacity_mw: Net MW}}
units: units.csv

# One row for each hour. Time stamps, other steps and several weather years are all understood.
load:
  file: load.csv
  # uncertainty_pct: 3   # one standard deviation of the forecast, in percent

# Convolution is exact, but only estimates the effect of energy limits.
# Those, storage, areas and loss_days call for simulation: {name: monte-carlo, years: 100000}
method: convolution

# Each scenario is compared with the base, which is the system above.
scenarios:
  - name: new gas turbine
    add:
      units:
        - {name: New GT, capacity_mw: 60, for: 0.05, mttr_h: 40}
  - name: retire one coal unit
    retire:
      - {name: Coal, count: 1}

# The base and each scenario are run at every combination of these values.
# peak_mw pins the highest of all weather years. For a forecast of the usual yearly peak, use mean_peak_mw.
sweep:
  load.peak_mw: {from: 900, to: 1000, step: 50}
