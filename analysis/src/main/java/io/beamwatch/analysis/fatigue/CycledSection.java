package io.beamwatch.analysis.fatigue;

import io.beamwatch.analysis.material.ConcreteCurve;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.analysis.member.Station;
import io.beamwatch.analysis.section.ElasticSection;
import io.beamwatch.analysis.section.Layer;
import io.beamwatch.analysis.section.Outline;
import io.beamwatch.analysis.section.RootFinder;
import io.beamwatch.analysis.section.SectionState;
import io.beamwatch.config.rig.Fatigue;
import io.beamwatch.config.specimen.Concrete;
import io.beamwatch.config.specimen.Frp;
import io.beamwatch.config.specimen.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * One section under a moment that cycles, with concrete fibres that creep (El-Tawil et al., 2001). If the highest moment
 * cracks it, its concrete carries no tension. Steel unloads elastically.
 */
final class CycledSection {
    private static final int FIBRES = 48;
    private static final int MAX_PASSES = 40;

    /** A block is solved once no fibre's creep changes by more than this from one pass to the next. */
    private static final double CREEP_TOLERANCE = 1e-6;

    private final List<Layer> layers;
    private final List<Fibre> fibres = new ArrayList<>();
    private final double strength;
    private final double tensionModulus;
    private final double height;
    private SectionState peak;
    private SectionState valley;

    private final class Fibre {
        private final double depth;
        private final double area;
        private final List<CyclicCreep> blocks = new ArrayList<>();
        private double settled;
        private double secant;
        private double damage;
        private double creep;
        private double modulus;

        Fibre(double depth, double area) {
            this.depth = depth;
            this.area = area;
        }

        double stress(double strain) {
            double elastic = strain + creep;
            return elastic * (elastic < 0 ? modulus : tensionModulus);
        }

        double earlierCreep(double[] ages, double[] logHours) {
            double sum = 0;
            for (int j = 0; j < blocks.size(); j++) {
                sum += blocks.get(j).strain(ages[j], logHours[j])
                        - blocks.get(j).strain(ages[j + 1], logHours[j + 1]);
            }
            return sum;
        }

        CyclicCreep presentCycle() {
            return cycle(-stress(peak.strainAt(depth)), -stress(valley.strainAt(depth)));
        }

        private CyclicCreep cycle(double atPeak, double atValley) {
            return new CyclicCreep(
                    Math.max(0, Math.min(atPeak, atValley)) / strength,
                    Math.max(0, Math.max(atPeak, atValley)) / strength,
                    settled,
                    secant / strength);
        }

        /** Finds the stress at which the elastic strain and the creep that it causes add up to the fibre's strain. */
        void relax(double earlier, double cycles, double logHours) {
            double shortening = -peak.strainAt(depth);
            double swing = shortening + valley.strainAt(depth);
            if (Math.max(shortening, shortening - swing) <= earlier) {
                creep = earlier;
                return;
            }
            DoubleUnaryOperator excess = compression -> {
                CyclicCreep cycle = cycle(compression, compression - modulus * swing);
                double left = secant * CyclicCreep.modulusLeft(damage + cycle.damage(cycles));
                return compression / left + earlier + cycle.strain(cycles, logHours) - shortening;
            };
            double compression =
                    RootFinder.near(excess, modulus * (shortening - creep), 0.01 * strength, 1e-5 * strength);
            modulus = secant
                    * CyclicCreep.modulusLeft(damage
                            + cycle(compression, compression - modulus * swing).damage(cycles));
            creep = shortening - compression / modulus;
        }
    }

    /** The section in its first cycle. */
    CycledSection(Prediction prediction, Station station, Fatigue test) {
        Concrete concrete = station.crack().section().concrete().concrete();
        Shape shape = prediction.specimen().shape();
        layers = station.crack().section().layers();
        strength = concrete.strength();
        height = shape.height();
        peak = station.atCrack(test.maxLoad());
        valley = station.atCrack(test.minLoad());
        tensionModulus = station.crack().section().cracking().isReachedBy(peak) ? 0 : concrete.modulus();
        double[] edges = shape instanceof Shape.Rectangle ? new double[] {0, height / 3, height} : Outline.edges(shape);
        for (int part = 1; part < edges.length; part++) {
            cut(shape, edges[part - 1], edges[part]);
        }
        ConcreteCurve curve = new ConcreteCurve(concrete, prediction.model().concrete(), 0);
        peak = balance(
                peak, (fibre, strain) -> strain < 0 ? curve.stress(strain) : tensionModulus * strain, this::loading);
        for (Fibre fibre : fibres) {
            double strain = Math.min(-1e-9, peak.strainAt(fibre.depth));
            fibre.secant = Math.max(1, curve.stress(strain) / strain);
            fibre.modulus = fibre.secant;
            // The creep from prestress is already in the strands' effective stress.
            if (!prediction.specimen().strands().isEmpty()) {
                fibre.settled = Math.max(0, -curve.stress(station.atCrack(0).strainAt(fibre.depth)) / strength);
            }
        }
        valley = balance(valley, Fibre::stress, this::unloading);
    }

    private void cut(Shape shape, double from, double to) {
        double thickness = 2 * (to - from) / FIBRES;
        for (int i = 0; i < FIBRES / 2; i++) {
            double depth = from + (i + 0.5) * thickness;
            fibres.add(new Fibre(depth, thickness * shape.widthAt(depth)));
        }
    }

    /**
     * Goes through one more block of cycles. Each fibre's creep is the sum of that from every block so far. That of the
     * newest follows from the stresses that it ends with. Creep grows so steeply with a high stress that any estimate from
     * those that it starts with is unstable.
     *
     * @param ages the cycles since the start of each block, and then 0
     * @param logHours ln(t + 1) for each of those ages
     */
    void advance(double[] ages, double[] logHours) {
        int newest = ages.length - 2;
        double[] earlier = fibres.stream()
                .mapToDouble(fibre -> fibre.earlierCreep(ages, logHours))
                .toArray();
        double change = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MAX_PASSES && change > CREEP_TOLERANCE; pass++) {
            change = 0;
            for (int i = 0; i < earlier.length; i++) {
                Fibre fibre = fibres.get(i);
                double before = fibre.creep;
                fibre.relax(earlier[i], ages[newest], logHours[newest]);
                change = Math.max(change, Math.abs(fibre.creep - before));
            }
            peak = balance(peak, Fibre::stress, this::loading);
            valley = balance(valley, Fibre::stress, this::unloading);
        }
        for (Fibre fibre : fibres) {
            CyclicCreep block = fibre.presentCycle();
            fibre.blocks.add(block);
            fibre.damage += block.damage(ages[newest]);
        }
    }

    SectionState peak() {
        return peak;
    }

    SectionState valley() {
        return valley;
    }

    double peakStress(Layer layer) {
        return layer.stress(peak);
    }

    double valleyStress(Layer layer) {
        return unloading(layer, layer.strain(valley));
    }

    /** At the peak, in the topmost fibre. Negative. */
    double concreteStress() {
        return fibres.get(0).stress(peak.strainAt(fibres.get(0).depth));
    }

    /** Whether the concrete is near fatigue failure, where the equations end, or the section has lost its balance. */
    boolean hasFailed() {
        return Double.isNaN(peak.top() + valley.top())
                || fibres.stream().anyMatch(fibre -> fibre.damage > CyclicCreep.SECOND_PHASE_ENDS);
    }

    private double loading(Layer layer, double strain) {
        return layer.curve().stress(strain);
    }

    private double unloading(Layer layer, double strain) {
        return layer.of() instanceof Frp
                ? loading(layer, strain)
                : peakStress(layer) - ElasticSection.modulusOf(layer.of()) * (layer.strain(peak) - strain);
    }

    private interface Law<T> {
        double stress(T part, double strain);
    }

    /** The state with the moment of an earlier one. Its strains are NaN if there is none. */
    private SectionState balance(SectionState earlier, Law<Fibre> concrete, Law<Layer> steel) {
        double[] top = {earlier.top()};
        DoubleUnaryOperator excess = curvature -> {
            top[0] = RootFinder.near(trial -> sum(trial, curvature, false, concrete, steel), top[0], 1e-5, 1e-11);
            return sum(top[0], curvature, true, concrete, steel) - earlier.moment();
        };
        double curvature = RootFinder.near(excess, earlier.curvature(), 2e-5 / height, 1e-10 / height);
        double unbalanced = excess.applyAsDouble(curvature);
        return new SectionState(Double.isNaN(unbalanced) ? Double.NaN : top[0], curvature, earlier.moment());
    }

    private double sum(double top, double curvature, boolean moments, Law<Fibre> concrete, Law<Layer> steel) {
        double sum = 0;
        for (Fibre fibre : fibres) {
            sum += fibre.area * concrete.stress(fibre, top + curvature * fibre.depth) * (moments ? fibre.depth : 1);
        }
        for (Layer layer : layers) {
            sum += layer.area() * steel.stress(layer, layer.strain(top, curvature)) * (moments ? layer.depth() : 1);
        }
        return sum;
    }
}
