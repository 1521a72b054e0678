package io.beamwatch.acquisition.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.analysis.cycles.Cycle;
import io.beamwatch.analysis.cycles.Cycle.Kind;
import io.beamwatch.analysis.cycles.CycleTrend;
import io.beamwatch.analysis.cycles.LoopArchive;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CycleCountTest {
    @ParameterizedTest
    @CsvSource({"0, 0", "0.5, 0", "0.6, 0", "0.7, 1", "1, 1", "1.3, 1", "10, 10", "10.55, 10", "10.75, 11"})
    void aCycleCountsOnceTheLoadHasTurnedFromItsPeak(double run, long counted) {
        FatigueRig frame = new FatigueRig().cycle(run);
        assertThat(frame.cycling.count()).isEqualTo(counted);
        assertThat(frame.cycles()).hasSize((int) counted);
    }

    @Test
    void theCyclesOfABacklogAreCountedOnceAndSetNoPace() {
        FatigueRig frame = new FatigueRig().cycle(50);
        frame.time += 20;
        frame.cycling.backlog("daq", frame.time, true);
        frame.frequency *= 100;
        frame.sampleRate *= 100;
        frame.cycle(40);
        frame.cycling.backlog("daq", frame.time, false);
        assertThat(frame.cycling.progress().frequency()).isBetween(1.9, 2.1);
        frame.frequency /= 100;
        frame.sampleRate /= 100;
        frame.cycle(20);
        assertThat(frame.cycling.count()).isEqualTo(110);
        assertThat(frame.cycling.hidden()).isLessThanOrEqualTo(1);
    }

    @Test
    void theCountMatchesTheRowsWhereverTheReadingsStop() {
        FatigueRig frame = new FatigueRig();
        frame.noise = 0.01;
        for (int sample = 0; sample < 400; sample++) {
            frame.cycle(0.05);
            assertThat(frame.cycles().stream().map(Cycle::number))
                    .containsExactlyElementsOf(IntStream.rangeClosed(1, (int) frame.cycling.count())
                            .mapToObj(number -> (long) number)
                            .toList());
        }
        assertThat(frame.cycling.count()).isEqualTo(20);
    }

    @Property(seed = "3", tries = 40)
    void countsThroughNoisePausesSpikesAndChangesOfFrequencyAndAmplitude(
            @ForAll long seed,
            @ForAll @DoubleRange(max = 0.02) double noise,
            @ForAll @IntRange(min = 1, max = 300) int blockSize) {
        Random random = new Random(seed);
        FatigueRig frame = new FatigueRig("", seed);
        frame.noise = noise;
        frame.blockSize = blockSize;
        for (int block = 0; block < 6; block++) {
            double part = random.nextDouble();
            frame.spike(
                    20 + random.nextInt(100), 0, (random.nextBoolean() ? 1 : -1) * (15 + 500 * random.nextDouble()));
            frame.cycle(20 + part)
                    .spike(30, 0, 25)
                    .hold(2 + 60 * random.nextDouble())
                    .cycle(10 - part);
            frame.frequency = 0.4 + 3 * random.nextDouble();
            frame.max = 30 + 30 * random.nextDouble();
        }
        assertThat(frame.cycling.count()).isEqualTo(180);
        assertThat(frame.cycling.hidden()).isZero();
    }

    @Property(seed = "9", tries = 60)
    void noiseBeforeTheStartIsNoCycle(@ForAll long seed) {
        FatigueRig frame = new FatigueRig("", seed);
        frame.noise = 0.03;
        assertThat(frame.hold(3).cycle(3).cycling.count()).isEqualTo(3);
    }

    @Test
    void aLogOfOnlyPeaksAndValleysIsNotTakenForSpikes() {
        FatigueRig frame = new FatigueRig();
        frame.sampleRate = 4;
        frame.loads(10);
        IntStream.range(0, 100).forEach(i -> frame.loads(50, 10));
        assertThat(frame.cycling.count()).isEqualTo(100);
        assertThat(frame.cycles().get(50).load().max()).isEqualTo(50_000);
        assertThat(frame.cycles().get(50).stiffness()).isCloseTo(10_000, withinPercentage(1e-6));
    }

    @Test
    void squareAndTriangularWavesKeepTheirPeaks() {
        FatigueRig frame = new FatigueRig();
        IntStream.range(0, 20).forEach(i -> frame.ramp(50, 0.25).ramp(10, 0.25));
        IntStream.range(0, 20)
                .forEach(i -> frame.loads(50).hold(0.225).loads(10).hold(0.225));
        assertThat(frame.cycles())
                .hasSize(40)
                .allSatisfy(cycle -> assertThat(cycle.load().max()).isCloseTo(50_000, within(350.0)));
    }

    @Test
    void aPauseOfHoursFitsAndItsCycleStillCounts() {
        FatigueRig frame = new FatigueRig();
        frame.noise = 0.01;
        frame.cycle(20.25).hold(2 * 3600).cycle(9.75);
        assertThat(frame.cycling.count()).isEqualTo(30);
        Cycle paused = frame.cycles().get(20);
        assertThat(paused.kind()).isEqualTo(Kind.PAUSED);
        assertThat(paused.load().range()).isCloseTo(40_000, withinPercentage(5));
        assertThat(paused.stiffness()).isCloseTo(10_000, withinPercentage(3));
        assertThat(paused.loop().load()).hasSizeLessThanOrEqualTo(240);
    }

    @Property(seed = "5", tries = 60)
    void countedAndHiddenCyclesAddUpWhereverAGapFalls(
            @ForAll @DoubleRange(max = 1) double start, @ForAll @DoubleRange(min = 0.3, max = 300) double length) {
        FatigueRig frame = new FatigueRig();
        frame.sampleRate = 43;
        frame.noise = 0.003;
        frame.cycle(100 + start).deaf = true;
        frame.cycle(length).deaf = false;
        frame.cycle(350 - start - length);
        assertThat(frame.cycling.count() + frame.cycling.hidden()).isEqualTo(450);
        assertThat((double) frame.cycling.hidden()).isCloseTo(length, within(1.5));
        assertThat(frame.cycles().get(frame.cycles().size() - 1).hidden()).isEqualTo(frame.cycling.hidden());
        assertThat(frame.steps()).isEmpty();
    }

    @Test
    void aGapIsToldUnlessTheBeamWasAtRest() {
        FatigueRig frame = new FatigueRig();
        frame.cycle(50).hold(20).deaf = true;
        frame.hold(600).deaf = false;
        frame.hold(5).cycle(50).deaf = true;
        assertThat(frame.cycling.hidden()).isZero();
        frame.cycle(40).deaf = false;
        frame.cycle(10);
        assertThat(frame.noticed)
                .map(Event::text)
                .containsExactly(
                        "20 s without a reading of the load probably hid 40 cycles, which are not in the count");
        assertThat(frame.cycling.summary().orElseThrow())
                .startsWith("110 cycles counted, and about 40 hidden by gaps; cycling at 2 Hz");
    }

    @Test
    void slowerSamplingDuringAPauseHidesNothing() {
        FatigueRig frame = new FatigueRig().cycle(50);
        frame.sampleRate = 1;
        frame.hold(100).sampleRate = 40;
        assertThat(frame.cycle(50).cycling.count()).isEqualTo(100);
        assertThat(frame.cycling.hidden()).isZero();
    }

    @Test
    void numbersRunOnFromTheFirstCycleAndFromACountThatIsSet() {
        FatigueRig frame = new FatigueRig("  first_cycle: 1001\n", 1);
        assertThat(frame.cycling.count()).isEqualTo(1000);
        frame.cycle(10).deaf = true;
        frame.cycle(10).deaf = false;
        frame.cycle(10);
        assertThat(frame.cycling.count()).isEqualTo(1020);
        CycleEvents.apply(CycleEvents.countSet(frame.time - 0.02, 1020, 5000), frame.cycling);
        assertThat(frame.cycling.count()).isEqualTo(5000);
        assertThat(frame.cycling.hidden()).isZero();
        frame.cycle(3);
        assertThat(frame.cycling.count()).isEqualTo(5003);
        assertThat(frame.cycles().stream().map(Cycle::number)).endsWith(1019L, 5000L, 5001L, 5002L, 5003L);
    }

    @Test
    void aCycleIsMeasuredAsTheClosedFormsSay() {
        FatigueRig frame = new FatigueRig();
        frame.sampleRate = 40.6;
        frame.lag = Math.PI / 10;
        frame.permanent = 0.7;
        assertThat(frame.cycle(40).cycles().subList(1, 39)).allSatisfy(cycle -> {
            assertThat(cycle.load().max()).isCloseTo(50_000, within(10.0));
            assertThat(cycle.load().min()).isCloseTo(10_000, within(10.0));
            assertThat(cycle.stiffness()).isCloseTo(10_000, withinPercentage(0.5));
            assertThat(cycle.energy()).isCloseTo(Math.PI * 20_000 * 2 * Math.sin(Math.PI / 10), withinPercentage(1));
            assertThat(cycle.permanentDeflection()).isCloseTo(0.7, within(0.01));
            assertThat(cycle.neutralAxis()).isCloseTo(50, within(1e-6));
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, -2, 100, Double.NaN})
    void aLoneSpikeOrHoleAtThePeakChangesNoResult(double size) {
        Cycle cycle =
                new FatigueRig().cycle(20).spike(10, 1, size).cycle(2).cycles().get(20);
        assertThat(cycle.deflection().max()).isCloseTo(5, within(0.005));
        assertThat(cycle.stiffness()).isCloseTo(10_000, withinPercentage(0.05));
        assertThat(cycle.energy()).isCloseTo(0, within(10.0));
    }

    @Test
    void aKnownLagAddsNoFalseEnergy() {
        FatigueRig frame = new FatigueRig("  lag: 10 ms\n", 1);
        frame.lag = 2 * Math.PI * 2 * 0.010;
        assertThat(frame.cycle(10).cycles().get(5).energy())
                .isCloseTo(0, within(0.01 * Math.PI * 40_000 * Math.sin(frame.lag)));
    }

    @Test
    void staticReadingsAreToldFromPausesAndSlowStarts() {
        FatigueRig frame = new FatigueRig();
        frame.noise = 0.005;
        frame.cycle(30).staticReading();
        assertThat(frame.cycling.staticReadings()).as("before cycling resumes").hasSize(1);
        frame.cycle(30.5)
                .hold(60)
                .cycle(29.5)
                .ramp(0, 20)
                .hold(60)
                .ramp(30, 20)
                .ramp(50, 0.125)
                .ramp(10, 0.25)
                .cycle(30)
                .ramp(0, 1);
        IntStream.rangeClosed(1, 5).forEach(step -> frame.ramp(10 * step, 0.2).hold(20));
        frame.ramp(0, 5).hold(5).cycle(10);
        assertThat(frame.cycling.staticReadings()).map(Cycle::number).containsExactly(31L, 123L);
        assertThat(frame.cycling.count()).isEqualTo(133);
    }

    @Test
    void loopsAreKeptOnAScheduleAndAroundAnAlarm() {
        FatigueRig frame = new FatigueRig().cycle(300);
        double raised = frame.time;
        frame.cycle(2).cycling.loops().keepAround("sagging", raised);
        LoopArchive loops = frame.cycle(300).cycling.loops();
        assertThat(loops.scheduled()).map(Cycle::number).containsExactly(1L, 2L, 5L, 10L, 20L, 50L, 100L, 200L, 500L);
        assertThat(loops.aroundAlarms().get(0).cycles()).map(Cycle::number).containsExactly(290L, 295L, 300L, 305L);
    }

    @Test
    void theTrendStaysSmallAndKeepsItsEndsSingle() {
        FatigueRig frame = new FatigueRig();
        frame.sampleRate = 12;
        List<CycleTrend.Point> points = frame.cycle(30_000).cycling.trend().points();
        assertThat(points)
                .hasSizeBetween(300, 1000)
                .allSatisfy(point -> assertThat(point.stiffness()).isCloseTo(10_000, within(1e-3)));
        assertThat(points.stream().map(CycleTrend.Point::cycle))
                .isSorted()
                .startsWith(1.0, 2.0, 3.0)
                .endsWith(29_998.0, 29_999.0);
    }
}
