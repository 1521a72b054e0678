package io.beamwatch.dashboard.report;

import io.beamwatch.analysis.fatigue.FatiguePrediction;
import io.beamwatch.analysis.limit.Limit;
import io.beamwatch.analysis.limit.Mode;
import io.beamwatch.analysis.member.Band;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Everything that is predicted for one test file.
 *
 * @param notes those of the static and the fatigue prediction, or why there is none of the second
 */
public record BeamForecast(
        TestFile test,
        Prediction prediction,
        Optional<Band> band,
        Optional<FatiguePrediction> fatigue,
        List<String> notes) {
    public static BeamForecast of(Path file, boolean withBand) {
        TestFile test = TestFileReader.read(file, TestFileReader.Need.SPECIMEN);
        Prediction prediction = about(file, () -> Prediction.of(test).orElseThrow());
        Optional<Band> band = withBand ? Optional.of(about(file, () -> Band.of(prediction))) : Optional.empty();
        List<String> notes = new ArrayList<>(prediction.notes());
        Optional<FatiguePrediction> fatigue = Optional.empty();
        try {
            fatigue = test.fatigue().map(cycling -> FatiguePrediction.of(prediction, cycling));
            fatigue.ifPresent(each -> notes.addAll(each.notes()));
        } catch (InputException e) {
            notes.add("There is no fatigue prediction. " + e.getMessage() + ".");
        }
        return new BeamForecast(test, prediction, band, fatigue, List.copyOf(notes));
    }

    /** Names the file in what the solver has to say against it. */
    public static <T> T about(Path file, Supplier<T> solver) {
        try {
            return solver.get();
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    /** The first limit of each mode. */
    List<Limit> limits() {
        Map<Mode, Limit> first = new LinkedHashMap<>();
        prediction.limits().forEach(limit -> first.putIfAbsent(limit.mode(), limit));
        return List.copyOf(first.values());
    }
}
