# A prestressed girder with harped strands, a carbon wrap and U-wraps, loaded to failure.
# It is specimen 3 of Reed, Peterman and Rasheed (2005), whose wrap ruptured at 162 kN (36.5 kips).
# Assumed: the strands' depth at the ends, the depths of the flange bars, and the stirrups' yield stress.
beamwatch: 1
name: Wrapped girder
units: us

specimen:
  section: {shape: tee, height: 23 in, flange_width: 36 in, flange_thickness: 5 in, web_top: 5.5 in, web_bottom: 4.5 in}
  concrete: {strength: 6.9 ksi}
  bars:
    - {name: upper, area: 0.22 in2, depth: 1.5 in, yield: 40 ksi, modulus: 29000 ksi}
    - {name: lower, area: 0.33 in2, depth: 3.5 in, yield: 40 ksi, modulus: 29000 ksi}
  strands:
    - {name: strands, area: 0.612 in2, depth: 21 in, end_depth: 15 in, grade: 270 ksi, effective_stress: 145 ksi}
  frp:
    - {name: wrap, plies: 2, thickness: 0.0065 in, width: 4.5 in, up_sides: 3.75 in,
       modulus: 33000 ksi, rupture_strain: 1.4 %, anchored: true}
  stirrups: {diameter: 0.625 in, legs: 1, spacing: 10 in, yield: 40 ksi}
  wraps: {plies: 2, thickness: 0.0065 in, width: 6 in, spacing: 18 in, modulus: 33000 ksi, rupture_strain: 1.4 %}

setup:
  span: 38 ft
  loading: {type: three-point}
