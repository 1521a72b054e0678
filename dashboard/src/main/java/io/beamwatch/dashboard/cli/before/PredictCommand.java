package io.beamwatch.dashboard.cli.before;

import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.units.UnitSystem;
import io.beamwatch.dashboard.chart.Figure;
import io.beamwatch.dashboard.cli.terminal.Arguments;
import io.beamwatch.dashboard.cli.terminal.CommandWording;
import io.beamwatch.dashboard.cli.terminal.TerminalCommand;
import io.beamwatch.dashboard.report.BeamForecast;
import io.beamwatch.dashboard.report.ForecastJson;
import io.beamwatch.dashboard.report.ForecastReport;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code beamwatch predict}. A file with a mistake is reported, and the others are still predicted. */
@Command(name = "predict", description = "Predicts a beam's curve, its failure, and its life in a fatigue test.")
public final class PredictCommand extends TerminalCommand {
    @Parameters(paramLabel = "TEST", arity = "1..*", description = "Test files.")
    private List<Path> files;

    @Option(names = "--json", description = "Print one line of JSON for each file, in kN, kN·m, mm and MPa.")
    private boolean json;

    @Option(names = "--band", description = "Add the band in which nine tests in ten should lie.")
    private boolean band;

    @Option(names = "--units", paramLabel = "si|us", description = "Show these units, whatever the file says.")
    private @Nullable UnitSystem units;

    @Option(names = "--figures", paramLabel = "FOLDER", description = "Draw the curves into this folder.")
    private @Nullable Path folder;

    @Option(
            names = "--format",
            split = ",",
            paramLabel = "png|svg|pdf|csv",
            description = "The kinds of figure file. The default is png.")
    private List<Figure.Format> formats = List.of();

    @Override
    public Integer call() {
        if (folder == null && !formats.isEmpty()) {
            throw new InputException("--format goes with --figures: say which folder to draw into");
        }
        List<Figure.Format> chosen = formats.isEmpty() ? List.of(Figure.Format.PNG) : formats;
        int failures = 0;
        for (int i = 0; i < files.size(); i++) {
            try {
                TestFile test = TestFileReader.read(files.get(i), TestFileReader.Need.SPECIMEN);
                UnitSystem system = units == null ? test.units() : units;
                BeamForecast forecast = BeamForecast.of(files.get(i), test, band, json ? UnitSystem.SI : system);
                if (json) {
                    out().println(ForecastJson.of(forecast));
                } else {
                    out().print(i > failures ? System.lineSeparator() : "");
                    ForecastReport.of(forecast, system).print(out());
                }
                if (folder != null) {
                    for (Map.Entry<String, Figure> each :
                            forecast.figures(system).entrySet()) {
                        List<Path> written = each.getValue().write(folder, stem(i) + "-" + each.getKey(), chosen);
                        written.forEach(file -> err().println("Wrote " + file));
                    }
                }
            } catch (InputException e) {
                CommandWording.print(e, err());
                failures++;
            }
        }
        return failures == 0 ? 0 : 2;
    }

    /** A file's name without its extension, numbered if another file has the same. */
    private String stem(int index) {
        List<String> stems = files.stream().map(Arguments::stem).toList();
        return stems.get(index) + (Collections.frequency(stems, stems.get(index)) > 1 ? "-" + (index + 1) : "");
    }
}
