package io.beamwatch.dashboard.cli.after;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.beamwatch.acquisition.lab.PublicData;
import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.dashboard.bench.PublicCurves;
import io.beamwatch.dashboard.cli.CommandResult;
import io.beamwatch.dashboard.web.RecordedFeed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrelateCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String BARE = "beamwatch: 1\nname: Bare\n" + PublicCurves.RIG.formatted(900);

    @TempDir
    Path folder;

    private static JsonNode json(Object... args) throws IOException {
        CommandResult result = CommandResult.of(args);
        assertThat(result.status()).as(result.err()).isZero();
        return JSON.readTree(result.out());
    }

    private Path bare(String name, Point... curve) throws IOException {
        return Runs.of(folder.resolve(name), TestFileReader.read("bare", BARE, Map.of()), List.of(curve));
    }

    @Test
    void slabT13YieldsNear28KilonewtonsAnd15Millimetres() throws IOException {
        Path run = folder.resolve("T13.run");
        CommandResult.of(
                "import",
                PublicData.path("slab-logs/T13.csv"),
                "--test",
                "../config/examples/slab-strip.yaml",
                "--out",
                run);
        JsonNode result = json("correlate", "--json", "--fit", run);
        assertThat(result.at("/measured/cracking/load_kN").asDouble()).isBetween(6.0, 8.0);
        assertThat(result.at("/measured/yield/load_kN").asDouble()).isCloseTo(28, within(1.0));
        assertThat(result.at("/measured/yield/deflection_mm").asDouble()).isCloseTo(15, within(0.5));
        assertThat(result.at("/measured/ultimate/load_kN").asDouble()).isCloseTo(30.939, within(0.001));
        assertThat(result.at("/measured/ultimate/deflection_mm").asDouble()).isCloseTo(128.0, within(0.05));
        // P·a/2, and wL²/8 at 24 kN/m³.
        assertThat(result.at("/measured/ultimate/moment_kNm").asDouble()).isCloseTo(9.2817 + 0.2916, within(0.001));
        assertThat(result.at("/fit/parameters/2/key").asText()).isEqualTo("bars.bottom.yield");
        assertThat(result.at("/fit/curve_error").asDouble())
                .isLessThan(result.at("/curve_error").asDouble() / 2);
    }

    /** The yield loads are model-labelled, from plots of the curves. The last three slabs have no steel. */
    @Test
    void thePublicCurvesYieldWhereTheirPlotsBendWithOrWithoutASpecimen() throws IOException {
        double[] yields = {143, 159, 110, 187, 190, 77, 28.8, 17, 0, 0, 0};
        List<PublicCurves.Curve> curves = PublicCurves.all(PublicData.path(""));
        for (int i = 0; i < yields.length; i++) {
            PublicCurves.Curve curve = curves.get(i);
            for (TestFile test : List.of(curve.test(), TestFileReader.read("bare", BARE, Map.of()))) {
                Path run = Runs.of(folder.resolve(i + test.name()), test, curve.points());
                assertThat(json("correlate", run, "--json")
                                .at("/measured/yield/load_kN")
                                .asDouble(0))
                        .as(curve.test().name())
                        .isCloseTo(yields[i], withinPercentage(3));
            }
        }
    }

    @Test
    void aRunWithoutASpecimenStillGivesTheMeasuredSide() throws IOException {
        Path run = bare(
                "a.run",
                new Point(0, 0),
                new Point(1, 20e3),
                new Point(11, 80e3),
                new Point(33, 102e3),
                new Point(35, 60e3));
        JsonNode result = json("correlate", run, "--json");
        assertThat(result.at("/measured/ductility").asDouble()).isEqualTo(3);
        assertThat(result.at("/measured/ending").asText()).isEqualTo("failed");
        assertThat(List.of("/predicted", "/curve_error", "/measured/yield/moment_kNm"))
                .allMatch(key -> result.at(key).isNull());
        assertThat(CommandResult.of("correlate", run, "--units", "us").out())
                .contains("Yield load [kip]", "17.98", "no specimen");
        CommandResult fit = CommandResult.of("correlate", run, "--fit");
        assertThat(fit.status()).isEqualTo(2);
        assertThat(fit.err()).contains("cannot be fitted", "no specimen");
    }

    @Test
    void aWrongSignIsNamed() throws IOException {
        CommandResult load =
                CommandResult.of("correlate", bare("a.run", new Point(0, 0), new Point(1, -2e4), new Point(9, -8e4)));
        assertThat(load.status()).isEqualTo(2);
        assertThat(load.err()).contains("minus sign");
        assertThat(CommandResult.of("correlate", bare("b.run", new Point(0, 0), new Point(-1, 2e4), new Point(-9, 8e4)))
                        .out())
                .contains("deflection is mostly negative");
    }

    @Test
    void thePageIsToldWhatCorrelateFinds() throws IOException {
        Path run = Runs.simulated(folder.resolve("a.run"), Runs.demo("static"), 100);
        JsonNode result = json("correlate", run, "--json");
        Matcher sent = Pattern.compile("event: ?milestones\\ndata: ?(.*)")
                .matcher(new RecordedFeed(run, false).subscribe().get());
        assertThat(sent.find()).isTrue();
        JsonNode page = JSON.readTree(sent.group(1));
        for (String point : List.of("cracking", "yield", "ultimate")) {
            assertThat(page.at("/" + point + "/load").asDouble() / 1e3)
                    .isPositive()
                    .isCloseTo(result.at("/measured/" + point + "/load_kN").asDouble(), within(1e-3));
        }
        assertThat(page.get("failed").asBoolean()).isTrue();
        assertThat(result.get("simulated").asBoolean()).isTrue();
        assertThat(result.at("/sections/0/points/9/neutral_axis_mm").asDouble()).isBetween(70.0, 110.0);
    }
}
