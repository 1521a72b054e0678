package io.beamwatch.analysis.limit;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import io.beamwatch.analysis.section.ElasticSection;
import io.beamwatch.analysis.section.InternalForces;
import io.beamwatch.analysis.section.TensionSteel;
import io.beamwatch.config.specimen.Setup;
import io.beamwatch.config.specimen.Shape;
import io.beamwatch.config.specimen.Specimen;
import io.beamwatch.config.specimen.Stirrups;
import io.beamwatch.config.specimen.Strand;
import io.beamwatch.config.specimen.Wraps;
import io.beamwatch.config.units.Dimension;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The nominal shear strength of one section, Vc + Vs + Vp + Vf (Reed et al., 2005, eq. 5.19). These are design
 * formulas, so real beams are usually stronger.
 */
public record Shear(InternalForces actions, double concrete, double stirrups, double prestress, double wraps) {
    /** √f′c in psi, for stresses in MPa. */
    private static final double ROOT_PSI = 0.083035;

    /** The section that fails first, if the specimen has stirrups. It is sought among some places along the span. */
    public static Optional<Shear> weakest(
            Specimen specimen, Setup setup, DoubleFunction<InternalForces> statics, DoubleStream places) {
        double span = setup.span();
        // Nearer to a support than the effective depth, the load goes down a strut.
        double strut = min(depth(specimen, span / 2, span), setup.shearSpan());
        List<InternalForces> checked = DoubleStream.concat(
                        DoubleStream.of(strut, span - strut), places.filter(x -> min(x, span - x) >= strut))
                .mapToObj(statics)
                .filter(actions -> actions.unitShear() > 0)
                .toList();
        return specimen.stirrups()
                .flatMap(stirrups -> checked.stream()
                        .map(actions -> at(specimen, stirrups, span, actions))
                        .min(Comparator.comparingDouble(Shear::load)));
    }

    static Shear at(Specimen specimen, Stirrups stirrups, double span, InternalForces actions) {
        double depth = depth(specimen, actions.x(), span);
        double web = specimen.shape() instanceof Shape.Tee tee
                ? min(tee.webTop(), tee.webBottom())
                : specimen.shape().widthAt(0);
        double unit = ROOT_PSI * Math.sqrt(specimen.concrete().strength()) * web * depth;
        double steel = min(stirrups.area() * stirrups.yieldStress() * depth / stirrups.spacing(), 8 * unit);
        double frp = specimen.wraps()
                .map(wraps -> min(wraps(specimen, wraps, depth), 4 * unit))
                .orElse(0.0);
        frp = min(frp, 8 * unit - steel);
        if (specimen.strands().isEmpty()) {
            return new Shear(actions, 2 * unit, steel, 0, frp);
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
