beamwatch: 1
name: logger
type: file
field: Time
unit: s
source: logger
field: Load
sensor: load-cell
scale: 1 kN
source: logger
field: Deflection
sensor: lvdt
x: midspan
scale: 1 mm
source: logger
field: Strain
sensor: other
scale: 1 microstrain
