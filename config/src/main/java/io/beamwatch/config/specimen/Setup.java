package io.beamwatch.config.specimen;

/**
 * How the beam is loaded between its two simple supports.
 *
 * @param fixtureWeight a spreader beam that acts as the load does, and that the load cells do not feel
 * @param overhang the length of beam beyond each support, which carries only its own weight
 */
public record Setup(double span, Loading loading, double fixtureWeight, double overhang) {
    public Setup(double span, Loading loading, double fixtureWeight) {
        this(span, loading, fixtureWeight, 0);
    }

    public static Setup fourPoint(double span, double shearSpan) {
        return new Setup(span, new Loading.FourPoint(shearSpan), 0);
    }

    /** The highest moment over the highest shear force: with point loads, the way from a support to the nearest. */
    public double shearSpan() {
        if (loading instanceof Loading.ThreePoint three) {
            return Math.min(three.x(), span - three.x());
        }
        return loading instanceof Loading.FourPoint four ? four.shearSpan() : span / 4;
    }

    /** One load at midspan. */
    public static Setup threePoint(double span) {
        return new Setup(span, new Loading.ThreePoint(span / 2), 0);
    }
}
