# A beam with gauges along its sheet, for the report's figures.
beamwatch: 1
name: CFRP beam B2
report: {lab: Structures Laboratory, project: Strengthening of floor beams, operator: Technician 1, cast: 2024-03-15}

specimen:
  section: {shape: rectangle, width: 150 mm, height: 250 mm}
  concrete: {strength: 32.2 MPa}
  bars:
    - {name: bottom, area: 462 mm2, depth: 215 mm, yield: 365.9 MPa, strength: 535.9 MPa}
    - {name: top, area: 100.5 mm2, depth: 30 mm, yield: 352.1 MPa, modulus: 210 GPa}
  frp:
    - {name: sheet, plies: 2, thickness: 0.111 mm, width: 150 mm, length: 2300 mm, modulus: 212 GPa, strength: 3350 MPa}

setup:
  span: 2400 mm
  loading: {type: four-point, shear_span: 800 mm}

sources:
  daq: {type: tcp, host: 127.0.0.1, port: 5000, format: {type: lines}, time: {field: 1, unit: ms}}

channels:
  load: {source: daq, field: 2, sensor: load-cell, scale: 1 kN}
  mid: {source: daq, field: 3, sensor: lvdt, x: 1200 mm, scale: 1 mm}
  left: {source: daq, field: 4, sensor: lvdt, x: 0 mm, scale: 1 mm}
  right: {source: daq, field: 5, sensor: lvdt, x: 2400 mm, scale: 1 mm}
  top: {source: daq, field: 6, sensor: strain-gauge, x: 1200 mm, depth: 0 mm, scale: 1 microstrain}
  side: {source: daq, field: 7, sensor: strain-gauge, x: 1200 mm, depth: 40 mm, scale: 1 microstrain}
  steel: {source: daq, field: 8, sensor: strain-gauge, x: 1200 mm, bonded_to: bottom, scale: 1 microstrain}
  carbon: {source: daq, field: 9, sensor: strain-gauge, x: 1200 mm, bonded_to: sheet, scale: 1 microstrain}
  frp150: {source: daq, field: 10, sensor: strain-gauge, x: 150 mm, bonded_to: sheet, scale: 1 microstrain}
  frp350: {source: daq, field: 11, sensor: strain-gauge, x: 350 mm, bonded_to: sheet, scale: 1 microstrain}
  frp600: {source: daq, field: 12, sensor: strain-gauge, x: 600 mm, bonded_to: sheet, scale: 1 microstrain}
  frp850: {source: daq, field: 13, sensor: strain-gauge, x: 850 mm, bonded_to: sheet, scale: 1 microstrain}
  frp1550: {source: daq, field: 14, sensor: strain-gauge, x: 1550 mm, bonded_to: sheet, scale: 1 microstrain}
  frp1800: {source: daq, field: 15, sensor: strain-gauge, x: 1800 mm, bonded_to: sheet, scale: 1 microstrain}
  frp2250: {source: daq, field: 16, sensor: strain-gauge, x: 2250 mm, bonded_to: sheet, scale: 1 microstrain}
  lvdt600: {source: daq, field: 17, sensor: lvdt, x: 600 mm, scale: 1 mm}
  lvdt1800: {source: daq, field: 18, sensor: lvdt, x: 1800 mm, scale: 1 mm}
