package io.beamwatch.acquisition.run.review;

import static io.beamwatch.config.units.Dimension.LENGTH;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.analysis.correlate.Envelope;
import io.beamwatch.analysis.correlate.Milestones;
import io.beamwatch.analysis.correlate.TestProgress;
import io.beamwatch.analysis.readings.Columns;
import java.util.ArrayList;
import java.util.List;

/** What qualifies the results of a review. */
final class Cautions {
    private Cautions() {}

    static List<String> of(RunReview review) {
        List<String> cautions = new ArrayList<>(OperatorCautions.of(review));
        review.progress()
                .ifPresentOrElse(
                        found -> curve(review, found, cautions),
                        () -> cautions.add("There are no results: " + whyNoLoad(review) + "."));
        if (review.expected().isEmpty()) {
            review.comparison().whyNone().ifPresent(why -> cautions.add(why + "."));
        }
        if (review.test().specimen().isEmpty() && review.test().setup().isPresent()) {
            cautions.add("Moments leave out the beam's own weight, which is unknown.");
        }
        List<String> faulty = review.events().stream()
                .filter(event -> event.is(EventKind.FAULT))
                .map(Event::subject)
                .distinct()
                .toList();
        if (!faulty.isEmpty()) {
            cautions.add("Found faulty during the test: " + String.join(", ", faulty)
                    + ". The report's events say when, and what was done.");
        }
        return cautions;
    }

    static String whyNoLoad(RunReview review) {
        if (review.frames() == 0) {
            return "the run holds no readings";
        }
        return review.comparison().columns().loadCells().isEmpty()
                ? "the test file has no channel with \"sensor: load-cell\""
                : "the load is never above zero. If the load cell reads downwards as negative, give its scale a minus"
                        + " sign with \"beamwatch amend\"";
    }

    private static void curve(RunReview review, TestProgress progress, List<String> cautions) {
        Milestones measured = progress.milestones();
        double[] deflection = review.range(Columns.DEFLECTION);
        if (-review.range(Columns.LOAD)[0] > measured.ultimate().load()) {
            cautions.add(
                    "The load is mostly negative, so these results are probably wrong: check the sign of the load cell's scale.");
        } else if (-deflection[0] > deflection[1]) {
            cautions.add(
                    "The deflection is mostly negative, so these results are probably wrong: check the sign of the LVDTs' scale.");
        } else if (Double.isNaN(deflection[1])) {
            cautions.add("No deflection was read, so there is no cracking, yield or stiffness.");
        } else if (Double.isNaN(measured.ultimate().deflection())) {
            cautions.add("No deflection was read at the highest load, so there is no ductility or energy.");
        }
        if (review.test().fatigue().isPresent()) {
            cautions.add(
                    "This is a fatigue test: \"ultimate\" is the highest load applied, and need not be the beam's strength.");
        } else if (progress.envelope().ending() != Envelope.Ending.FAILED
                && !Double.isNaN(measured.ultimate().deflection())) {
            cautions.add((progress.envelope().ending() == Envelope.Ending.UNLOADED
                            ? "The beam was unloaded before its load fell"
                            : "The record ends before the load has fallen by 15%")
                    + ": \"ultimate\" is the highest load reached, and the beam may have been stronger.");
        }
        if (Math.abs(measured.seating())
                > 0.02 * measured.yielding().orElse(measured.ultimate()).deflection()) {
            cautions.add("The first slope meets zero load at "
                    + review.test().units().format(measured.seating(), LENGTH)
                    + ", through seating or an offset. Deflections are given as read; the curve error and the fit take"
                    + " this off.");
        }
    }
}
