package io.beamwatch.analysis.signal;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.config.rig.Sensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class SpikeDetectorTest {
    @Test
    void takingNearReadingsTogetherFindsTheSameSpikes() {
        Random random = new Random(3);
        double[] values = new double[50_000];
        Arrays.setAll(
                values,
                i -> random.nextInt(500) == 0
                        ? Double.NaN
                        : i / 100.0 + random.nextGaussian() * (random.nextInt(40) == 0 ? 30 : 1));
        assertThat(spikes(values, true)).hasSizeGreaterThan(100).isEqualTo(spikes(values, false));
    }

    private static List<Integer> spikes(double[] values, boolean together) {
        SpikeDetector detector = new SpikeDetector(new Sensor.Other());
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            i = together ? detector.acceptNear(values, i) : i;
            if (i < values.length && !Double.isNaN(values[i]) && detector.next(values[i])) {
                found.add(i);
            }
        }
        return found;
    }
}
