package io.beamwatch.dashboard.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.lab.Broker;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.units.Unit;
import io.beamwatch.dashboard.cli.CommandResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.paho.client.mqttv3.MqttClient;

/** Kills a recording at random moments, and resumes it, while a DAQ goes on publishing numbered frames. */
public final class CrashTrial {
    private CrashTrial() {}

    /** Fails unless every frame that was called stored outlives each kill, and all arrive once. Gives their number. */
    public static int overMqtt(Path folder, int kills, long seed) throws Exception {
        Random random = new Random(seed);
        Path run = folder.resolve("crashes.run");
        AtomicBoolean wanted = new AtomicBoolean(true);
        try (Broker broker = new Broker(folder)) {
            Path test = TestFiles.small(folder, TestFiles.mqtt(broker), "");
            CompletableFuture<Integer> published = null;
            for (int kill = 0; kill < kills; kill++) {
                try (BeamwatchProcess beamwatch = new BeamwatchProcess(folder, "run", test, "--out", run, "--resume")) {
                    if (published == null) {
                        beamwatch.awaitStatus("/sources/daq/state", "waiting");
                        published = CompletableFuture.supplyAsync(() -> publish(broker, wanted));
                    }
                    beamwatch.status();
                    Thread.sleep(random.nextInt(1000));
                    long calledStored =
                            beamwatch.status().at("/sources/daq/stored").asLong();
                    beamwatch.kill();
                    // Half of the resumes meet the file just as the crash left it.
                    if (kill % 2 == 0) {
                        try (StoredRun playback = StoredRun.open(run)) {
                            assertThat(playback.frames("daq")).isGreaterThanOrEqualTo(calledStored);
                        }
                    }
                }
            }
            wanted.set(false);
            int frames = Objects.requireNonNull(published).get();
            try (BeamwatchProcess last = new BeamwatchProcess(folder, "run", test, "--out", run, "--resume")) {
                last.awaitStatus("/sources/daq/stored", frames);
                assertThat(last.terminate()).isZero();
            }
            List<String> csv =
                    CommandResult.of("export", run).out().lines().skip(1).toList();
            assertThat(csv)
                    .isEqualTo(IntStream.range(0, frames)
                            .mapToObj(i -> Unit.digits(i / 1000.0, 12) + "," + i + ",1")
                            .toList());
            return frames;
        }
    }

    private static int publish(Broker broker, AtomicBoolean wanted) {
        try (MqttClient client = broker.client()) {
            int frame = 0;
            for (; wanted.get(); frame += 5) {
                String lines = IntStream.range(frame, frame + 5)
                        .mapToObj(i -> i + "," + i + ",1")
                        .collect(Collectors.joining("\n"));
                client.publish("lab/daq", lines.getBytes(UTF_8), 1, false);
                Thread.sleep(5);
            }
            client.disconnect();
            return frame;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
