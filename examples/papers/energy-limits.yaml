# How far Singh's adjustment for energy limits can be from a simulation. RTS-79's six 50 MW hydro machines get less
# and less water. The adjustment looks only at the expected need of a week, so it misses that water runs out in just
# those weeks in which large units are down.
name: Energy limits
system: rts79
method: {name: convolution, years: 100000}
sweep:
  units.U50.energy_mwh_per_week: [4000, 1000, 500, 100]
  method.name: [convolution, monte-carlo]
