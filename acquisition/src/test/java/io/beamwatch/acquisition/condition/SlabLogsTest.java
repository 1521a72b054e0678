package io.beamwatch.acquisition.condition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.lab.PublicData;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.TestFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The five slab strips of RWTH Aachen, with every vertical LVDT. The short-stroke pair is taken to be at the loads. */
class SlabLogsTest {
    private static final List<String> FIELDS =
            List.of("Kraft", "IWA_M_vorne", "IWA_M_hinten", "IWA_Li", "IWA_Re", "DMS-1");

    private static ConditionerFixture play(String slab, Event... changes) throws IOException {
        List<String> lines = Files.readAllLines(PublicData.path("slab-logs/" + slab + ".csv"));
        List<String> names = List.of(lines.get(0).split(";", -1));
        List<double[]> frames = lines.stream()
                .map(line -> line.replace(',', '.').split(";", -1))
                .filter(cells -> cells.length > 1 && cells[1].matches("-?\\d.*"))
                .map(cells -> FIELDS.stream()
                        .mapToDouble(field ->
                                (field.equals("DMS-1") ? 1 : -1) * Double.parseDouble(cells[names.indexOf(field)]))
                        .toArray())
                .toList();
        TestFile test =
                ConditionerFixture.test("", "load", "front 900", "back 900", "left 600", "right 1200", "top 900 0");
        return new ConditionerFixture(test, changes).play(frames.size(), 5, frames::get);
    }

    @ParameterizedTest
    @CsvSource({"T2, 27.795, 68.5", "T6, 32.916, 103.4", "T7, 34.185, 92.6", "T10, 25.894, 61.7", "T13, 30.939, 128.0"})
    void thePeaksAreThoseThatWereRecorded(String slab, double load, double deflection) throws IOException {
        double[] peak = play(slab).peak();
        assertThat(peak[Columns.LOAD] / 1e3).isCloseTo(load, within(0.0006));
        assertThat(peak[Columns.DEFLECTION]).isCloseTo(deflection, within(0.06));
    }

    /** The times of the resets are those at which a reading falls by more than 6 mm from one row to the next. */
    @ParameterizedTest
    @CsvSource({
        "T2, 514.8 750.2, 514.8 750.2",
        "T6, 539.4 841.4 1116.0, 539.4 841.4 1116.0 1648.8",
        "T7, 586.4 918.2 1209.6, 586.4 918.2 1209.6",
        "T10, 557.8 805.0, 557.8 805.0",
        "T13, 467.6 645.8 876.4 1110.4, 467.6 645.8 876.4 1110.4"
    })
    void everyResetByHandIsFoundAndNothingElse(String slab, String left, String right) throws IOException {
        ConditionerFixture trial = play(slab);
        assertThat(times(trial, "left")).isEqualTo(left);
        assertThat(times(trial, "right")).isEqualTo(right);
        assertThat(trial.faults)
                .extracting(Event::subject)
                .isSubsetOf(slab.equals("T7") ? List.of("left", "right", "front") : List.of("left", "right"));
    }

    private static String times(ConditionerFixture trial, String channel) {
        return trial.faults.stream()
                .filter(fault -> fault.subject().equals(channel))
                .map(fault -> String.format(Locale.ROOT, "%.1f", fault.time()))
                .collect(Collectors.joining(" "));
    }

    @Test
    void theStickingLvdtOfT7IsFoundBeforeTheBeamHasMovedAMillimetre() throws IOException {
        ConditionerFixture trial = play("T7");
        assertThat(trial.found().get(0)).isEqualTo("front stuck");
        int dropped = IntStream.range(0, trial.rows.size())
                .filter(i -> Double.isNaN(trial.rows.get(i)[Columns.ofChannel(1)]))
                .findFirst()
                .orElseThrow();
        assertThat(trial.column("back")[dropped]).isLessThan(1);
        assertThat(trial.samples.get(trial.samples.size() - 1)[1]).isCloseTo(88.6, within(0.5));
    }

    @Test
    void stitchedLvdtsCarryOnSmoothly() throws IOException {
        ConditionerFixture trial =
                play("T13", Correction.stitch("left", 0, 1400).event(1400));
        double[] left =
                DoubleStream.of(trial.column("left")).filter(Double::isFinite).toArray();
        assertThat(IntStream.range(1, left.length)
                        .mapToDouble(i -> Math.abs(left[i] - left[i - 1]))
                        .max()
                        .orElseThrow())
                .isLessThan(0.35);
        // Its four steps, from one row to the next, are 12.597, 12.281, 15.283 and 13.635 mm.
        double recorded = trial.samples.get(trial.samples.size() - 1)[3];
        assertThat(left[left.length - 1] - recorded).isCloseTo(53.8, within(0.4));
        assertThat(trial.found()).containsOnly("left stitched-step", "right step");
    }
}
