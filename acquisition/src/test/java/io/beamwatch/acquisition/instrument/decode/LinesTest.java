package io.beamwatch.acquisition.instrument.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.lab.SampleFrames;
import io.beamwatch.config.rig.Rig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is a frame, and that its numbers are exactly those that were sent. */
final class LinesTest {
    private static final class CollectingSink implements FrameSink {
        final List<double[]> frames = new ArrayList<>();
        final List<String> reasons = new ArrayList<>();
        final Decoder decoder;

        CollectingSink(String format, String time, String field) {
            Rig rig = SampleFrames.test("""
                    sources: {daq: {type: serial, port: COM1, format: %s, time: {field: %s, unit: s}}}
                    channels: {load: {source: daq, field: %s, sensor: load-cell, scale: 1 kN}}
                    """.formatted(format, time, field)).rig();
            decoder = Decoder.of(rig.sources().get(0), rig.channels(), this);
        }

        CollectingSink() {
            this("{type: lines}", "1", "3");
        }

        CollectingSink stream(String text) {
            byte[] bytes = text.getBytes(UTF_8);
            decoder.stream(bytes, bytes.length);
            return this;
        }

        @Override
        public void frame(List<Field> fields, double[] values) {
            frames.add(Arrays.copyOf(values, fields.size()));
        }

        @Override
        public void reject(byte[] bytes, int from, int to, String reason) {
            reasons.add(reason);
        }

        @Override
        public void simulated() {}
    }

    @Property(seed = "4", tries = 300)
    void everyNumberIsTheDoubleNearestToItsDigitsWhereverTheStreamIsCut(@ForAll Random random) {
        IntFunction<String> digits =
                count -> random.ints(count, 0, 10).mapToObj(Integer::toString).collect(Collectors.joining());
        List<String> numbers = Stream.generate(() -> List.of("", "-", "+").get(random.nextInt(3))
                        + digits.apply(1 + random.nextInt(random.nextBoolean() ? 9 : 20))
                        + (random.nextBoolean() ? "" : "." + digits.apply(random.nextInt(12)))
                        + (random.nextInt(5) > 0 ? "" : "E-" + random.nextInt(30)))
                .limit(40)
                .toList();
        String line = String.join(";", numbers).replace('.', ',') + "\r\n";
        int cut = random.nextInt(line.length());
        CollectingSink found = new CollectingSink("{type: lines, separator: ';', decimal: ','}", "1", "3")
                .stream(line.substring(0, cut)).stream(line.substring(cut));
        assertThat(found.frames)
                .singleElement()
                .satisfies(frame -> assertThat(frame)
                        .containsExactly(
                                numbers.stream()
                                        .mapToDouble(Double::parseDouble)
                                        .toArray(),
                                within(0.0)));
    }

    @Test
    void noByteButADigitIsTakenForOne() {
        for (int other = 0; other < 256; other++) {
            byte[] line = "1,908?17,3\n".getBytes(UTF_8);
            line[5] = (byte) other;
            CollectingSink found = new CollectingSink();
            found.decoder.stream(line, line.length);
            assertThat(found.frames.stream()
                            .anyMatch(frame -> frame.length > 1 && frame[1] >= 900_000 && frame[1] < 1e6))
                    .as("byte %d", other)
                    .isEqualTo(other >= '0' && other <= '9');
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2,", "1,2,nan", "1,2, OVF ", "1,text,,4"})
    void aMissingValueCostsNoOther(String line) {
        assertThat(new CollectingSink().stream(line + "\n").frames)
                .singleElement()
                .satisfies(frame -> {
                    assertThat(frame[0]).isEqualTo(1);
                    assertThat(frame[2]).isNaN();
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,a,load | field 1 is not a number
            1,2         | it has 2 fields, and field 3 is needed
            ,2,3        | it has no time in field 1
            1,2,3.4.5   | field 3 is not a number
            1,2,3-4     | field 3 is not a number
            """)
    void whatIsNoFrameIsRejectedWithTheReason(String line, String reason) {
        CollectingSink found = new CollectingSink().stream(line + "\n");
        assertThat(found.frames).isEmpty();
        assertThat(found.reasons).containsExactly(reason);
    }

    @Test
    void aLineThatMayBeCutAtEitherEndIsRejected() {
        CollectingSink found = new CollectingSink();
        found.decoder.joinedMidway();
        found.stream("00,2,3\n200,2,3\n300,2,3").decoder.streamEnded();
        found.decoder.message("topic", "400,2,3".getBytes(UTF_8));
        assertThat(found.frames).extracting(frame -> frame[0]).containsExactly(200.0, 400.0);
        assertThat(found.reasons).hasSize(2);
    }

    @Test
    void jsonKeepsEveryNumberAndAnAbsentKeyIsMissing() {
        CollectingSink found = new CollectingSink("{type: json}", "t", "cell.load")
                .stream(
                        "{\"t\": 1, \"cell\": {\"load\": 2.5}, \"spare\": [7]}\n{\"t\": 2, \"spare\": [nan]}\n{\"cell\": {\"load\": 1}}\n{\"t\": 3\n");
        assertThat(found.frames).containsExactly(new double[] {1, 2.5, 7}, new double[] {2, Double.NaN, Double.NaN});
        assertThat(found.reasons).hasSize(2);
    }
}
