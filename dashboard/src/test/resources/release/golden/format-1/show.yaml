beamwatch: 1
name: Simulated fixture
shape: rectangle
width: 150 mm
height: 250 mm
strength: 35 MPa
name: bottom
area: 462 mm2
depth: 215 mm
yield: 400 MPa
span: 2400 mm
type: four-point
shear_span: 800 mm
type: serial
port: ./near
type: lines
field: 1
unit: ms
type: serial
port: ./near2
type: json
field: t
unit: s
source: daq
field: 2
sensor: load-cell
scale: 1 kN
source: daq
field: 3
sensor: lvdt
x: 1200 mm
scale: 1 mm
zero: start
source: daq
field: 4
sensor: strain-gauge
x: 1200 mm
depth: 0 mm
scale: 1.02 microstrain
source: room
field: air.temperature
sensor: other
scale: 1 °C
name: heavy
when: load > 30 kN
type: webhook
url: (hidden)
alarms: none
