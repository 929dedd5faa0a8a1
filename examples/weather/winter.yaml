# How much risk is missed by giving each plant its average outage rate, when plants really fail together in the cold?
# In the base, outages rise with the frost, just as the heating load does. In the scenario each type is out exactly as
# much on average, whatever the weather. genbatch check shows the capacity out against the temperature.
# The temperatures and loads are synthetic. See data/README.md.
name: Cold-weather outages (synthetic weather)
load: {file: data/synthetic-load.csv, years: all}
weather:
  - {name: temperature, file: data/synthetic-temperature.csv, years: all}
weather_weights: [3, 6, 1]
unit_types:
  - name: Gas CC
    for: 4%
    mttr_h: 30
    outage_factor: {of: temperature, points: [[-20, 6], [-10, 3], [0, 1]]}
  - name: Gas turbine
    for: 6%
    mttr_h: 20
    outage_factor: {of: temperature, points: [[-20, 5], [-5, 1]]}
  - name: Coal
    for: 7%
    mttr_h: 50
    outage_factor: {of: temperature, points: [[-20, 2], [0, 1]]}
  - {name: Nuclear, for: 3%, mttr_h: 150}
units:
  - {name: Riverside, type: Gas CC, capacity_mw: 150, count: 10}
  - {name: Peakers, type: Gas turbine, capacity_mw: 50, count: 12}
  - {name: Old Mill, type: Coal, capacity_mw: 150, count: 4}
  - {name: Headland, type: Nuclear, capacity_mw: 300}
scenarios:
  - name: average rates
    set:
      unit_types.Gas CC.outage_factor: 1
      unit_types.Gas CC.for: 0.0431165753
      unit_types.Gas turbine.outage_factor: 1
      unit_types.Gas turbine.for: 0.0610604566
      unit_types.Coal.outage_factor: 1
      unit_types.Coal.for: 0.0713474201
