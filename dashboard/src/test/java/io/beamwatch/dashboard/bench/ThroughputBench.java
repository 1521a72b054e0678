package io.beamwatch.dashboard.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.acquisition.instrument.link.SerialWire;
import io.beamwatch.acquisition.instrument.link.Wire;
import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.Broker;
import io.beamwatch.config.rig.Link;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import io.beamwatch.dashboard.lab.PageConnections;
import io.beamwatch.dashboard.lab.TestFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * Frames a second of 32 channels: the bare port, a pyserial script, and beamwatch storing durably and comparing live.
 * beamwatch starts cold each time, and its time runs until the last frame is stored and has passed the monitor.
 *
 * <p>Arguments: the number of repeats; then the class paths of other builds, if this build's serial rate is to be compared
 * with theirs and nothing else is to be timed. Contenders take turns, so that a change in the machine's speed hits all alike.
 */
public final class ThroughputBench {
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final int FRAMES = 3_000_000;
    private static final int SCRIPT_FRAMES = 500_000;
    private static final int LINES_A_MESSAGE = 100;

    private final Path folder;
    private final Path lines;
    private int runs;

    private ThroughputBench(Path folder) throws IOException {
        this.folder = folder;
        lines = new WideRig(folder).write(folder.resolve("lines.csv"), FRAMES);
    }

    public static void main(String[] args) throws Exception {
        int repeats = args.length > 0 ? Integer.parseInt(args[0]) : 3;
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            ThroughputBench bench = new ThroughputBench(scratch.folder());
            Map<String, Callable<Double>> contenders = new LinkedHashMap<>();
            if (args.length > 1) {
                contenders.put("this build", () -> bench.serial(CLASS_PATH, 0));
                Stream.of(args).skip(1).forEach(other -> contenders.put(other, () -> bench.serial(other, 0)));
            } else {
                contenders.put("bare port", bench::barePort);
                contenders.put("pyserial script", bench::script);
                contenders.put("beamwatch, serial", () -> bench.serial(CLASS_PATH, 0));
                contenders.put("beamwatch, serial, 20 browsers", () -> bench.serial(CLASS_PATH, 20));
                contenders.put("beamwatch, MQTT", bench::mqtt);
            }
            Map<String, double[]> measured = new LinkedHashMap<>();
            for (int i = 0; i < repeats; i++) {
                for (Map.Entry<String, Callable<Double>> contender : contenders.entrySet()) {
                    measured.computeIfAbsent(contender.getKey(), name -> new double[repeats])[i] =
                            contender.getValue().call();
                }
            }
            for (Map.Entry<String, double[]> contender : measured.entrySet()) {
                double[] rates = contender.getValue();
                Arrays.sort(rates);
                System.out.printf(
                        Locale.ROOT,
                        "%-32s %,9.0f frames/s (%,.0f to %,.0f)%n",
                        contender.getKey(),
                        rates[repeats / 2],
                        rates[0],
                        rates[repeats - 1]);
            }
            double values = FRAMES * (WideRig.CHANNELS + 1.0);
            System.out.printf(
                    Locale.ROOT,
                    "bytes a value: %.2f in the run, %.2f as CSV of the raw counts%n",
                    (double) Files.size(bench.folder.resolve("1.run")) / values,
                    (double) Files.size(bench.lines) / values);
        }
    }

    /** A pseudo-terminal down which socat sends the lines, once it is given a word. */
    private Process sender(Path port) throws IOException {
        Files.deleteIfExists(port);
        Process sender = new ProcessBuilder(
                        "sh",
                        "-c",
                        "(read go; cat \"$0\"; read end) | socat -u -b 65536 STDIN \"pty,raw,echo=0,link=$1\"",
                        lines.toString(),
                        port.toString())
                .start();
        Await.until("the port is there", () -> Files.exists(port));
        return sender;
    }

    private static double timed(Process sender, long frames, Callable<?> untilReceived) throws Exception {
        try {
            long start = System.nanoTime();
            sender.getOutputStream().write('\n');
            sender.getOutputStream().flush();
            untilReceived.call();
            return (double) frames * 1e9 / (double) (System.nanoTime() - start);
        } finally {
            sender.descendants().forEach(ProcessHandle::destroyForcibly);
            sender.destroyForcibly().waitFor();
        }
    }

    private double barePort() throws Exception {
        Path port = folder.resolve("port");
        Process sender = sender(port);
        try (Wire wire = SerialWire.open(new Link.Serial(port.toString(), 115_200))) {
            return timed(sender, FRAMES, () -> {
                byte[] bytes = new byte[4096];
                long left = Files.size(lines);
                while (left > 0) {
                    left -= wire.read(bytes);
                }
                return left;
            });
        }
    }

    private double script() throws Exception {
        Path port = folder.resolve("port");
        Process sender = sender(port);
        Process script = new ProcessBuilder(
                        "/usr/bin/python3",
                        "src/test/resources/bench/pyserial_logger.py",
                        port.toString(),
                        folder.resolve("script.csv").toString(),
                        String.valueOf(SCRIPT_FRAMES))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        BufferedReader says = script.inputReader(UTF_8);
        assertThat(says.readLine()).isEqualTo("ready");
        return timed(sender, SCRIPT_FRAMES, () -> assertThat(says.readLine()).isEqualTo("done"));
    }

    private double serial(String classPath, int browsers) throws Exception {
        Path port = folder.resolve("port");
        Process sender = sender(port);
        try (BeamwatchProcess beamwatch =
                        WideRig.record(classPath, folder, TestFiles.serial(port), folder.resolve(++runs + ".run"));
                PageConnections audience = new PageConnections(beamwatch, browsers)) {
            double rate = timed(sender, FRAMES, () -> awaitAll(beamwatch));
            assertThat(audience.served()).isEqualTo(Math.max(0, browsers - 1));
            assertThat(beamwatch.terminate()).isZero();
            return rate;
        }
    }

    private double mqtt() throws Exception {
        List<byte[]> messages = new ArrayList<>();
        try (BufferedReader in = Files.newBufferedReader(lines)) {
            for (int i = 0; i < FRAMES / LINES_A_MESSAGE; i++) {
                messages.add(in.lines()
                        .limit(LINES_A_MESSAGE)
                        .collect(Collectors.joining("\n"))
                        .getBytes(UTF_8));
            }
        }
        try (Broker broker = new Broker(folder, "persistence false");
                BeamwatchProcess beamwatch =
                        WideRig.record(folder, TestFiles.mqtt(broker), folder.resolve(++runs + ".run"));
                MqttAsyncClient daq = new MqttAsyncClient(broker.url(), "daq", new MemoryPersistence())) {
            MqttConnectOptions options = new MqttConnectOptions();
            options.setMaxInflight(1000);
            daq.connect(options).waitForCompletion();
            long start = System.nanoTime();
            for (int i = 0; i < messages.size(); i++) {
                var sent = daq.publish("lab/daq", messages.get(i), 1, false);
                if (i % 50 == 49) {
                    sent.waitForCompletion();
                }
            }
            awaitAll(beamwatch);
            double rate = FRAMES * 1e9 / (double) (System.nanoTime() - start);
            daq.disconnect().waitForCompletion();
            return rate;
        }
    }

    private static Object awaitAll(BeamwatchProcess beamwatch) throws Exception {
        while (true) {
            JsonNode status = beamwatch.status();
            if (status.at("/sources/daq/stored").asLong() == FRAMES
                    && status.at("/time").asDouble() >= (FRAMES - 2) / 1e3) {
                return status;
            }
            assertThat(status.at("/sources/daq/rejected").asLong()).isZero();
            Thread.sleep(100);
        }
    }
}
