package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.readings.MinMaxBucket;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The test so far: the whole of its overview at first, and after that the stretches that are new. */
final class HistoryMessage implements Topic.Growing {
    /** Stretches times columns in one part, which makes about 100 kB: a reading never waits long behind one. */
    private static final int PART = 2000;

    private final Object edition;
    private final int finished;
    private final List<MinMaxBucket> stretches;

    HistoryMessage(Monitor monitor) {
        edition = monitor.overview().edition();
        finished = monitor.overview().finished();
        stretches = monitor.overview().from(0);
    }

    static Object version(Monitor monitor) {
        return List.of(monitor.latest(), monitor.overview().edition());
    }

    @Override
    public List<Object> since(@Nullable Object earlier) {
        int from = earlier instanceof HistoryMessage known && known.edition.equals(edition) ? known.finished : 0;
        int each = stretches.isEmpty() ? 1 : 1 + PART / stretches.get(0).least().length;
        return IntStream.iterate(from, start -> start == from || start < stretches.size(), start -> start + each)
                .mapToObj(start -> part(start, Math.min(start + each, stretches.size())))
                .toList();
    }

    private Object part(int from, int to) {
        List<Object> some = stretches.subList(from, to).stream()
                .<Object>map(
                        stretch -> Map.of("least", stretch.least(), "most", stretch.most(), "rows", stretch.rows()))
                .toList();
        return Map.of("from", from, "stretches", some, "last", to == stretches.size());
    }
}
