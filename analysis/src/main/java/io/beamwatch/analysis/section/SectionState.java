package io.beamwatch.analysis.section;

/**
 * A section in equilibrium: its plane of strain, and the moment that it then carries.
 *
 * @param top the strain of the top face
 */
public record SectionState(double top, double curvature, double moment) {
    public double strainAt(double depth) {
        return top + curvature * depth;
    }

    /** The state that lies a share of the way to another. */
    SectionState towards(SectionState other, double share) {
        return new SectionState(
                top + share * (other.top - top),
                curvature + share * (other.curvature - curvature),
                moment + share * (other.moment - moment));
    }
}
