# Three areas that live on wind, solar and batteries, and lean on each other once the sun has set: on its own,
# the city would be short on most days of the year.
# How much more load could they carry with one more battery in the city?
# The profiles are synthetic (see data/README.md). Each area takes the wind's years in another order, so that they
# are not all becalmed at once. Only the shape of the load comes from the RTS-79.
name: A grid of wind, solar and batteries (synthetic profiles)
areas:
  - name: coast
    system: rts79
    load: {peak_mw: 2000}
    units: [{name: Gas, capacity_mw: 100, count: 15, for: 0.05, mttr_h: 40}]
    profiles:
      - {name: wind, file: data/synthetic-wind.csv, years: [bright, stormy, still], scale: 3000}
      - {name: solar, file: data/synthetic-solar.csv, years: all, scale: 1500}
    storage:
      - {name: four hours, power_mw: 400, energy_mwh: 1600, efficiency: 0.85}
      - {name: eight hours, power_mw: 200, energy_mwh: 1600, efficiency: 0.8}
  - name: plains
    system: rts79
    load: {peak_mw: 1500}
    units: [{name: Gas, capacity_mw: 100, count: 11, for: 0.05, mttr_h: 40}]
    profiles:
      - {name: wind, file: data/synthetic-wind.csv, years: [stormy, still, bright], scale: 2500}
      - {name: solar, file: data/synthetic-solar.csv, years: all, scale: 3500}
    storage:
      - {name: four hours, power_mw: 800, energy_mwh: 3200, efficiency: 0.85}
      - {name: eight hours, power_mw: 300, energy_mwh: 2400, efficiency: 0.8}
  - name: city
    system: rts79
    load: {peak_mw: 2500}
    units: [{name: Gas, capacity_mw: 150, count: 5, for: 0.05, mttr_h: 40}]
    profiles:
      - {name: wind, file: data/synthetic-wind.csv, years: [still, bright, stormy], scale: 1500}
      - {name: solar, file: data/synthetic-solar.csv, years: all, scale: 2500}
    storage:
      - {name: four hours, power_mw: 600, energy_mwh: 2400, efficiency: 0.85}
      - {name: eight hours, power_mw: 200, energy_mwh: 1600, efficiency: 0.8}
ties:
  - {name: coast-plains, from: coast, to: plains, mw: 700}
  - {name: plains-city, from: plains, to: city, mw: 700}
  - {name: coast-city, from: coast, to: city, mw: 700}
method: {name: monte-carlo, timing: steps, years: 900}
scenarios:
  - name: city battery
    add:
      storage:
        - {name: new battery, area: city, power_mw: 200, energy_mwh: 800, efficiency: 0.85}
capacity_credit: {metric: eue_mwh, area: city}
