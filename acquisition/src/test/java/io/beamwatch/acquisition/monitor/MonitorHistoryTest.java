package io.beamwatch.acquisition.monitor;

import static io.beamwatch.acquisition.lab.SampleFrames.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.beamwatch.analysis.correlate.TestProgress;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.MinMaxBucket;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class MonitorHistoryTest {
    @Test
    void aLongWaitLeavesRoomForAShortTestAndItsPeak() {
        MonitorFixture test = new MonitorFixture("");
        Random noise = new Random(1);
        test.feed(0, 360_000, i -> row(i / 100.0, 0.02 * noise.nextGaussian(), 0.002 * noise.nextGaussian()));
        test.feed(0, 6000, i -> row(3600 + i / 100.0, 100 * Math.sin(i / 3000.0), i / 200.0));
        test.feed(0, 360_000, i -> row(3660 + i / 100.0, 0.02 * noise.nextGaussian(), 30));

        List<double[]> rows = test.monitor.overview().rows();
        assertThat(rows)
                .hasSizeLessThan(8004)
                .isSortedAccordingTo(Comparator.comparingDouble(each -> each[Columns.TIME]));
        assertThat(rows.stream().filter(each -> each[Columns.LOAD] > 1000).count())
                .isGreaterThan(400);
        assertThat(rows.stream().mapToDouble(each -> each[Columns.LOAD]).max().orElseThrow())
                .isEqualTo(100 * Math.sin(4712 / 3000.0) * 1000);
        assertThat(test.monitor.overview().peak().orElseThrow()[Columns.DEFLECTION])
                .isEqualTo(4712 / 200.0);
    }

    @Test
    void aLongFatigueTestStillShowsWhereItsFirstLoadingCrackedTheBeam() {
        MonitorFixture test =
                new MonitorFixture("test: {type: fatigue, load: {min: 10 kN, max: 80 kN}, frequency: 1 Hz}");
        Random noise = new Random(1);
        test.feed(0, 400, i -> row(i / 20.0, i / 5.0, i < 200 ? i / 50.0 : 4 + (i - 200) / 12.5));
        test.feed(400, 400_000, i -> {
            double load = 45 + 35 * Math.cos(i * Math.PI / 10) + 0.1 * noise.nextGaussian();
            return row(i / 20.0, load, load / 4 * (1 + i / 4e6));
        });
        TestProgress progress = test.monitor.progress().get().orElseThrow();
        assertThat(progress.milestones().cracking().orElseThrow().load()).isCloseTo(40_000, withinPercentage(5));
    }

    @Test
    void cyclesAreSpreadEvenlyOverTime() {
        MonitorFixture test = new MonitorFixture("");
        test.feed(
                0,
                1_000_000,
                i -> row(
                        i / 20.0,
                        50 + 40 * Math.sin(i * Math.PI / 10),
                        (5 + 4 * Math.sin(i * Math.PI / 10)) * (1 + i / 1e6)));
        List<MinMaxBucket> stretches = test.monitor.overview().from(0);
        assertThat(stretches)
                .hasSizeBetween(500, 2001)
                .allSatisfy(stretch -> assertThat(stretch.range(Columns.TIME)).isLessThan(50_000 / 100.0));
    }
}
