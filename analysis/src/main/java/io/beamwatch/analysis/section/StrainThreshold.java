package io.beamwatch.analysis.section;

/**
 * A strain of the section at one depth, at which something happens: cracking, yield or a limit.
 *
 * @param sign 1 if it is reached by stretching, and −1 by shortening
 */
public record StrainThreshold(double depth, double strain, int sign) {
    public static StrainThreshold crushing(double shortening) {
        return new StrainThreshold(0, -shortening, -1);
    }

    /** How far a state is beyond it; negative before it is reached. */
    public double excess(SectionState state) {
        return sign * (state.strainAt(depth) - strain);
    }

    public boolean isReachedBy(SectionState state) {
        return excess(state) > -1e-12;
    }
}
