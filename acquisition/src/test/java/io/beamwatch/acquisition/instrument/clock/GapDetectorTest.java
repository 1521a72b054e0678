package io.beamwatch.acquisition.instrument.clock;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.journal.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

final class GapDetectorTest {
    @Test
    void aGapBeforeAResumeDoesNotHideAShortOneAfterIt() {
        List<Event> events = new ArrayList<>();
        GapDetector gaps = new GapDetector("daq", false, events::add);
        DoubleStream.of(0.02, 0.02, 0.02, 0.02, 0.06, 0.02, 0.06).forEach(gaps::recall);
        gaps.step(1, 1.08, false, 0);
        assertThat(events).extracting(Event::text).containsExactly("No readings from daq for 0.08 s");
    }
}
