package io.beamwatch.dashboard.cli.after;

import io.beamwatch.acquisition.run.review.RunReview;
import io.beamwatch.analysis.correlate.Fit;
import io.beamwatch.dashboard.report.ResultsJson;
import io.beamwatch.dashboard.report.TestReport;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "correlate", description = "Sets what a test measured beside what was predicted.")
public final class CorrelateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ReviewOptions options;

    @Option(names = "--json", description = "Print one line of JSON, in kN, kN·m, mm, MPa and microstrain.")
    private boolean json;

    @Override
    public Integer call() {
        RunReview review = RunReview.of(options.run());
        review.damage().forEach(spec.commandLine().getErr()::println);
        review.requireMeasured();
        Optional<Fit> fit = options.fit(review);
        if (json) {
            spec.commandLine().getOut().println(ResultsJson.of(review, fit));
        } else {
            new TestReport(review, fit, options.units(review))
                    .brief()
                    .print(spec.commandLine().getOut());
        }
        return review.damage().isEmpty() ? 0 : 1;
    }
}
