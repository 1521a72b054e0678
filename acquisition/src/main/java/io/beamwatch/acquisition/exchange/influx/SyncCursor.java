package io.beamwatch.acquisition.exchange.influx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.journal.RunCaches;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * How much of a run a database has confirmed. It is kept in the run.
 *
 * @param eventsKnown how many of the run's events made the settings under which the points were worked out
 * @param counts how many there are of each kind of point
 */
record SyncCursor(long eventsKnown, List<Long> counts) {
    private static final String NUMBER = "\\d{1,18}";

    static Optional<SyncCursor> load(Path run, InfluxClient server) {
        return RunCaches.get(run, name(server), "1")
                .map(data -> List.of(new String(data, UTF_8).split(" ", -1)))
                .filter(words -> words.stream().skip(1).allMatch(word -> word.matches(NUMBER)))
                .filter(words -> words.size() > 1 || words.get(0).matches(NUMBER))
                .map(SyncCursor::of);
    }

    /** Release 0.1.0 kept a hash in the first place. It knew at least the events that it had sent, which are counted first. */
    private static SyncCursor of(List<String> words) {
        return new SyncCursor(
                Long.parseLong(words.get(words.get(0).matches(NUMBER) ? 0 : 1)),
                words.stream().skip(1).map(Long::valueOf).toList());
    }

    void save(Path run, InfluxClient server) {
        String words = counts.stream().map(count -> " " + count).collect(Collectors.joining());
        RunCaches.put(run, name(server), "1", (eventsKnown + words).getBytes(UTF_8));
    }

    private static String name(InfluxClient server) {
        return "influx " + server.address();
    }

    long count(int kind) {
        return kind < counts.size() ? counts.get(kind) : 0;
    }
}
