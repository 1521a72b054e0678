package io.beamwatch.acquisition.condition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpikesTest {
    private static final TestFile RIG = ConditionerFixture.test("", "load", "mid 900", "top 900 0");

    private static double[] ramp(int i) {
        return new double[] {0.02 * i + 0.01 * Math.sin(i * 7.3), 0.01 * i, -i};
    }

    @Property(seed = "5", tries = 60)
    void aLoneSpikeCostsOnlyItsSampleHoweverTheFramesAreCut(
            @ForAll @IntRange(min = 5, max = 995) int at,
            @ForAll @IntRange(min = 0, max = 2) int channel,
            @ForAll @IntRange(min = 1, max = 40) int block,
            @ForAll boolean up) {
        ConditionerFixture trial = new ConditionerFixture(RIG).send("daq", 0, 1000, 10, block, i -> {
            double[] frame = ramp(i);
            frame[channel] += i == at ? (up ? 8_388_607 : -300) : 0;
            return frame;
        });
        trial.conditioner.flush();
        double[] used = trial.column(Columns.ofChannel(channel));
        assertThat(IntStream.range(0, 1000).filter(i -> Double.isNaN(used[i]))).containsExactly(at);
        assertThat(trial.samples.get(at)[channel]).isFinite();
        assertThat(trial.peak()[Columns.LOAD]).isCloseTo(19_980, within(20.0));
        assertThat(trial.faults).isEmpty();
    }

    @Test
    void spikesThatComeCloseTogetherAreEachPassedOver() {
        ConditionerFixture trial = new ConditionerFixture(RIG)
                .play(300, 10, i -> i == 100 || i == 102 || i == 105 ? new double[] {8191, 1, -100} : ramp(i));
        assertThat(trial.peak()[Columns.LOAD]).isCloseTo(5980, within(20.0));
        assertThat(trial.spikes()).isEqualTo(3);
    }

    @Test
    void aPeakStaysThoughTheBeamFailsAtTheNextReading() {
        ConditionerFixture trial =
                new ConditionerFixture(RIG).play(520, 10, i -> i <= 500 ? ramp(i) : new double[] {0.3, 40, -20});
        assertThat(trial.peak()[Columns.LOAD]).isEqualTo(1e3 * ramp(500)[0]);
        assertThat(trial.spikes()).isZero();
        assertThat(trial.faults).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 8, 8.37, 13, 50})
    void theTopOfASineIsNoSpikeEvenWhenCyclingStartsFromRest(double samplesACycle) {
        ConditionerFixture trial = new ConditionerFixture(RIG).play(3000, 40, i -> {
            double load = 20 + (i / 500 % 2 == 0 ? 0 : 15 * Math.sin(2 * Math.PI * (i % 500) / samplesACycle));
            return new double[] {load, load / 5, -20 * load};
        });
        assertThat(trial.spikes()).isZero();
        assertThat(trial.faults).isEmpty();
    }

    @Test
    void anOrdinaryReadingPassesAtOnceAndADoubtedOneIsShownWhileItWaits() {
        ConditionerFixture trial = new ConditionerFixture(RIG).send("daq", 0, 50, 5, 1, SpikesTest::ramp);
        assertThat(trial.rows).hasSize(50);
        trial.send("daq", 50, 51, 5, 1, i -> new double[] {42, 0.5, -50});
        trial.conditioner.releaseOverdue(0.1);
        assertThat(trial.rows).hasSize(50);
        assertThat(trial.conditioner.awaited().orElseThrow()[Columns.LOAD]).isEqualTo(42_000);
        trial.conditioner.releaseOverdue(0.6);
        assertThat(trial.last()[Columns.LOAD]).isEqualTo(42_000);
        assertThat(trial.conditioner.awaited()).isEmpty();
    }

    @Test
    void aSlowSourcesSpikeDoesNotSpreadIntoAFastSourcesFrames() {
        TestFile test = TestFileReader.read("test", """
                beamwatch: 1
                name: Two
                sources:
                  fast: {type: serial, port: a, format: {type: lines}}
                  slow: {type: serial, port: b, format: {type: lines}}
                channels:
                  mid: {source: fast, field: 1, sensor: lvdt, x: 900 mm, scale: 1 mm}
                  load: {source: slow, field: 1, sensor: load-cell, scale: 1 kN}
                """, Map.of());
        ConditionerFixture trial = new ConditionerFixture(test);
        for (int second = 0; second < 60; second++) {
            trial.send("fast", 50 * second, 50 * second + 50, 50, 7, i -> new double[] {i / 500.0});
            trial.send("slow", 2 * second, 2 * second + 2, 2, 1, i -> new double[] {i == 61 ? 900 : i / 10.0});
        }
        trial.conditioner.flush();
        assertThat(trial.peak()[Columns.LOAD]).isEqualTo(11_900);
        assertThat(trial.rows).hasSize(3120);
        assertThat(trial.spikes()).isOne();
    }
}
