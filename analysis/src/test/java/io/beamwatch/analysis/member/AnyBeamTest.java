package io.beamwatch.analysis.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.beamwatch.analysis.design.Design;
import io.beamwatch.analysis.design.DesignCheck;
import io.beamwatch.analysis.material.ConcreteCurve;
import io.beamwatch.analysis.section.Layer;
import io.beamwatch.analysis.section.MomentCurvature;
import io.beamwatch.analysis.section.SectionState;
import io.beamwatch.config.InputException;
import io.beamwatch.config.specimen.DesignLoads;
import io.beamwatch.config.specimen.Shape;
import io.beamwatch.config.units.UnitSystem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What must hold for any mix of keys. A beam may be refused, but only with a reason. */
class AnyBeamTest {
    private static Prediction beam(long seed, boolean us) {
        try {
            return Beams.predict(RandomBeams.text(seed, us));
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("The ");
            net.jqwik.api.Assume.that(false);
            throw e;
        }
    }

    @Property(seed = "1", tries = 150)
    void theCurveStartsAtNoLoadAndAscendsToTheFirstLimit(@ForAll long seed) {
        Prediction beam = beam(seed, false);
        List<Prediction.Point> curve = beam.curve();
        assertThat(curve.get(0).load()).isZero();
        assertThat(curve.get(0).deflection()).isZero();
        for (int i = 1; i < curve.size(); i++) {
            assertThat(curve.get(i).load())
                    .isFinite()
                    .isGreaterThan(curve.get(i - 1).load());
            assertThat(curve.get(i).deflection())
                    .isFinite()
                    .isGreaterThan(curve.get(i - 1).deflection());
        }
        assertThat(beam.ultimate().load()).isCloseTo(beam.limits().get(0).load(), withinPercentage(1e-5));
        assertThat(beam.deflectionAt(
                        beam.setup().span() / 2, 1.001 * beam.ultimate().load()))
                .isNaN();
    }

    @Property(seed = "2", tries = 60)
    void everyStateIsInEquilibriumWhenItsStressesAreAddedUpAgain(@ForAll long seed) {
        Prediction beam = beam(seed, false);
        Shape shape = beam.specimen().shape();
        ConcreteCurve concrete =
                new ConcreteCurve(beam.specimen().concrete(), beam.model().concrete(), 0);
        MomentCurvature relation = beam.beam().station(beam.setup().span() / 2).crack();
        for (SectionState state : relation.states().subList(1, relation.states().size())) {
            double force = 0;
            double moment = 0;
            double size = 0;
            for (int i = 0; i < 4000; i++) {
                // Thin layers at the top, where the compression zone may be a hundredth of the height.
                double depth = shape.height() * Math.pow((i + 0.5) / 4000, 2);
                double fibre = shape.widthAt(depth)
                        * shape.height()
                        * (2 * i + 1)
                        / 16e6
                        * concrete.stress(state.strainAt(depth));
                force += fibre;
                moment += fibre * depth;
                size += Math.abs(fibre);
            }
            for (Layer layer : relation.section().layers()) {
                force += layer.area() * layer.stress(state);
                moment += layer.area() * layer.stress(state) * layer.depth();
            }
            assertThat(force).isCloseTo(0, within(0.01 * size));
            assertThat(moment).isCloseTo(state.moment(), within(0.005 * size * shape.height()));
        }
    }

    @Property(seed = "3", tries = 60)
    void inchesAndKipsGiveWhatMillimetresAndNewtonsDo(@ForAll long seed) {
        Prediction si = beam(seed, false);
        Prediction us = beam(seed, true);
        assertThat(us.mode()).isEqualTo(si.mode());
        assertThat(us.ultimate().load()).isCloseTo(si.ultimate().load(), withinPercentage(1e-3));
        assertThat(us.ultimate().deflection()).isCloseTo(si.ultimate().deflection(), withinPercentage(0.1));
    }

    @Property(seed = "4", tries = 50)
    void aMeshFourTimesAsFineChangesLittle(@ForAll long seed) {
        Prediction usual = beam(seed, false);
        Prediction fine =
                Prediction.of(usual.specimen(), usual.setup(), usual.model(), new Mesh(128, 1024, 0.03, 0.002));
        double load = 0.7 * usual.ultimate().load();
        assertThat(usual.ultimate().load()).isCloseTo(fine.ultimate().load(), withinPercentage(1));
        assertThat(usual.at(load).deflection()).isCloseTo(fine.at(load).deflection(), withinPercentage(3));
    }

    @Property(seed = "5", tries = 50)
    void tensionStiffeningAddsStiffnessAndNoStrength(@ForAll long seed) {
        Prediction any = beam(seed, false);
        Prediction without =
                Prediction.of(any.specimen(), any.setup(), any.model().withTensionStiffening(0));
        Prediction with = Prediction.of(any.specimen(), any.setup(), any.model().withTensionStiffening(20));
        assertThat(with.ultimate().load()).isEqualTo(without.ultimate().load());
        assertThat(with.yielding().map(Prediction.Point::load))
                .isEqualTo(without.yielding().map(Prediction.Point::load));
        // Concrete that is cracked before the load comes has given up its stiffening early.
        if (without.cracking().load() > 0) {
            double load = 0.9 * with.ultimate().load();
            assertThat(with.at(load).deflection())
                    .isLessThan(1.002 * without.at(load).deflection());
        }
    }

    @Property(seed = "6", tries = 60)
    void everyDesignCheckHasANumber(@ForAll long seed) {
        Prediction beam = beam(seed, false);
        double load = beam.ultimate().load();
        assertThat(Design.of(
                        beam,
                        new DesignLoads(OptionalDouble.of(load), OptionalDouble.empty(), load / 3),
                        Optional.empty(),
                        UnitSystem.SI))
                .flatExtracting(DesignCheck.Group::checks)
                .allSatisfy(check -> assertThat(check.value()).isFinite());
    }
}
