# A girder with steel bars and more carbon added around midspan, cycled in four-point bending.
# It is specimen 5 of Reed, Peterman and Rasheed (2005).
# Assumed: the strands' depth at the ends, the depths of the flange bars, and the span, as that of the other girders.
# The spreader beam's weight is what brings the lowest moment to the report's 64.25 kip-ft.
beamwatch: 1
name: Girder with added bars
units: us

specimen:
  section: {shape: tee, height: 23 in, flange_width: 36 in, flange_thickness: 5 in, web_top: 5.5 in, web_bottom: 4.5 in}
  concrete: {strength: 9.4 ksi}
  bars:
    - {name: upper, area: 0.22 in2, depth: 1.5 in, yield: 40 ksi, modulus: 29000 ksi}
    - {name: lower, area: 0.33 in2, depth: 3.5 in, yield: 40 ksi, modulus: 29000 ksi}
    - {name: added high, count: 2, diameter: 0.75 in, depth: 17 in, yield: 60 ksi, length: 5 ft, bonded_at: 0 kip}
    - {name: added low, count: 2, diameter: 0.75 in, depth: 19.5 in, yield: 60 ksi, length: 5 ft, bonded_at: 0 kip}
  strands:
    - {name: strands, area: 0.612 in2, depth: 21 in, end_depth: 15 in, grade: 270 ksi, effective_stress: 145 ksi}
  frp:
    - {name: wrap, plies: 2, thickness: 0.0065 in, width: 4.5 in, up_sides: 3.75 in,
       modulus: 33000 ksi, rupture_strain: 1.4 %, anchored: true}
    - {name: short patch, plies: 3, thickness: 0.0065 in, width: 4.5 in, up_sides: 12 in, length: 20 in,
       modulus: 33000 ksi, rupture_strain: 1.4 %, anchored: true}
    - {name: long patch, plies: 3, thickness: 0.0065 in, width: 4.5 in, up_sides: 16 in, length: 40 in,
       modulus: 33000 ksi, rupture_strain: 1.4 %, anchored: true}

setup:
  span: 38 ft
  loading: {type: four-point, shear_span: 15 ft}
  fixture_weight: 1.55 kip

test:
  type: fatigue
  load: {min: 0.25 kip, max: 17.5 kip}
  frequency: 0.75 Hz
