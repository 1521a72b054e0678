package io.beamwatch.dashboard.cli.after;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.dashboard.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmendCommandTest {
    private static final String TEST = """
            beamwatch: 1
            name: Amended
            specimen:
              section: {shape: rectangle, width: 300 mm, height: 100 mm}
              concrete: {strength: 30 MPa}
              bars: [{name: bottom, area: 201 mm2, depth: 86 mm, yield: 550 MPa}]
            setup: {span: 1800 mm, loading: {type: three-point}}
            sources:
              daq: {type: serial, port: none, format: {type: json}, time: {field: t, unit: s}}
            channels:
              load: {source: daq, field: F, sensor: load-cell, scale: 1 kN}
              front: {source: daq, field: a, sensor: lvdt, x: 900 mm, scale: 1 mm}
              back: {source: daq, field: b, sensor: lvdt, x: 900 mm, scale: 1 mm}
            """;

    @TempDir
    Path folder;

    private Path run;
    private Path test;

    /** 100 s of a load that starts at 1 kN. The back LVDT reads 20% more, and the front is set back by 4 mm at 60 s. */
    @BeforeEach
    void record() throws IOException {
        String rows = IntStream.rangeClosed(0, 500)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "%.1f,%.3f,%.3f,%.3f,7%n",
                        i / 5.0,
                        1 + i / 50.0,
                        i / 50.0 - (i < 300 ? 0 : 4),
                        i * 0.024))
                .collect(Collectors.joining());
        Path logged = Files.writeString(folder.resolve("log.csv"), "t,F,a,b,spare\n" + rows);
        test = Files.writeString(folder.resolve("test.yaml"), TEST);
        run = folder.resolve("a.run");
        assertThat(CommandResult.of("import", logged, "--test", test, "--out", run)
                        .status())
                .isZero();
    }

    private CommandResult amend(Object... options) {
        return CommandResult.of(
                Stream.concat(Stream.of("amend", run), Stream.of(options)).toArray());
    }

    private List<String> rows() {
        return CommandResult.of("export", run, "--combined")
                .out()
                .lines()
                .skip(1)
                .toList();
    }

    private String lastRow() {
        return rows().get(rows().size() - 1);
    }

    @Test
    void resultsFollowANewCalibrationAndZeroWhileTheRawValuesStay() {
        String raw = CommandResult.of("export", run, "--raw").out();
        assertThat(amend(
                                "--set",
                                "channels.load.scale=2 kN",
                                "--set",
                                "concrete.strength=41MPa",
                                "--why",
                                "new certificate")
                        .out())
                .contains(
                        "Changed “Specimen › Concrete › Cylinder strength” from 30 MPa to 41MPa; Changed “Channels › load › One raw unit is” from 1 kN to 2 kN (new certificate).");
        assertThat(lastRow()).isEqualTo("100,22,6,12,22,12");
        amend("--zero", "load", "--at", "0s");
        assertThat(lastRow()).isEqualTo("100,20,6,12,20,12");
        assertThat(amend("--show").out()).contains("41MPa");
        assertThat(CommandResult.of("export", run, "--raw").out()).isEqualTo(raw);
    }

    @Test
    void aStepIsListedStitchedLeftOutAndLetIn() {
        assertThat(amend("--faults").out()).contains("60 s  front jumped by -4", "left out of the results");
        assertThat(amend("--stitch", "front", "--at", "30s").err()).contains("no step at 30 s, but at 60 s");
        assertThat(amend("--stitch", "front", "--at", "1min", "--faults").out()).contains("The step is stitched");
        assertThat(Double.parseDouble(lastRow().replaceAll(".*,", ""))).isCloseTo(11, within(0.03));
        amend("--undo", 2);
        assertThat(lastRow()).endsWith(",12");
        amend("--let-in", "front");
        assertThat(lastRow()).endsWith(",9");
        amend("--leave-out", "back", "--at", "90s");
        assertThat(lastRow()).isEqualTo("100,11,6,12,11,6");
        assertThat(rows().get(100)).endsWith(",2.2");
    }

    @Test
    void goingBackRestoresEarlierSettingsAndCanItselfBeGoneBackOn() {
        List<String> first = rows();
        amend("--trim-start", "10s");
        amend("--trim-end", "50s", "--set", "channels.back.field=spare");
        assertThat(rows()).hasSize(201).startsWith("10,2,1,7,2,4");
        List<String> amended = rows();
        amend("--back-to", 1);
        assertThat(rows()).isEqualTo(first);
        assertThat(amend("--history").out().lines())
                .hasSize(5)
                .filteredOn(line -> line.endsWith("[taken back]"))
                .hasSize(3);
        amend("--back-to", 4);
        assertThat(rows()).isEqualTo(amended);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set | concrete.strength=41 | has no unit
            --set | concrete.strenght=41 MPa | strenght
            --set | channels.load.field=Kraft | It has t, F, a, b, spare
            --leave-out | nothing | Its channels are load, front, back
            --stitch | back | has no step
            --trim-start | 2 h | lasts from 0 s to 100 s
            --trim-start | 20 | has no unit
            --back-to | 9 | no change 9
            --undo | 1 | --back-to
            --zero | load | needs --at
            """)
    void aMistakeIsNamedAndNothingOfTheCommandIsStored(String option, String value, String message) {
        CommandResult outcome = amend("--set", "name=Other", option, value);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
        assertThat(amend("--history").out().lines()).hasSize(1);
    }

    @Test
    void aSecretThatIsSetReachesNeitherTheRunNorTheScreen() throws IOException {
        CommandResult outcome = amend("--set", "influx={url: 'http://127.0.0.1:1', database: lab, token: t0p-secret}");
        assertThat(outcome.status()).isZero();
        assertThat(outcome + Files.readString(run, ISO_8859_1)).doesNotContain("t0p-secret");
    }

    @Test
    void aDamagedRunThatHasLostItsTestFileIsGivenOne() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + run);
                Statement statement = connection.createStatement()) {
            statement.execute("UPDATE journal SET data = x'00' WHERE id = 1");
        }
        assertThat(CommandResult.of("export", run).err()).contains("amend RUN --test TEST");
        assertThat(amend("--test", test).status()).isZero();
        assertThat(lastRow()).isEqualTo("100,11,6,12,11,12");
    }
}
