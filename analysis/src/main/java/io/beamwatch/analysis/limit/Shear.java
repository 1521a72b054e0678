package io.beamwatch.analysis.limit;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import io.beamwatch.analysis.section.ElasticSection;
import io.beamwatch.analysis.section.InternalForces;
import io.beamwatch.analysis.section.Outline;
import io.beamwatch.analysis.section.TensionSteel;
import io.beamwatch.config.specimen.Loading;
import io.beamwatch.config.specimen.Setup;
import io.beamwatch.config.specimen.Specimen;
import io.beamwatch.config.specimen.Stirrups;
import io.beamwatch.config.specimen.Strand;
import io.beamwatch.config.specimen.Wraps;
import io.beamwatch.config.units.Dimension;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** The shear strength of one section, Vc + Vs + Vp + Vf (Reed et al., 2005, eq. 5.19). */
public record Shear(InternalForces actions, double concrete, double stirrups, double prestress, double wraps) {
    /** The mean shear stress at which a web crushes, as a share of the concrete's strength. */
    private static final double WEB_CRUSHING = 0.25;

    /** Fitted: from the code's share for U-wraps to the mean of tests. */
    private static final double WRAPS_MEAN = 1.2;

    /** What a test should reach, or what a code allows. With prestress, both are the code's. */
    public enum Basis {
        MEAN,
        DESIGN
    }

    /** The section that fails first, among some along the span. Stirrups that are not described count as none. */
    public static Shear weakest(
            Basis basis, Specimen specimen, Setup setup, DoubleFunction<InternalForces> statics, DoubleStream places) {
        double span = setup.span();
        // Nearer to a support than the effective depth, the load goes down a strut.
        double strut = min(depth(specimen, span / 2, span), setup.shearSpan());
        return DoubleStream.concat(DoubleStream.of(strut, span - strut), places.filter(x -> min(x, span - x) >= strut))
                .mapToObj(statics)
                .filter(actions -> actions.unitShear() > 0)
                .map(actions -> at(basis, specimen, setup, actions))
                .min(Comparator.comparingDouble(Shear::load))
                .orElseThrow();
    }

    public static Shear at(Basis basis, Specimen specimen, Setup setup, InternalForces actions) {
        double span = setup.span();
        double shearSpan = shearSpan(setup, actions.x());
        double depth = depth(specimen, actions.x(), span);
        double web = Outline.web(specimen.shape());
        double unit = ConcreteShear.ROOT_PSI * Math.sqrt(specimen.concrete().strength()) * web * depth;
        Stirrups stirrups = specimen.stirrups().orElse(Stirrups.NONE);
        // A crack runs along one effective depth, inside the shear span, and can start just past a stirrup.
        double crossed = max(0, min(depth, shearSpan - stirrups.spacing())) / stirrups.spacing();
        double inStirrups = stirrups.area() * stirrups.yieldStress() * crossed;
        double inWraps =
                specimen.wraps().map(wraps -> wraps(specimen, wraps, depth)).orElse(0.0);
        TensionSteel bars = TensionSteel.of(specimen, actions.x(), span);
        if (specimen.strands().isEmpty() && basis == Basis.MEAN) {
            double concrete = ConcreteShear.mean(specimen, bars, shearSpan);
            double left = max(0, WEB_CRUSHING * specimen.concrete().strength() * web * depth - concrete);
            // The more a strut carries, the less the cracks open, and the less the stirrups take.
            double steel = min(left, inStirrups / ConcreteShear.arching(shearSpan / depth));
            return new Shear(actions, concrete, steel, 0, min(left - steel, WRAPS_MEAN * inWraps));
        }
        double steel = min(inStirrups, 8 * unit);
        double frp = min(inWraps, min(4 * unit, 8 * unit - steel));
        if (specimen.strands().isEmpty()) {
            return new Shear(actions, ConcreteShear.design(specimen, bars), steel, 0, frp);
        }
        ElasticSection gross = ElasticSection.gross(specimen.shape());
        double height = specimen.shape().height();
        double atCentroid = 0;
        double atSoffit = -gross.stress(actions.deadMoment(), height);
        double lift = 0;
        for (Strand strand : specimen.strands()) {

            atCentroid += strand.force() / gross.area();
            atSoffit += gross.precompression(strand.force(), strand.depthAt(actions.x(), span), height);
            lift += strand.force() * (strand.depth() - strand.endDepth()) / (span / 2);
        }
        // AASHTO Standard Specifications: the lesser of web-shear cracking, which Vp helps, and flexure-shear cracking.
        double webShear = 3.5 * unit + 0.3 * atCentroid * web * depth;
        double cracking = (6 * unit / (web * depth) + atSoffit) / gross.stress(1, height);
        double flexureShear = max(
                1.7 * unit, 0.6 * unit + actions.deadShear() + cracking * actions.unitShear() / actions.unitMoment());
        return webShear + lift < flexureShear
                ? new Shear(actions, webShear, steel, lift, frp)
                : new Shear(actions, flexureShear, steel, 0, frp);
    }

    /** Whether a strut carries much of the load, which makes the strength less certain. */
    public static boolean isShort(Specimen specimen, Setup setup) {
        return setup.shearSpan() < ConcreteShear.SLENDER * depth(specimen, setup.span() / 2, setup.span());
    }

    /** That on the side of the load where a place is. */
    static double shearSpan(Setup setup, double x) {
        if (setup.loading() instanceof Loading.ThreePoint load && x != load.x()) {
            return x < load.x() ? load.x() : setup.span() - load.x();
        }
        return setup.shearSpan();
    }

    /** Eq. 5.20, with the effective strain of U-wraps by ACI 440.2R. */
    private static double wraps(Specimen specimen, Wraps wraps, double depth) {
        double bonded = depth - (specimen.shape().height() - wraps.height());
        double bondLength = 23_300 / pow(wraps.plies() * wraps.thickness() * wraps.modulus(), 0.58);
        if (bonded <= bondLength) {
            return 0;
        }
        double k1 = pow(specimen.concrete().strength() / 27, 2.0 / 3);
        double k2 = (bonded - bondLength) / bonded;
        double kappa = min(0.75, k1 * k2 * bondLength / (11_900 * wraps.ruptureStrain()));
        return wraps.areaPerLength() * wraps.modulus() * min(0.004, kappa * wraps.ruptureStrain()) * bonded;
    }

    /** The depth of the tension reinforcement inside the section, and with prestress at least 80% of the height. */
    private static double depth(Specimen specimen, double x, double span) {
        double least = specimen.strands().isEmpty() ? 0 : 0.8 * specimen.shape().height();
        return max(least, TensionSteel.of(specimen, x, span).depth());
    }

    public Shear times(double factor) {
        return new Shear(actions, factor * concrete, factor * stirrups, factor * prestress, factor * wraps);
    }

    public double capacity() {
        return concrete + stirrups + prestress + wraps;
    }

    /** The applied load at which the shear force reaches the capacity. */
    public double load() {
        return (capacity() - actions.deadShear()) / actions.unitShear();
    }

    public Limit limit() {
        return new Limit(
                Mode.SHEAR,
                load(),
                actions.x(),
                Optional.empty(),
                Dimension.FORCE,
                capacity(),
                actions::shear,
                Optional.empty());
    }
}
