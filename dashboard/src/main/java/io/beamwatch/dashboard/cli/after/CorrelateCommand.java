package io.beamwatch.dashboard.cli.after;

import io.beamwatch.acquisition.run.review.RunReview;
import io.beamwatch.analysis.correlate.Fit;
import io.beamwatch.dashboard.cli.terminal.TerminalCommand;
import io.beamwatch.dashboard.report.ResultsJson;
import io.beamwatch.dashboard.report.TestReport;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "correlate", description = "Sets what a test measured beside what was predicted.")
public final class CorrelateCommand extends TerminalCommand {
    @Mixin
    private ReviewOptions options;

    @Option(names = "--json", description = "Print one line of JSON, in kN, kN·m, mm, MPa and microstrain.")
    private boolean json;

    @Override
    public Integer call() {
        RunReview review = RunReview.of(options.run());
        review.damage().forEach(err()::println);
        review.requireMeasured();
        Optional<Fit> fit = options.fit(review);
        if (json) {
            out().println(ResultsJson.of(review, fit));
        } else {
            new TestReport(review, fit, options.units(review)).brief().print(out());
        }
        return review.damage().isEmpty() ? 0 : 1;
    }
}
