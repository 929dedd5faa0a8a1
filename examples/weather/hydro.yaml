# Does the reservoir last through a dry year? If not, which helps more: 10 MW more of gas, or a 300 MW smelter that
# can be cut for ten days? The lake is drawn down until the snow melts, and again from autumn.
# genbatch check and the report show its level through each year.
# The inflows and the load are synthetic. See data/README.md.
name: Hydro through a dry year (synthetic inflows)
load: {file: data/synthetic-load.csv, column: usual}
weather_weights: [3, 6, 1]
units:
  - {name: Gas, capacity_mw: 157, count: 8, for: 5%, mttr_h: 40}
storage:
  - name: Lake
    power_mw: 1800
    energy_mwh: 3000000
    charge_mw: 0
    initial_charge: 0.5
    inflow_mw: {file: data/synthetic-inflow.csv, years: all}
method: {name: monte-carlo, years: 600}
scenarios:
  - name: more gas
    add:
      units:
        - {name: New gas, capacity_mw: 10, for: 5%, mttr_h: 40}
  - name: smelter
    add:
      interruptible_loads:
        - {name: Smelter, mw: 300, called: when_short, calls: 10, hours_per_call: 24}
