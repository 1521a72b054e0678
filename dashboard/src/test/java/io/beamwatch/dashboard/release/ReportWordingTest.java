package io.beamwatch.dashboard.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.config.read.KeyDescription;
import io.beamwatch.dashboard.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A report is read without a terminal or a text editor, so it names no command, option or key. */
class ReportWordingTest {
    private static final String KEYS = KeyDescription.ALL.stream()
            .flatMap(ReportWordingTest::withChildren)
            .map(KeyDescription::key)
            .distinct()
            .collect(Collectors.joining("|", "(?:", ")"));

    /** A command, an option, a key's path, a key that is no English word, and a key with its value. */
    private static final Pattern FOR_THE_TERMINAL = Pattern.compile(
            "\"beamwatch \\w+|(?<![\\w-])--[a-z]+|\\b%1$s\\.(?:\\w+\\.)?%1$s\\b|\\b(?=[a-z]+_)%1$s\\b|\"%1$s: "
                    .formatted(KEYS));

    private static final String BEAM = """
            beamwatch: 1
            name: B1
            specimen:
              section: {shape: rectangle, width: 150 mm, height: 250 mm}
              concrete: {strength: 32 MPa}
              bars: [{name: bottom, area: 462 mm2, depth: 215 mm, yield: 366 MPa}]
              frp: [{name: sheet, thickness: 0.2 mm, width: 150 mm, modulus: 212 GPa, strength: 3350 MPa}]
            setup: {span: 2400 mm, loading: {type: three-point}}
            sources:
              daq: {type: file, time: {field: 1, unit: s}}
            channels:
              load: {source: daq, field: 2, sensor: load-cell, scale: 1 kN, zero: 0}
              front: {source: daq, field: 3, sensor: lvdt, x: 1200 mm, scale: 1 mm, zero: 0}
              back: {source: daq, field: 4, sensor: lvdt, x: 1200 mm, scale: 1 mm, zero: 0}
            """;

    @TempDir
    Path folder;

    private static Stream<KeyDescription> withChildren(KeyDescription key) {
        return Stream.concat(Stream.of(key), key.keys().stream().flatMap(ReportWordingTest::withChildren));
    }

    private static List<String> terminalWords(String text) {
        return FOR_THE_TERMINAL.matcher(text).results().map(MatchResult::group).toList();
    }

    /** The words of the report that a command writes. */
    private String report(Object... command) throws IOException {
        Path file = folder.resolve("report.html");
        CommandResult result = CommandResult.of(
                Stream.concat(Stream.of(command), Stream.of("--out", file)).toArray());
        assertThat(result.status()).as(result.err()).isZero();
        return Files.readString(file)
                .replaceAll("(?s)<style>.*?</style>|<[^>]*>", " ")
                .replaceAll("&quot;|&#34;", "\"")
                .replaceAll("\\s+", " ");
    }

    /** A load that rises to 40 kN, with a front LVDT that sticks at first. */
    private Path imported(String beam) throws IOException {
        String rows = IntStream.rangeClosed(0, 400)
                .mapToObj(row -> {
                    double deflection = Math.max(row / 100.0, row / 20.0 - 2.4);
                    return row + "," + row / 10.0 + "," + Math.max(0.6 * deflection, deflection - 0.24) + ","
                            + deflection;
                })
                .collect(Collectors.joining("\n", "t,load,front,back\n", "\n"));
        Path run = folder.resolve("b1.run");
        Path log = Files.writeString(folder.resolve("b1.csv"), rows);
        assertThat(CommandResult.of("import", log, "--test", testFile(beam), "--out", run)
                        .status())
                .isZero();
        return run;
    }

    private Path testFile(String beam) throws IOException {
        return Files.writeString(folder.resolve("b1.yaml"), beam);
    }

    @Test
    void theSearchFindsEachKindOfTerminalWord() {
        assertThat(terminalWords(
                        "Use \"beamwatch amend\" or --fit. Give design.service_load, bonded_at or \"sensor: lvdt\"."))
                .containsExactly("\"beamwatch amend", "--fit", "design.service_load", "bonded_at", "\"sensor: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name: B1                    | name: B2                  | The LVDTs disagree
            scale: 1 kN                 | scale: -1 kN              | the load is never above zero
            sensor: load-cell           | sensor: other             | There are no results
            ', time: {field: 1, unit: s}' | ''                      | time was taken from
            3350 MPa}                   | 3350 MPa, bonded_at: 58 kN} | Wang and Li
            """)
    void aTestReportHasNone(String before, String after, String advice) throws IOException {
        String report = report("report", imported(BEAM.replace(before, after)));
        assertThat(report).contains(advice);
        assertThat(terminalWords(report)).isEmpty();
    }

    @Test
    void aFitNamesItsValuesAsTheFormDoes() throws IOException {
        String report = report(
                "report", imported(BEAM), "--fit", "concrete.tensile_strength,bars.bottom.yield", "--figures", folder);
        assertThat(folder.resolve("b1-table-fit.csv")).content().contains("Key,Given,", "bars.bottom.yield");
        assertThat(report).contains("Tensile strength of the concrete", "Yield stress of bottom");
        assertThat(terminalWords(report)).isEmpty();
    }

    @Test
    void aSeriesWithoutABaselineHasNone() throws IOException {
        String report =
                report("compare", imported(BEAM.replace("setup:", "  exposure: {condition: humidity}\nsetup:")));
        assertThat(report).contains("has no unexposed beam");
        assertThat(terminalWords(report)).isEmpty();
    }

    @Test
    void aPredictionAndADesignHaveNone() throws IOException {
        String reports = CommandResult.of("predict", testFile(BEAM)).out()
                + CommandResult.of("design", testFile(BEAM)).out();
        assertThat(reports).contains("Shear is not checked", "Not checked: Steel in service");
        assertThat(terminalWords(reports)).isEmpty();
    }
}
