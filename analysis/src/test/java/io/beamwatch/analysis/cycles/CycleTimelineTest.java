package io.beamwatch.analysis.cycles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

final class CycleTimelineTest {
    @Test
    void everyCycleIsFoundThroughJitterAChangeOfFrequencyAPauseAndANewCount() {
        Random random = new Random(1);
        CycleTimeline timeline = new CycleTimeline();
        double[] peaks = new double[4000];
        long[] numbers = new long[peaks.length];
        double time = 10;
        for (int i = 0; i < peaks.length; i++) {
            time += i == 2000 || i == 3000 ? 3600 : i < 1000 ? 0.5 : 0.25;
            peaks[i] = time + 0.005 * random.nextGaussian();
            numbers[i] = i < 3000 ? i + 1 : i + 500_000;
            timeline.add(numbers[i], peaks[i]);
        }
        assertThat(timeline.before(10)).isEmpty();
        for (int i = 0; i < peaks.length - 1; i++) {
            CycleTimeline.Peak found =
                    timeline.before((peaks[i] + peaks[i + 1]) / 2).orElseThrow();
            assertThat(found.cycle()).isEqualTo(numbers[i]);
            assertThat(peaks[i]).isBetween(found.from(), found.to());
        }
    }
}
