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
 * @param edition differs when the same readings would give other points, as after a recalibration
 * @param counts how many there are of each kind of point
 */
record SyncCursor(String edition, List<Long> counts) {
    static Optional<SyncCursor> load(Path run, InfluxClient server) {
        return RunCaches.get(run, name(server), "1")
                .map(data -> List.of(new String(data, UTF_8).split(" ", -1)))
                .filter(words -> words.stream().skip(1).allMatch(word -> word.matches("\\d{1,18}")))
                .map(words -> new SyncCursor(
                        words.get(0), words.stream().skip(1).map(Long::valueOf).toList()));
    }

    void save(Path run, InfluxClient server) {
        String words = counts.stream().map(count -> " " + count).collect(Collectors.joining());
        RunCaches.put(run, name(server), "1", (edition + words).getBytes(UTF_8));
    }

    private static String name(InfluxClient server) {
        return "influx " + server.address();
    }

    long count(int kind) {
        return kind < counts.size() ? counts.get(kind) : 0;
    }
}
