package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.analysis.member.Band;
import io.beamwatch.analysis.member.Prediction;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** The 5% and 95% curves. They take a second to solve, so they follow the rest, and are solved once for all browsers. */
public final class BandTopic {
    private static final Map<Comparison, CompletableFuture<Map<String, Object>>> SOLVED =
            Collections.synchronizedMap(new WeakHashMap<>());

    private BandTopic() {}

    /** The message, which is empty until the band is solved, and stays so if there is none. */
    public static Map<String, Object> message(Comparison comparison) {
        Optional<Prediction> prediction = comparison
                .prediction()
                .filter(any -> comparison.test().fatigue().isEmpty());
        return SOLVED.computeIfAbsent(
                        comparison,
                        key -> CompletableFuture.supplyAsync(
                                        () -> prediction.map(BandTopic::solve).orElse(Map.of()))
                                .exceptionally(noBand -> Map.of()))
                .getNow(Map.of());
    }

    public static Topic topic() {
        Function<Monitor, Object> message = monitor -> message(monitor.comparison());
        return new Topic("band", 0, message, message);
    }

    private static Map<String, Object> solve(Prediction prediction) {
        Band band = Band.of(prediction);
        return Map.of(
                "low",
                TestMessage.pairs(band.low()),
                "high",
                TestMessage.pairs(band.high()),
                "lowLoad",
                band.lowLoad(),
                "highLoad",
                band.highLoad());
    }
}
