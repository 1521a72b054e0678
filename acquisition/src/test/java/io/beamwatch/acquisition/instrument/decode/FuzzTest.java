package io.beamwatch.acquisition.instrument.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.lab.InstrumentSamples;
import io.beamwatch.acquisition.lab.RigFiles;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Rig;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;

/** Whatever happens to the bytes, a decoder throws nothing, keeps little, and reads valid input again afterwards. */
@Timeout(120)
class FuzzTest {
    private static final String MQTT = "type: mqtt, url: 'tcp://localhost', topic: t";
    private static final List<String> SPLINTERS =
            List.of("{", "[", "\"", ":", ",", "\n", "\r", " ", "-", "e999", ".", "=", "\0", "nan", "9", "{\"a\":", "T");

    record FormatSample(String name, TestFile test, String valid) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<FormatSample> samples() {
        return Stream.of(
                new FormatSample(
                        "lines", RigFiles.reading("{type: lines}, time: {field: 1, unit: ms}", "2"), "10,-1.5e3,ovf\n"),
                new FormatSample(
                        "dated lines",
                        RigFiles.reading("{type: lines, separator: space}, time: {field: 1, unit: date-time}", "2"),
                        "2026-01-06T15:04:15.5+01:00 7\n"),
                new FormatSample(
                        "labels", RigFiles.reading("{type: lines}", "load", "mid"), "load: 15.2 kN mid=3.4mm\n"),
                new FormatSample(
                        "json", RigFiles.reading("{type: json}", "a.b"), "[{\"a\":{\"b\":1,\"c\":[nan,\"2\"]}}]\n"),
                new FormatSample(
                        "columns", RigFiles.reading("{type: json, columns: true}", "v"), "{\"v\":[1,2],\"w\":[3,4]}\n"),
                new FormatSample(
                        "csijson", RigFiles.example("campbell"), InstrumentSamples.CAMPBELL.replace("\n", "") + "\n"),
                new FormatSample("number", RigFiles.over(MQTT, "{type: number}", "t"), "-12.5\n"),
                new FormatSample("binary", RigFiles.example("gsv-8"), InstrumentSamples.GSV),
                new FormatSample("scpi", RigFiles.example("keithley-scanner"), InstrumentSamples.KEITHLEY),
                new FormatSample("adam", RigFiles.example("adam-4000"), InstrumentSamples.ADAM_21),
                new FormatSample("modbus rtu", RigFiles.example("modbus-transmitter"), InstrumentSamples.TRANSMITTER),
                new FormatSample(
                        "modbus tcp",
                        RigFiles.example("modbus-transmitter", "unit: 1", "protocol: tcp"),
                        InstrumentSamples.bytes("0001 0000 0009 01 03 06 0880 0001 1170")));
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.MethodSource("samples")
    void mutatedInputDoesNoLastingHarm(FormatSample sample) {
        CountingSink sink = new CountingSink(sample.test);
        Random random = new Random(6);
        for (int trial = 0; trial < 3000; trial++) {
            sink.feed(mutated(sample.valid, random), random.nextBoolean());
        }
        assertThat(sink.rejected).isPositive();
        sink.decoder.streamEnded();
        long before = sink.frames;
        sink.feed(sample.valid, false);
        sink.feed(sample.valid, false);
        assertThat(sink.frames).isGreaterThan(before);
    }

    @Test
    void floodsAndEndlessNewNamesLeaveLittleBehind() {
        long before = used();
        List<CountingSink> kept =
                samples().map(sample -> new CountingSink(sample.test)).toList();
        for (CountingSink sink : kept) {
            for (String fragment : SPLINTERS) {
                sink.feed(fragment.repeat(60_000 / fragment.length()) + "\n", false);
            }
            sink.feed("7".repeat(2 << 20), false);
            sink.decoder.streamEnded();
            for (int i = 0; i < 1500; i++) {
                String name = "n".repeat(50) + i;
                sink.decoder.message(name, ("{\"a\":{\"b\":1},\"v\":2,\"" + name + "\":3}").getBytes(UTF_8));
            }
        }
        assertThat(used() - before).isLessThan(30 << 20);
        assertThat(kept).allMatch(sink -> sink.rejected > 0 && sink.widest <= Rig.MAX_FIELDS);
    }

    private static long used() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed();
    }

    private static String mutated(String valid, Random random) {
        StringBuilder text = new StringBuilder(valid);
        for (int edits = 1 + random.nextInt(4); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int to = at + 1 + random.nextInt(text.length() - at);
            switch (random.nextInt(6)) {
                case 0 -> text.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(8))));
                case 1 -> text.deleteCharAt(at);
                case 2 -> text.delete(at, to);
                case 3 -> text.insert(at, text.substring(at, to).repeat(random.nextInt(4)));
                case 4 -> text.insert(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
                default -> text.insert(at, (char) random.nextInt(256));
            }
        }
        return text.toString();
    }

    private static final class CountingSink implements FrameSink {
        final Decoder decoder;
        long frames;
        long rejected;
        int widest;

        CountingSink(TestFile test) {
            decoder = Decoder.of(test.rig().sources().get(0), test.rig().channels(), this);
        }

        void feed(String text, boolean asMessage) {
            byte[] bytes = text.getBytes(ISO_8859_1);
            if (decoder instanceof PolledDecoder polled) {
                byte[] question = polled.ask(0);
                // Modbus TCP numbers its questions, and the reply must repeat that.
                if (question.length == 12 && bytes.length > 2) {
                    System.arraycopy(question, 0, bytes, 0, 2);
                }
                polled.stream(bytes, bytes.length);
                polled.endRound();
            } else if (asMessage) {
                decoder.message("t", bytes);
            } else {
                decoder.stream(bytes, bytes.length);
            }
        }

        @Override
        public void frame(List<Field> fields, double[] values) {
            frames++;
            widest = Math.max(widest, fields.size());
            assertThat(values.length).isGreaterThanOrEqualTo(fields.size());
        }

        @Override
        public void reject(byte[] bytes, int from, int to, String reason) {
            rejected++;
            Objects.checkFromToIndex(from, to, bytes.length);
        }

        @Override
        public void simulated() {}
    }
}
