package io.beamwatch.acquisition.condition;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Puts made-up or recorded frames through a conditioner, and keeps what comes out. */
final class ConditionerFixture {
    final List<Event> faults = new ArrayList<>();
    final List<double[]> rows = new ArrayList<>();
    final List<double[]> samples = new ArrayList<>();
    final Conditioner conditioner;
    final TestFile test;
    boolean keeping = true;

    /** A test with a span of 1800 mm and one source, whose fields are the given channels in order. */
    static TestFile test(String more, String... channels) {
        StringBuilder text = new StringBuilder("""
                beamwatch: 1
                name: Test
                setup: {span: 1800 mm, loading: {type: three-point}}
                sources:
                  daq: {type: serial, port: none, format: {type: lines}}
                channels:
                """);
        for (int i = 0; i < channels.length; i++) {
            String[] words = channels[i].split(" ", -1);
            String sensor = switch (words.length) {
                case 1 -> "load-cell, scale: 1 kN";
                case 2 -> "lvdt, scale: 1 mm, x: " + words[1] + " mm";
                default -> "strain-gauge, scale: 1 microstrain, x: %s mm, depth: %s mm".formatted(words[1], words[2]);
            };
            text.append("  %s: {source: daq, field: %d, sensor: %s}\n".formatted(words[0], i + 1, sensor));
        }
        return TestFileReader.read("test", text + more, Map.of());
    }

    ConditionerFixture(TestFile test, Event... changes) {
        this.test = test;
        List<Event> events = new ArrayList<>(List.of(Settings.testFile(0, test, "")));
        events.addAll(List.of(changes));
        conditioner = new Conditioner(Settings.of("run", events), faults::add, this::keep);
    }

    private void keep(Readings readings) {
        for (int i = 0; keeping && i < readings.count(); i++) {
            int frame = i;
            rows.add(readings.row(frame));
            samples.add(IntStream.range(0, test.rig().channels().size())
                    .mapToDouble(channel -> readings.samples().channel(channel)[frame])
                    .toArray());
        }
    }

    /** Sends frames from one number up to another, at a rate, in blocks of a size. */
    ConditionerFixture send(String source, int from, int to, double rate, int block, IntFunction<double[]> frame) {
        for (int first = from; first < to; first += block) {
            int count = Math.min(block, to - first);
            double[] time = new double[count];
            double[][] columns = new double[0][];
            for (int i = 0; i < count; i++) {
                double[] values = frame.apply(first + i);
                columns = i == 0 ? new double[values.length][count] : columns;
                time[i] = (first + i) / rate;
                for (int field = 0; field < values.length; field++) {
                    columns[field][i] = values[field];
                }
            }
            List<Field> fields =
                    IntStream.rangeClosed(1, columns.length).mapToObj(Field::at).toList();
            conditioner.accept(new Frames(source, fields, time, columns));
        }
        return this;
    }

    /** A whole test. */
    ConditionerFixture play(int frames, double rate, IntFunction<double[]> frame) {
        send("daq", 0, frames, rate, 97, frame).conditioner.flush();
        return this;
    }

    /** Such as "front stuck". */
    List<String> found() {
        return faults.stream()
                .map(fault -> fault.subject() + " " + fault.get("fault"))
                .toList();
    }

    double[] column(String channel) {
        return column(Columns.ofChannel(test.rig().indexOf(channel)));
    }

    double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    double[] peak() {
        return rows.stream()
                .filter(row -> !Double.isNaN(row[Columns.LOAD]))
                .max(Comparator.comparingDouble(row -> row[Columns.LOAD]))
                .orElseThrow();
    }

    double[] last() {
        return rows.get(rows.size() - 1);
    }

    long spikes() {
        return conditioner.channels().stream().mapToLong(ChannelState::spikes).sum();
    }
}
