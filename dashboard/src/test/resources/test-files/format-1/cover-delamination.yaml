# A short beam whose three plies tore off the cover at their end, at 38.6 kips. It is A3 of Tumialan et al. (1999).
# Assumed: the sheet ends 6 in from each support, as in the report's worked example. The stub at midspan is left out.
beamwatch: 1
name: Cover delamination
units: us

specimen:
  section: {shape: rectangle, width: 6 in, height: 12 in}
  concrete: {strength: 7500 psi}
  bars:
    - {name: bottom, area: 0.62 in2, depth: 10 in, yield: 62 ksi, strength: 102 ksi, modulus: 28300 ksi}
    - {name: top, area: 0.62 in2, depth: 2 in, yield: 62 ksi, strength: 102 ksi, modulus: 28300 ksi}
  frp:
    - {name: sheet, plies: 3, thickness: 0.0065 in, width: 6 in, length: 72 in, modulus: 33400 ksi, strength: 493 ksi,
       adhesive: {thickness: 0.06 in, modulus: 290 ksi, shear_modulus: 107 ksi}}
  stirrups: {area: 0.22 in2, spacing: 5 in, yield: 61 ksi}

setup:
  span: 7 ft
  loading: {type: three-point}

model: {cover_delamination: tumialan}
