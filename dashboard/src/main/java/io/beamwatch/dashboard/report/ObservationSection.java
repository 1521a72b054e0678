package io.beamwatch.dashboard.report;

import static io.beamwatch.config.units.Dimension.FORCE;
import static io.beamwatch.config.units.Dimension.LENGTH;

import io.beamwatch.acquisition.journal.RunPhotographs;
import io.beamwatch.acquisition.monitor.Observation;
import io.beamwatch.acquisition.run.operator.Photograph;
import io.beamwatch.acquisition.run.review.RunReview;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.dashboard.chart.Figure;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** What people saw during a test, each with the load at which they saw it. */
record ObservationSection(RunReview review, ValueFormat format) {
    /** The mode that was seen beside the one that was predicted, if someone has said. */
    Optional<Block> seen() {
        String predicted = review.prediction()
                .filter(any -> review.test().fatigue().isEmpty())
                .map(it -> " Predicted: " + it.mode().words() + ".")
                .orElse("");
        return review.seen().map(seen -> Block.Text.of("Seen at the end: " + seen.words() + "." + predicted));
    }

    List<Block> blocks() {
        Table table = format.table("observations", "Cracks, notes and photographs")
                .numbers("No.")
                .words("Run time")
                .quantities(FORCE, "Load")
                .quantities(LENGTH, "Deflection")
                .words("What was seen");
        List<Block> blocks = new ArrayList<>(List.of(table));
        for (Observation each : review.observations()) {
            Optional<double[]> frame = review.monitor().readingsAt(each.time());
            double load = frame.map(row -> row[Columns.LOAD]).orElse(Double.NaN);
            String time = ValueFormat.elapsed(each.time());
            table.row(
                    ValueFormat.count(each.number()),
                    time,
                    load,
                    frame.map(row -> row[Columns.DEFLECTION]).orElse(Double.NaN),
                    each.event().text());
            String caption = each.event().text() + ", at " + (Double.isNaN(load) ? time : format.quantity(load, FORCE));
            each.photo()
                    .ifPresent(name -> blocks.add(RunPhotographs.get(review.file(), name)
                            .<Block>map(image -> new Block.Photo(
                                    caption,
                                    "data:" + Photograph.mediaType(image) + ";base64,"
                                            + Base64.getEncoder().encodeToString(image)))
                            .orElse(Block.Text.caution(caption + ", is missing from the run file or damaged."))));
        }
        return blocks;
    }

    /** Marks each observation on a figure of load against deflection, with its number in the table. */
    Figure marked(Figure figure) {
        for (Observation each : review.observations()) {
            review.monitor()
                    .readingsAt(each.time())
                    .filter(row -> Double.isFinite(row[Columns.LOAD] + row[Columns.DEFLECTION]))
                    .ifPresent(row -> figure.marker(
                            each.number() + ": " + each.event().kind() + ", "
                                    + format.quantity(row[Columns.LOAD], FORCE),
                            row[Columns.DEFLECTION],
                            row[Columns.LOAD]));
        }
        return figure;
    }
}
