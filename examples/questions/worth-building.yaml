# What is worth building as load grows, if a MWh that is not served costs 10,000? No target is needed.
# Costs are for one year, and are made up. What one year builds stays built. The profile is synthetic.
name: What is worth building (synthetic profile)
system: rts79
load: {base_year: 2026, growth_pct: 2}
sweep:
  year: [2027, 2030, 2033, 2036]
expansion:
  candidates:
    - {name: GT, capacity_mw: 50, for: 0.05, mttr_h: 40, max: 10, cost: 3_000_000}
    - {name: CC, capacity_mw: 200, for: 0.05, mttr_h: 60, max: 4, cost: 10_500_000, first_year: 2030}
    - name: solar
      kind: profile
      file: ../planning/data/synthetic-solar.csv
      years: all
      capacity_mw: 100
      max: 8
      cost: {by_year: {2027: 1_600_000, 2036: 900_000}}
  minimize: total_cost
  voll_per_mwh: 10_000
  search: best
  carry_forward: true
