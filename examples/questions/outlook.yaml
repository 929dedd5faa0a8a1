# In which year does the fleet fall short, and by how much? Load grows, old units close, and solar is built.
# With calibrate, each year gives the firm capacity that it lacks. Without it, each gives its risk at the forecast.
# The dates and the growth are made up, and the profile is synthetic.
name: Ten-year outlook (synthetic profile)
units:
  - {name: Nuclear, capacity_mw: 400, count: 2, for: 0.12, mttr_h: 150}
  - {name: Old coal, capacity_mw: 155, count: 4, for: 0.04, mttr_h: 40, last_year: 2032}
  - {name: Coal, capacity_mw: 350, count: 2, for: 0.08, mttr_h: 100}
  - {name: Gas, capacity_mw: 100, count: 10, for: 0.04, mttr_h: 50}
  - {name: Hydro, capacity_mw: 50, count: 6, for: 0.01, mttr_h: 20}
  - {name: New gas, capacity_mw: 200, count: 2, for: 0.05, mttr_h: 40, first_year: 2033}
system: rts79
load: {peak_mw: 2550, base_year: 2026, growth_pct: 1.5}
profiles:
  - name: solar
    file: ../planning/data/synthetic-solar.csv
    years: all
    capacity_mw: {by_year: {2027: 200, 2036: 1100}}
target: {lole_h: 2.4}
calibrate: {by: add_mw}
sweep:
  year: {from: 2027, to: 2036, step: 1}
scenarios:
  - name: coal stays
    set: {units.Old coal.last_year: 2040}
