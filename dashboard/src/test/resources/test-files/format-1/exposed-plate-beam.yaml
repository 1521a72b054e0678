# A beam with two carbon plates side by side, after 10,000 hours at 100% humidity. Try `beamwatch design` on it.
# It is the design example of Grace and Singh (2005). It failed at 93 kN, and at 136.6 kN without the exposure.
# Assumed: the plates are as long as the paper's fabrics, and the specified strengths are the real ones.
beamwatch: 1
name: Plated beam in humidity

specimen:
  section: {shape: rectangle, width: 152 mm, height: 254 mm}
  concrete: {strength: 31 MPa}
  bars:
    - {name: bottom, area: 400 mm2, depth: 211 mm, yield: 414 MPa}
    - {name: top, area: 142 mm2, depth: 39.7 mm, yield: 414 MPa}
  frp:
    - {name: plates, plies: 1, thickness: 1.2 mm, width: 152 mm, length: 2235 mm, modulus: 138 GPa, strength: 2070 MPa}
  stirrups: {diameter: 9.5 mm, legs: 2, spacing: 102 mm, yield: 414 MPa}
  exposure: {condition: humidity, environment: interior}

setup:
  span: 2540 mm
  loading: {type: four-point, shear_span: 864 mm}

design: {ultimate_load: 72 kN}
