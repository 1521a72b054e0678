package io.beamwatch.dashboard.bench;

import io.beamwatch.acquisition.condition.ChannelState;
import io.beamwatch.acquisition.condition.Conditioner;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.instrument.simulate.Simulation;
import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.rig.Channel;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/** Counts false findings of faulty sensors on simulated tests that have none, and times the conditioning. */
public final class SensorsBench {
    private static final int BLOCK = 1000;

    private SensorsBench() {}

    public static void main(String[] args) throws IOException {
        for (String demo : List.of("static", "fatigue")) {
            String text = Files.readString(Path.of("src/main/resources/tests/demo-" + demo + ".yaml"));
            TestFile test = TestFileReader.read(demo, text, Map.of("PORT", "1"));
            int seeds = demo.equals("static") ? 100 : 5;
            List<String> found = new ArrayList<>();
            for (int seed = 0; seed < seeds; seed++) {
                Simulation simulation = Simulation.of(test, seed);
                found.addAll(play(test, simulation.rate(), simulation.duration(), simulation::sample).faults);
            }
            System.out.printf(
                    "%s demo, %d seeds: %d findings %s%n",
                    demo, seeds, found.size(), found.stream().limit(3).toList());
        }
        String fatigue = "test: {type: fatigue, load: {min: 5 kN, max: 45 kN}, frequency: 4 Hz}";
        report("fatigue, 32 channels", 32, fatigue, 1000, 3000);
        report("static, 32 channels", 32, "", 1000, 3000);
        report("a week at 4 Hz, 8.3 samples a cycle, 8 channels", 8, fatigue, 33.2, 7 * 86_400);
    }

    /** A load cell, then pairs of LVDTs and sections of four gauges, cycled or pushed, with Gaussian noise. */
    private static void report(String title, int channels, String type, double rate, double seconds) {
        StringBuilder text = new StringBuilder("""
                beamwatch: 1
                name: Bench
                setup: {span: 2000 mm, loading: {type: three-point}}
                sources: {daq: {type: serial, port: none, format: {type: lines}}}
                channels:
                  c0: {source: daq, field: 2, sensor: load-cell, scale: 1 kN}
                """);
        double[] gains = new double[channels];
        double[] noises = new double[channels];
        gains[0] = 1000;
        noises[0] = 100;
        for (int c = 1; c < channels; c++) {
            boolean lvdt = c % 8 < 4;
            int x = 1000 - 100 * (lvdt ? c / 8 * 2 + c % 8 / 3 : c / 8);
            gains[c] = lvdt ? 0.1 * Math.sin(Math.PI * x / 2000) : (c % 4 - 0.8) * 12e-6;
            noises[c] = lvdt ? 0.02 : 5e-6;
            String sensor =
                    lvdt ? "lvdt, scale: 1 mm" : "strain-gauge, scale: 1 microstrain, depth: " + 80 * (c % 4) + " mm";
            text.append("  c%d: {source: daq, field: %d, x: %d mm, sensor: %s}\n".formatted(c, c + 2, x, sensor));
        }
        SplittableRandom random = new SplittableRandom(1);
        Result result = play(TestFileReader.read("bench", text + type, Map.of()), rate, seconds, (time, values) -> {
            // The rig stops for ten minutes in every six hours, and the beam softens by a quarter.
            double swing = time % 21_600 > 21_000 ? 0 : 20 * Math.sin(8 * Math.PI * time);
            double load = type.isEmpty() ? 50 * time / seconds : 25 + swing;
            for (int c = 0; c < channels; c++) {
                values[c] = gains[c] * load * (c == 0 ? 1 : 1 + time / seconds / 3) + noises[c] * random.nextGaussian();
            }
        });
        System.out.printf(
                Locale.ROOT,
                "%s: %,.0f frames, %d findings, %d spikes, %,.0f frames a second of processor time %s%n",
                title,
                rate * seconds,
                result.faults.size(),
                result.spikes,
                rate * seconds / result.cpuSeconds,
                result.faults.stream().limit(3).toList());
    }

    private interface Signal {
        void sample(double time, double[] values);
    }

    private record Result(List<String> faults, long spikes, double cpuSeconds) {}

    private static Result play(TestFile test, double rate, double seconds, Signal signal) {
        List<String> faults = new ArrayList<>();
        Settings settings = Settings.of("bench", List.of(Settings.testFile(0, test, "")));
        Conditioner conditioner =
                new Conditioner(settings, fault -> faults.add(fault.time() + " s: " + fault.text()), readings -> {});
        List<Channel> channels = test.rig().channels();
        List<Field> fields = channels.stream()
                .map(channel -> Field.at(Integer.parseInt(channel.field())))
                .toList();
        double[] scales = channels.stream()
                .mapToDouble(channel -> channel.scale().value())
                .toArray();
        double[] values = new double[channels.size()];
        long frames = (long) (rate * seconds);
        long cpuNs = 0;
        for (long first = 0; first < frames; first += BLOCK) {
            double[] time = new double[(int) Math.min(BLOCK, frames - first)];
            double[][] columns = new double[values.length][time.length];
            for (int i = 0; i < time.length; i++) {
                time[i] = (double) (first + i) / rate;
                signal.sample(time[i], values);
                for (int c = 0; c < values.length; c++) {
                    columns[c][i] = values[c] / scales[c];
                }
            }
            cpuNs -= ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            conditioner.accept(new Frames("daq", fields, time, columns));
            cpuNs += ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        }
        return new Result(
                faults,
                conditioner.channels().stream().mapToLong(ChannelState::spikes).sum(),
                cpuNs / 1e9);
    }
}
