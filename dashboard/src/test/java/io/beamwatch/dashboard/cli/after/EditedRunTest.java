package io.beamwatch.dashboard.cli.after;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.run.operator.Amendment;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileText;
import io.beamwatch.dashboard.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run's test file is edited as the forms do it. */
final class EditedRunTest {
    private static final String BEAM = """
            {section: {shape: rectangle, width: 300 mm, height: 100 mm}, concrete: {strength: 30 MPa},
             bars: {name: bottom, area: 201 mm2, depth: 86 mm, yield: 550 MPa}}""";

    private Path run;

    /** Ten cycles from 1 to 9 kN, without a beam. */
    @BeforeEach
    void importARun(@TempDir Path folder) throws IOException {
        String rows = IntStream.rangeClosed(0, 400)
                .mapToObj(i -> {
                    double load = 5 - 4 * Math.cos(Math.PI * i / 20);
                    return i / 40.0 + "," + load + "," + load / 2 + "\n";
                })
                .collect(Collectors.joining());
        Path log = Files.writeString(folder.resolve("log.csv"), "t,F,a\n" + rows);
        Path test = Files.writeString(folder.resolve("test.yaml"), """
                beamwatch: 1
                name: B
                sources: {daq: {type: file, time: {field: t, unit: s}}}
                channels:
                  load: {source: daq, field: F, sensor: load-cell, scale: 1 kN}
                  mid: {source: daq, field: a, sensor: lvdt, x: 900 mm, scale: 1 mm}
                """);
        run = folder.resolve("a.run");
        assertThat(CommandResult.of("import", log, "--test", test, "--out", run).status())
                .isZero();
    }

    private List<String> amend(Consumer<Amendment> change) throws IOException {
        try (Amendment amendment = Amendment.of(run)) {
            change.accept(amendment);
            return amendment.commit("").stream().map(Event::text).toList();
        }
    }

    private List<String> edit(UnaryOperator<TestFileText> edits) throws IOException {
        return amend(it -> it.edit(
                edits.apply(new TestFileText(it.settings().test().text())).read()));
    }

    private TestFile test() throws IOException {
        try (Amendment amendment = Amendment.of(run)) {
            return amendment.settings().test();
        }
    }

    @Test
    void aBeamIsAddedAndOneOfItsValuesUndoneAlone() throws IOException {
        assertThat(edit(text -> text)).isEmpty();
        edit(text -> text.set("specimen", BEAM).set("setup", "{span: 1800 mm, loading: {type: three-point}}"));
        assertThat(CommandResult.of("correlate", run, "--json").out()).contains("\"predicted\":{");
        assertThat(edit(text -> text.set("bars.bottom.yield", "500 MPa").set("model.self_weight", "no")))
                .containsExactly("Changed “Specimen › Bars › bottom › Yield stress” from 550 MPa to 500 MPa;"
                        + " Added “Models › Self-weight”: no");
        edit(text -> text.set("concrete.strength", "40 MPa"));

        amend(it -> it.undo(3, List.of("specimen", "bars", 0, "yield")));
        assertThat(test().specimen().orElseThrow().bars().get(0).yieldStress()).isEqualTo(550);
        assertThat(test().specimen().orElseThrow().concrete().strength()).isEqualTo(40);
        assertThat(test().model().selfWeight()).isFalse();
        assertThatThrownBy(() -> amend(it -> it.undo(2))).hasMessageContaining("“Specimen” has changed again");

        edit(text -> text.set("specimen", ""));
        assertThat(test().specimen()).isEmpty();
        assertThat(CommandResult.of("correlate", run, "--json").out()).doesNotContain("\"predicted\":{");
    }

    @Test
    void aRunBecomesAFatigueTestAndStaticAgain() throws IOException {
        String first = test().text();
        edit(text -> text.set("test", "{type: fatigue, frequency: 1 Hz, load: {min: 1 kN, max: 9 kN}}"));
        assertThat(CommandResult.of("export", run, "--cycles").out().lines()).hasSizeBetween(10, 11);
        amend(it -> it.undo(2));
        assertThat(test().text()).isEqualTo(first);
    }
}
