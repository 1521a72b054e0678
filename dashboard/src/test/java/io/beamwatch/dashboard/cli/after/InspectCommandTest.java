package io.beamwatch.dashboard.cli.after;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.dashboard.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("beam.csv"), text);
    }

    @Test
    void jsonHasTheNumericColumnsAsWrittenAndWarningsGoToStandardError() throws IOException {
        CommandResult result = CommandResult.of(
                "inspect", file("When;Load (kgf);Dead\n10:00:00;-1,5;NAN\n10:00:01;9,9E37;NAN\n"), "--json");
        assertThat(new ObjectMapper().readTree(result.out())).isEqualTo(new ObjectMapper().readTree("""
                {"format": "delimited text", "rows": 2, "table": 1, "tables": 1, "columns": [
                  {"name": "Load", "unit": "kgf", "count": 2, "min": -1.5, "max": 9.9E37, "position": 2},
                  {"name": "Dead", "unit": "", "count": 0, "min": null, "max": null, "position": 3}]}
                """));
        assertThat(result.err()).contains("Warning: line 2 (\"NAN\") and 1 more: no reading in column 3 (Dead)");
    }

    @Test
    void thePlainListShowsEveryColumnWithItsPosition() throws IOException {
        assertThat(CommandResult.of("inspect", file("When,Load (kN),Note\n10:00:00,1.5,a\n10:00:01,12,b\n"))
                        .out()
                        .lines())
                .containsExactly(
                        "delimited text (UTF-8, separated by commas)",
                        "2 rows, lines 2 to 3",
                        "",
                        "#  Name  Unit          Values  Min  Max",
                        "1  When  (clock)            2",
                        "2  Load  kN                 2  1.5   12",
                        "3  Note  (no numbers)");
    }

    @Test
    void theOptionThatAMessageNamesSettlesIt() throws IOException {
        Path file = file("t;F\n0;950\n1;1.200\n\nt;F\n0;7\n");
        CommandResult open = CommandResult.of("inspect", file);
        assertThat(open.status()).isEqualTo(2);
        assertThat(open.err()).startsWith(file + ":3:").contains("--decimal comma");
        assertThat(CommandResult.of("inspect", file, "--decimal", "comma", "--json")
                        .out())
                .contains("\"max\":1200.0");
        assertThat(CommandResult.of("inspect", file, "--decimal", ",", "--table", 2, "--json")
                        .out())
                .contains("\"max\":7.0");
    }

    @Test
    void aProposalTakesNothingInTheFileForAVariable() throws IOException {
        Path file =
                Files.writeString(folder.resolve("${SECRET}.csv"), "t [s],Kraft [kN],Öl [${SECRET}]\n0,1,2\n1,2,3\n");
        String proposal = CommandResult.of("inspect", file, "--propose").out();
        TestFile test = TestFileReader.read("proposal", proposal, Map.of("SECRET", "s3cret"));
        assertThat(test.name()).isEqualTo("${SECRET}");
        assertThat(test.text()).doesNotContain("s3cret");
        assertThat(proposal).contains("field: Öl");
    }

    @Test
    void aGuessedUnitOfTimeStaysInACommentThatCanBeTakenOver() throws IOException {
        String proposal = CommandResult.of("inspect", file("Time,Load (kN)\n0,1\n1,2\n2,4\n"), "--propose")
                .out();
        assertThat(TestFileReader.read("proposal", proposal, Map.of())
                        .rig()
                        .sources()
                        .get(0)
                        .time())
                .isEmpty();
        String confirmed = proposal.replaceFirst("}  # time has no unit.* add (.*)", ", $1}");
        assertThat(TestFileReader.read("proposal", confirmed, Map.of())
                        .rig()
                        .sources()
                        .get(0)
                        .time())
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource({"--table,2", "--encoding,klingon", "--separator,5", "--decimal,;", "--dates,ydm"})
    void aWrongOptionIsTheUsersMistake(String option, String value) throws IOException {
        CommandResult result = CommandResult.of("inspect", file("t,F\n0,1.5\n"), option, value);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(value);
    }
}
