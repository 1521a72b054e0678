package io.beamwatch.acquisition.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.SampleFrames;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.operator.Amendment;
import io.beamwatch.acquisition.run.operator.CalibrationPoint;
import io.beamwatch.acquisition.run.operator.OperatorActions;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random rigs go through random zeros, undos, amendments, kills and resumes. */
final class OneReplayTest {
    private static final double SECONDS = 120;
    private static final List<String> CHANNELS = List.of("force", "mid", "gauge");

    @TempDir
    Path folder;

    /** A healthy test, on which no rule may ever fire. Its clock stands still, so a slow machine changes nothing. */
    private final class RandomTest {
        final Random random;
        final boolean fatigue;
        final double[] rates;
        final double[] next;
        final TestFile test;
        Recording recording;
        int files;

        RandomTest(int seed) throws IOException {
            random = new Random(seed);
            fatigue = seed % 2 == 0;
            rates = new double[1 + seed % 3];
            Arrays.setAll(
                    rates,
                    source -> source == 0 || (fatigue && source == 1)
                            ? 20 + random.nextInt(30)
                            : 0.6 + random.nextInt(8));
            next = random.doubles(rates.length).toArray();
            test = SampleFrames.test("""
                    specimen:
                      section: {shape: rectangle, width: 150 mm, height: 250 mm}
                      concrete: {strength: 32 MPa}
                      bars: [{area: 462 mm2, depth: 215 mm, yield: 400 MPa}]
                    setup: {span: 2000 mm, loading: {type: three-point}}
                    sources: {%s}
                    channels:
                      force: {source: s0, field: 1, sensor: load-cell, scale: 1 kN}
                      mid: {source: s%s, field: 2, sensor: lvdt, x: 1000 mm, scale: 1 mm}
                      gauge: {source: s%s, field: 3, sensor: strain-gauge, x: 1000 mm, depth: 0 mm, scale: 1 ue}
                    alarms:
                      - {name: overload, when: load > 200 kN}
                      - {name: sag, when: deflection > 50 mm}
                      - {name: crushing, when: gauge < -3000 ue}
                    %s
                    """.formatted(
                            IntStream.range(0, rates.length)
                                    .mapToObj(i -> "s" + i + ": {type: file}")
                                    .collect(Collectors.joining(", ")),
                            Math.min(1, rates.length - 1),
                            rates.length - 1,
                            fatigue ? "test: {type: fatigue, load: {min: 10 kN, max: 50 kN}, frequency: 1 Hz}" : ""));
            recording = Recording.create(folder.resolve("0.run"), test, true, () -> 0);
        }

        /** Each source sends what it has read every tenth of a second, in any order. */
        void feed(double from, double to) {
            for (double now = from; now < to; now += 0.1) {
                int first = random.nextInt(rates.length);
                for (int i = 0; i < rates.length; i++) {
                    int source = (first + i) % rates.length;
                    List<double[]> rows = new ArrayList<>();
                    for (; next[source] <= now; next[source] += 1 / rates[source]) {
                        rows.add(reading(next[source]));
                    }
                    if (!rows.isEmpty()) {
                        recording.add(SampleFrames.frames("s" + source, rows.toArray(double[][]::new)));
                    }
                }
            }
        }

        double[] reading(double time) {
            double load = fatigue ? 30 - 20 * Math.cos(2 * Math.PI * time) : time / 2;
            double softened = 1 + 0.08 * time / SECONDS;
            return new double[] {
                time,
                load + 0.02 * random.nextGaussian(),
                softened * load / 10 + 0.002 * random.nextGaussian(),
                -10 * load + random.nextGaussian()
            };
        }

        void act() throws IOException {
            Await.until("it has caught up", () -> !recording.catchingUp());
            OperatorActions operator = new OperatorActions(recording);
            String channel = CHANNELS.get(1 + random.nextInt(2));
            switch (random.nextInt(6)) {
                case 0 ->
                    recording.add(Settings.zero(recording.time(), Map.of(channel, random.nextDouble()), "Zeroed"));
                case 1 -> {
                    Await.until(
                            "there is a reading",
                            () -> recording.recentRaw(CHANNELS.indexOf(channel)).isPresent());
                    operator.zero(List.of(channel), true);
                    feed(recording.time(), recording.time() + 0.5);
                    operator.undoZero();
                }
                case 2 ->
                    operator.calibrate(
                            channel,
                            new CalibrationPoint(0, 0),
                            new CalibrationPoint(1, 0.9 + 0.2 * random.nextDouble()));
                case 3 -> {
                    recording.close();
                    try (Amendment amendment = Amendment.of(recording.file())) {
                        amendment.set(Map.of("concrete.strength", 30 + random.nextInt(10) + " MPa"));
                        amendment.commit("");
                    }
                    resume(recording.file());
                }
                default -> {
                    // A kill leaves no end, and may lose the last frames.
                    CompletableFuture<Boolean> stored = new CompletableFuture<>();
                    recording.whenStored(() -> stored.complete(true), true);
                    stored.join();
                    feed(recording.time(), recording.time() + 0.2);
                    Path left = folder.resolve(++files + ".run");
                    try (RunReader run = RunReader.open(recording.file())) {
                        run.copyTo(left);
                    }
                    recording.close();
                    resume(left);
                }
            }
        }

        void resume(Path file) throws IOException {
            recording = Recording.resume(file, test, () -> 0);
        }

        /** Ends the recording, and gives what its monitor then shows. */
        List<Object> end() throws IOException {
            Await.until("it has caught up", () -> !recording.catchingUp());
            recording.close();
            assertThat(recording.fault()).isEmpty();
            return recording.look(OneReplayTest::results);
        }
    }

    private static List<Object> results(Monitor monitor) {
        return List.of(
                monitor.outline().stream().map(Arrays::toString).toList(),
                monitor.cycling().progress(),
                monitor.cycling().trend().points(),
                monitor.cycling().damage(),
                monitor.channels(),
                monitor.deflectionError());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void liveResumedAndReplayedResultsAgreeAndNoReplayActs(int seed) throws IOException {
        RandomTest trial = new RandomTest(seed);
        for (double time = 0; time < SECONDS; time += 20) {
            if (time > 0) {
                trial.act();
            }
            trial.feed(time, time + 20);
        }
        List<Object> live = trial.end();
        List<Event> before = trial.recording.events();
        assertThat(before)
                .filteredOn(event -> event.is(EventKind.ALARM))
                .extracting(Event::subject)
                .isSubsetOf("stiffness step");
        try (StoredRun run = StoredRun.open(trial.recording.file())) {
            Monitor replayed = run.monitor(event -> {});
            assertThat(replayed.outline()).hasSizeGreaterThan(500);
            assertThat(results(replayed)).isEqualTo(live);
        }

        // These rules are broken all through the past. A message goes out only when an alarm changes.
        TestFile strict = new TestFileText(trial.test.text())
                .set("alarms.overload.when", "load > 1 kN")
                .set("alarms.sag.when", "deflection > 0.01 mm")
                .read();
        trial.recording = Recording.resume(trial.recording.file(), strict, () -> 0);
        assertThat(trial.end()).isEqualTo(live);
        assertThat(trial.recording.events().stream().skip(before.size()).map(Event::kind))
                .containsExactly("resumed", "test-file", "ended");
    }
}
