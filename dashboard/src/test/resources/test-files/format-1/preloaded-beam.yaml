# A beam that was strengthened while it held 70 kN. It is DBL30-2 of Wang and Li (2006), which failed at 125 kN.
# Assumed: the depths of the bars, which are in a figure. The stirrups are left out, as their yield stress is not given.
beamwatch: 1
name: Beam strengthened under load

specimen:
  section: {shape: rectangle, width: 150 mm, height: 250 mm}
  concrete: {cube_strength: 40.3 MPa}
  bars:
    - {name: bottom, count: 3, diameter: 14 mm, depth: 215 mm, yield: 365.9 MPa, strength: 535.9 MPa}
    - {name: top, count: 2, diameter: 8 mm, depth: 30 mm, yield: 352.1 MPa, modulus: 210 GPa}
  frp:
    - {name: sheet, plies: 2, thickness: 0.111 mm, width: 150 mm, length: 2300 mm,
       modulus: 212 GPa, strength: 3350 MPa, bonded_at: 70 kN}

setup:
  span: 2400 mm
  loading: {type: four-point, shear_span: 800 mm}
