package io.beamwatch.acquisition.condition;

import static java.lang.Math.min;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.TestFile;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
    private static final String FATIGUE = "test: {type: fatigue, load: {min: 5 kN, max: 45 kN}, frequency: 4 Hz}\n";
    private static final String[] CHANNELS = {
        "load", "front 900", "back 900", "quarter 450", "g0 900 0", "g1 900 80", "g2 900 160", "g3 900 250"
    };
    private static final int FRONT = 1;

    private final Random random = new Random(7);

    /** What is done to the frame at a time. */
    private interface Mishap {
        void apply(double time, double[] frame);
    }

    private double[] frame(double load, double deflection) {
        double[] frame = {load, deflection, 1.02 * deflection, 0.68 * deflection, 0, 0, 0, 0};
        double[] depths = {0, 80, 160, 250};
        for (int g = 0; g < 4; g++) {
            frame[4 + g] = deflection * (depths[g] - 60) * 0.8 + 2 * random.nextGaussian();
        }
        for (int c = 0; c < 4; c++) {
            frame[c] += (c == 0 ? 0.02 : 0.005) * random.nextGaussian();
        }
        return frame;
    }

    /** 300 s at 0.1 mm/s. The beam cracks at 20 s, with a jump and a drop in load, and yields at 120 s. */
    private ConditionerFixture pushed(double rate, Mishap mishap, Event... changes) {
        return new ConditionerFixture(ConditionerFixture.test("", CHANNELS), changes)
                .play((int) (300 * rate), rate, i -> {
                    double time = i / rate;
                    double load = time < 20 ? 0.6 * time : 9 + 0.4 * (min(time, 120) - 20) + 0.005 * time;
                    double[] frame = frame(load, 0.1 * time + (time < 20 ? 0 : 1.5));
                    mishap.apply(time, frame);
                    return frame;
                });
    }

    private ConditionerFixture cycled(int cycles, double samplesACycle, Mishap mishap) {
        ConditionerFixture trial = new ConditionerFixture(ConditionerFixture.test(FATIGUE, CHANNELS));
        trial.keeping = cycles < 2000;
        return trial.play((int) (cycles * samplesACycle), 4 * samplesACycle, i -> {
            double cycle = i / samplesACycle;
            // The rig stops for a while in every thousand cycles, and the deflection lags behind the load.
            double swing = cycle % 1000 > 950 ? 0 : 20;
            double lagging = 25 + swing * Math.sin(2 * Math.PI * cycle - 0.15);
            double[] frame = frame(25 + swing * Math.sin(2 * Math.PI * cycle), lagging * (0.1 + 0.03 * cycle / cycles));
            mishap.apply(cycle / 4, frame);
            return frame;
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 5, 50, 1000})
    void aBeamThatCracksAndYieldsRaisesNothingAtAnyRate(double rate) {
        ConditionerFixture trial = pushed(rate, (time, frame) -> {});
        assertThat(trial.faults).isEmpty();
        assertThat(DoubleStream.of(trial.column("front")).filter(Double::isNaN)).isEmpty();
    }

    @Test
    void aJumpAtCrackingUnderAConstantLoadIsTheBeams() {
        ConditionerFixture trial = new ConditionerFixture(ConditionerFixture.test("", CHANNELS))
                .play(600, 10, i -> frame(min(i, 100) * 0.1, min(i, 100) * 0.01 + (i < 300 ? 0 : 4)));
        assertThat(trial.faults).isEmpty();
    }

    @Test
    void aBeamThatCollapsesInStagesRaisesNothing() {
        ConditionerFixture trial = new ConditionerFixture(ConditionerFixture.test("", "load", "front 900", "back 900"))
                .play(900, 10, i -> {
                    double deflection = i < 500 ? 0.02 * i : i < 700 ? 40 : 90;
                    return new double[] {i < 500 ? 0.4 + 0.1 * i : -0.1, deflection, 1.1 * deflection};
                });
        assertThat(trial.faults).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 8", "5, -12", "5, 3", "200, 3", "200, -2"})
    void aTwinThatJumpsNeverReachesTheAverage(double rate, double step) {
        ConditionerFixture trial = pushed(rate, (time, frame) -> frame[FRONT] += time < 150 ? 0 : step);
        assertThat(trial.found()).containsExactly("front step");
        assertThat(trial.faults.get(0).time()).isEqualTo(150);
        for (double[] row : trial.rows.subList((int) (25 * rate), trial.rows.size())) {
            assertThat(row[Columns.DEFLECTION]).isCloseTo(0.1 * row[Columns.TIME] + 1.5, withinPercentage(2.5));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 100})
    void aSlowResetByHandIsStitchedToWithinHalfAMillimetre(double rate) {
        Mishap reset = (time, frame) -> frame[3] -= 10 * Math.max(0, min(1, (time - 200.3) / 3));
        ConditionerFixture flagged = pushed(rate, reset);
        assertThat(flagged.found()).containsOnly("quarter step");
        assertThat(flagged.column("quarter")[flagged.rows.size() - 1]).isCloseTo(11.4, within(0.1));
        ConditionerFixture stitched =
                pushed(rate, reset, Correction.stitch("quarter", 0, 300).event(300));
        assertThat(stitched.column("quarter")[stitched.rows.size() - 1]).isCloseTo(21.4, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"1, front, 5", "3, quarter, 5", "1, front, 500"})
    void anLvdtThatSticksIsFound(int channel, String name, double rate) {
        ConditionerFixture trial =
                pushed(rate, (time, frame) -> frame[channel] = min(frame[channel], 15 + 0.005 * random.nextGaussian()));
        assertThat(trial.found()).containsExactly(name + " stuck");
        assertThat(Double.isNaN(trial.last()[Columns.ofChannel(channel)])).isEqualTo(name.equals("front"));
    }

    @Test
    void theOnlyLvdtIsHeldAgainstTheLoadAndFlaggedButKept() {
        ConditionerFixture trial = new ConditionerFixture(ConditionerFixture.test("", "load", "mid 900"))
                .play(1000, 5, i -> new double[] {0.05 * i, 0.01 * min(i, 500)});
        assertThat(trial.found()).containsExactly("mid stuck");
        assertThat(trial.last()[Columns.DEFLECTION]).isEqualTo(5);
    }

    @Test
    void ofTwinsThatBothFailTheLastIsKept() {
        ConditionerFixture trial = pushed(5, (time, frame) -> {
            frame[FRONT] = time < 100 ? frame[FRONT] : -25;
            frame[2] -= time < 200 ? 0 : 12;
        });
        assertThat(trial.found()).containsExactly("front step", "back step");
        assertThat(trial.last()[Columns.DEFLECTION]).isCloseTo(1.02 * 31.5 - 12, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"1e6, open", "20000, step", "0, step", "NaN, silent"})
    void aGaugeThatGoesOpenOrLetsGoIsDropped(double reading, String fault) {
        ConditionerFixture trial = pushed(5, (time, frame) -> frame[6] = time < 150 || time > 280 ? frame[6] : reading);
        assertThat(trial.found().get(0)).isEqualTo("g2 " + fault);
        assertThat(trial.faults).extracting(Event::subject).containsOnly("g2");
        assertThat(Arrays.copyOfRange(trial.column("g2"), 750, 1500)).containsOnly(Double.NaN);
    }

    @Test
    void aGaugeThatSlowlyLeavesThePlaneIsDropped() {
        ConditionerFixture trial = pushed(5, (time, frame) -> frame[5] += 40 * Math.max(0, time - 100));
        assertThat(trial.found()).containsExactly("g1 off-plane");
    }

    @ParameterizedTest
    @ValueSource(strings = {"top", "side", "steel", "sheet"})
    void ofGaugesInTwoClosePairsTheOneThatDriftsIsNamed(String drifting) {
        TestFile test =
                ConditionerFixture.test("", "load", "top 900 0", "side 900 40", "steel 900 215", "sheet 900 250");
        ConditionerFixture trial = new ConditionerFixture(test).play(1000, 5, i -> {
            double[] frame = {0.1 * i, -1.03 * i, -0.48 * i, 1.63 * i, 2.19 * i};
            for (int gauge = 1; gauge < frame.length; gauge++) {
                frame[gauge] += 2 * random.nextGaussian();
            }
            frame[test.rig().indexOf(drifting)] -= 4 * Math.max(0, i - 500);
            return frame;
        });
        assertThat(trial.found()).containsExactly(drifting + " off-plane");
    }

    @Test
    void ofThreeGaugesTheOneThatChangedItsWaysIsNamed() {
        ConditionerFixture trial = new ConditionerFixture(
                        ConditionerFixture.test("", "load", "top 900 0", "middle 900 150", "soffit 900 250"))
                .play(1000, 5, i -> new double[] {0.1 * i, -i, i - 4 * Math.max(0, i - 500), 2.3 * i});
        assertThat(trial.found()).containsExactly("middle off-plane");
    }

    /** Loading in stages by hand, with holds, cracks, creep and unloading, read by unequal and noisy sensors. */
    @Property(seed = "11", tries = 100)
    void noWayOfLoadingASoundBeamRaisesAFault(@ForAll long seed) {
        Random chance = new Random(seed);
        double rate = Math.pow(10, 2 * chance.nextDouble());
        double noise = 0.03 * chance.nextDouble();
        double[] gains = chance.doubles(CHANNELS.length, 0.85, 1.15).toArray();
        // The load, the highest so far, its speed, and the deflection that stays.
        double[] beam = new double[4];
        ConditionerFixture trial = new ConditionerFixture(ConditionerFixture.test("", CHANNELS))
                .play((int) (150 * rate), rate, i -> {
                    if (chance.nextDouble() < 0.1 / rate) {
                        beam[2] = new double[] {0, 0.2, 1, 5, -10}[chance.nextInt(5)];
                    }
                    beam[0] = Math.max(0, beam[0] + beam[2] / rate);
                    beam[3] += Math.max(0, beam[0] - beam[1]) * (beam[0] > 60 ? 1 : 0.03) + 1e-5 * beam[0] / rate;
                    if (beam[0] > beam[1] && chance.nextDouble() < 0.1 * (beam[0] - beam[1])) {
                        beam[3] += 1.5 * chance.nextDouble();
                        beam[0] *= chance.nextBoolean() ? 1 : 0.8;
                    }
                    beam[1] = Math.max(beam[1], beam[0]);
                    double deflection = 0.1 * beam[0] + beam[3];
                    double bent = 0.1 * beam[0] + min(beam[3], 30);
                    double[] frame = {
                        beam[0], deflection, deflection, 0.6 * deflection, -48 * bent, 16 * bent, 80 * bent, 152 * bent
                    };
                    Arrays.setAll(
                            frame, c -> frame[c] * gains[c] + (c < 4 ? noise : 100 * noise) * chance.nextGaussian());
                    return frame;
                });
        assertThat(trial.faults).isEmpty();
    }

    @Test
    void aSensorThatIsLetBackInIsUsedFromThenOnAndStillWatched() {
        Correction letIn = new Correction(Correction.Kind.LET_IN, "front", 180, Double.NaN);
        ConditionerFixture trial =
                pushed(5, (time, frame) -> frame[FRONT] += time < 150 ? 0 : time < 250 ? 3 : 9, letIn.event(300));
        assertThat(trial.found()).containsExactly("front step", "front step");
        assertThat(trial.column("front")[170 * 5]).isNaN();
        assertThat(trial.column("front")[200 * 5]).isCloseTo(24.5, within(0.05));
    }

    @Test
    void sensorsThatAreSetUpBeforeThereIsAnyLoadRaiseNothing() {
        ConditionerFixture trial = new ConditionerFixture(ConditionerFixture.test("", CHANNELS)).play(500, 10, i -> {
            double[] frame = frame(0, 0);
            frame[FRONT] += i < 100 ? 0 : i < 300 ? 0.05 * i : 2;
            return frame;
        });
        assertThat(trial.faults).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, 8.3, 50})
    void noisyCyclesWithStopsRaiseNothing(double samplesACycle) {
        assertThat(cycled(10_000, samplesACycle, (time, frame) -> {}).faults).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, 50})
    void inFatigueASlipSmallerThanTheSwingAndAStuckLvdtAreFound(double samplesACycle) {
        assertThat(cycled(900, samplesACycle, (time, frame) -> frame[FRONT] += time < 100 ? 0 : 1)
                        .found())
                .containsExactly("front step");
        assertThat(cycled(900, samplesACycle, (time, frame) -> frame[FRONT] = time < 100 ? frame[FRONT] : 3)
                        .found())
                .containsExactly("front stuck");
        assertThat(cycled(900, samplesACycle, (time, frame) -> frame[3] = time < 100 ? frame[3] : 2)
                        .found())
                .containsExactly("quarter stuck");
    }
}
