package io.beamwatch.acquisition.instrument.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.lab.RigFiles;
import io.beamwatch.config.rig.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Device clocks that jump, drift or roll over. The test sets the PC's clock. */
class TimekeepingTest {
    private static final String MILLIS = "time: {field: 1, unit: ms}";
    private static final String DATED = "time: {field: 1, unit: date-time}";
    private static final double HOUR = 3600;
    private static final double TWO_AM = 1_774_749_600;

    private final RunClock run = new RunClock();

    private final class Device {
        final List<Double> times = new ArrayList<>();
        final List<String> events = new ArrayList<>();
        private final List<Field> fields = List.of(Field.at(1), Field.at(2));
        private final SourceClock clock;
        private final FrameTimestamper timestamper;

        Device(String keys, boolean first) {
            Source source = RigFiles.reading("{type: lines}, " + keys, "1")
                    .rig()
                    .sources()
                    .get(0);
            clock = new SourceClock(source, first, run, event -> events.add(event.text()));
            timestamper = new FrameTimestamper(source, clock, (itsFields, values, time, ns) -> {
                times.add(time);
                clock.arrived(time, ns);
            });
        }

        void send(double pcSeconds, double raw, double number) {
            timestamper.frame(fields, new double[] {raw, number}, (long) (pcSeconds * 1e9));
        }

        /** All at once, so that the PC's clock is of no help. */
        Device burst(double... raw) {
            Arrays.stream(raw).forEach(each -> send(0, each, each));
            timestamper.settle();
            return this;
        }

        double last() {
            return times.get(times.size() - 1);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 50, 120_000, 121_550, 9_120_550, 4e12, -5})
    void oneGarbledTimeCostsNothing(double garbled) {
        Device daq =
                new Device(MILLIS, true).burst(120_500, 120_510, 120_520, 120_530, 120_540, garbled, 120_560, 120_570);
        assertThat(daq.times).containsExactly(0.0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07);
        assertThat(daq.events).singleElement().asString().contains("was wrong in one frame");
    }

    @Test
    void aGarbledSecondTimeCostsNothingEither() {
        assertThat(new Device(MILLIS, true).burst(500, 9510, 520, 530).times).containsExactly(0.0, 0.01, 0.02, 0.03);
    }

    @Test
    void aJumpThatTheNextFrameBearsOutIsAGap() {
        Device daq = new Device(MILLIS, true).burst(0, 10, 20, 30, 40, 5040, 5050);
        assertThat(daq.times).endsWith(0.04, 5.04, 5.05);
        assertThat(daq.events).containsExactly("No readings from daq for 5 s");
    }

    @Test
    void aFrameThatWaitsInVainIsBelieved() {
        Device daq = new Device(MILLIS, true).burst(0, 10, 20, 30, 40);
        daq.send(0, 5040, 0);
        assertThat(daq.timestamper.holdsAt(100_000_000)).isTrue();
        assertThat(daq.timestamper.holdsAt(300_000_000)).isFalse();
        assertThat(daq.last()).isEqualTo(5.04);
    }

    @ParameterizedTest
    @CsvSource({
        "ms, 4294967296, 0, 10",
        "ms, 65536, 0, 10",
        "us, 4294967296, -2147483648, 500",
        "s, 100000, 0, 0.5",
        "s, 86400, 0, 2"
    })
    void aClockThatRunsOverItsTopGoesStraightOn(String unit, double top, double bottom, double step) {
        Device daq = new Device("time: {field: 1, unit: " + unit + "}", true)
                .burst(IntStream.range(-5, 5)
                        .mapToDouble(i -> bottom + (top + i * step) % top)
                        .toArray());
        assertThat(daq.last()).isCloseTo(9 * daq.times.get(1), within(1e-6));
        assertThat(daq.events).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.8e12})
    void aClockThatIsResetOrSetCarriesOnByThePcs(double after) {
        Device daq = new Device(MILLIS, true);
        IntStream.range(0, 5).forEach(i -> daq.send(i, 50_000 + 1000 * i, 0));
        IntStream.range(0, 2).forEach(i -> daq.send(7 + i, after + 1000 * i, 0));
        assertThat(daq.times).endsWith(4.0, 7.0, 8.0);
        assertThat(daq.events).singleElement().asString().contains("as after a reset; about 3 s passed");
    }

    @ParameterizedTest
    @ValueSource(doubles = {HOUR, -HOUR})
    void daylightSavingMakesNoGap(double shift) {
        Device logger = new Device(DATED, true)
                .burst(IntStream.range(-5, 3)
                        .mapToDouble(i -> TWO_AM + i + (i < 0 ? 0 : shift))
                        .toArray());
        assertThat(logger.times).endsWith(4.0, 5.0, 6.0, 7.0);
        assertThat(logger.events).singleElement().asString().contains("daylight saving");
    }

    @ParameterizedTest
    @ValueSource(doubles = {HOUR, -HOUR, 0})
    void anOutageHasItsTrueLengthWhetherOrNotTheClocksChanged(double shift) {
        for (double outage : new double[] {600, HOUR + 60, 5000}) {
            run.set(0, 0);
            Device logger = new Device(DATED, true);
            IntStream.range(0, 5).forEach(i -> logger.send(i, TWO_AM - 5 + i, 0));
            IntStream.range(4, 6).forEach(i -> logger.send(outage + i, TWO_AM - 5 + outage + shift + i, 0));
            assertThat(logger.times).endsWith(outage + 4, outage + 5);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5 6 9 10            | skipped 2 sequence numbers
            253 254 1 2         | skipped 2 sequence numbers
            700 701 0 1         | started again
            254 255 0 1         |
            9998 9999 1 2       |
            5 5 6 6 7           |
            5 6 97 8 9          |
            """)
    void onlyASequenceNumberThatIsReallySkippedIsAGap(String numbers, @Nullable String gap) {
        Device daq = new Device("sequence: 2", true)
                .burst(Stream.of(numbers.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(daq.times).hasSameSizeAs(numbers.split(" ", -1));
        assertThat(daq.events).hasSize(gap == null ? 0 : 1).allMatch(text -> gap != null && text.contains(gap));
    }

    @Test
    void countedFramesAreEvenlySpacedThroughBurstsAndLeaveRoomForASilence() {
        Device daq = new Device("rate: 10 Hz", true);
        IntStream.range(0, 150).forEach(i -> daq.send(Math.floorDiv(i, 50) * 5, 0, 0));
        assertThat(daq.last()).isEqualTo(14.9);
        daq.send(45, 0, 0);
        assertThat(daq.last()).isEqualTo(45);
        assertThat(daq.events).hasSize(1);
    }

    /**
     * Both devices sample at the same instants. Frames arrive up to 20 ms late, and sometimes seconds; the second
     * device's rate wanders with the day's temperature, it is cut off for an hour, and it resets.
     */
    @ParameterizedTest
    @ValueSource(doubles = {-0.01, 50e-6, 0.005})
    void aSecondClockStaysWithinTenMillisecondsOfTheFirstForThreeDays(double error) {
        Device first = new Device(MILLIS, true);
        Device second = new Device(MILLIS, false);
        Random random = new Random(6);
        double own = 0;
        double worst = 0;
        double[] arrival = new double[2];
        for (int now = 0; now < 3 * 86_400; now++) {
            own = now == 200_000 ? 0 : own + 1000 * (1 + error + 1e-6 * Math.sin(2 * Math.PI * now / 86_400));
            for (int i = 0; i < 2; i++) {
                double late = 0.02 * random.nextDouble() + (random.nextInt(2000) == 0 ? 8 : 0);
                arrival[i] = Math.max(arrival[i], now + late);
            }
            first.send(arrival[0], Math.rint(now * 999.7), 0);
            if (now < 100_000 || now > 103_600) {
                second.send(arrival[1], Math.rint(own), 0);
            }
            boolean settled = now % 100_000 > (now / 100_000 == 1 ? 3900 : 300);
            worst = settled ? Math.max(worst, Math.abs(second.last() - first.last())) : worst;
        }
        assertThat(worst).isLessThan(0.01);
        assertThat(first.last()).isCloseTo((3 * 86_400 - 1) * 0.9997, within(0.001));
        assertThat(second.times).isSorted();
    }
}
