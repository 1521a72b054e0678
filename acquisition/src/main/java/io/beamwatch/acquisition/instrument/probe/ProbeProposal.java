package io.beamwatch.acquisition.instrument.probe;

import static io.beamwatch.config.read.YamlText.keys;

import io.beamwatch.acquisition.instrument.decode.IsoTimes;
import io.beamwatch.acquisition.instrument.probe.FormatTrial.Value;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.units.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an instrument sent, and how it can be read.
 *
 * @param heard its last few lines or messages; or rows of bytes, if it is not text
 * @param source the values of {@code baud}, {@code format}, {@code time} and {@code sequence} that were found, as a test file holds them
 * @param possibleClock a field that rises like a clock, but in no usual unit
 * @param fields the last number of each field that is neither the clock nor the counter of frames
 */
public record ProbeProposal(
        List<String> heard,
        boolean isText,
        Map<String, Object> source,
        Optional<String> possibleClock,
        Map<String, Double> fields) {
    private static final Pattern CLOCK_NAME =
            Pattern.compile("(?i)1|(.*\\.)?(t|ts|time\\w*|t?_?[mu]s|millis|micros|uptime)");
    private static final Pattern DATED_KEY =
            Pattern.compile("\"?(\\w{1,64}+)\"?\\s*+[:=]\\s*+\"?(\\d{4}-[^\",; ]{10,40})");

    static ProbeProposal of(Capture capture, Optional<Integer> baud, Optional<Format.Polled> polled) {
        Map<String, Object> source = new LinkedHashMap<>();
        Map<String, List<Value>> fields = new LinkedHashMap<>();
        Optional<String> possibleClock = Optional.empty();
        baud.ifPresent(rate -> source.put("baud", rate.toString()));
        FormatTrial trial =
                capture.isText() ? FormatSearch.best(capture, polled).orElse(null) : null;
        if (trial != null) {
            source.put("format", trial.keys);
            fields.putAll(trial.fields());
            if (trial.keys.equals(FormatSearch.CAMPBELL)) {
                fields.keySet().removeIf(field -> field.equals("no") || field.startsWith("head."));
            } else if (capture.topics().size() <= 1) {
                possibleClock = takeClock(capture, fields, source);
                takeCounter(fields, source);
            }
        }
        Map<String, Double> last = new LinkedHashMap<>();
        fields.forEach(
                (field, values) -> last.put(field, values.get(values.size() - 1).number()));
        return new ProbeProposal(capture.excerpt(), capture.isText(), source, possibleClock, last);
    }

    /** Moves the instrument's clock from the fields to the source. Returns a clock that stays, as its unit is unclear. */
    private static Optional<String> takeClock(
            Capture capture, Map<String, List<Value>> fields, Map<String, Object> source) {
        Optional<String> dated = datedField(capture.texts());
        if (dated.isPresent()) {
            source.put("time", keys("field", dated.get(), "unit", "date-time"));
            return Optional.empty();
        }
        Map.Entry<String, List<Value>> clock = fields.entrySet().stream()
                .filter(field ->
                        fields.size() > 1 && CLOCK_NAME.matcher(field.getKey()).matches())
                .filter(field -> steps(field.getValue()).allMatch(step -> step > 0))
                .findFirst()
                .orElse(null);
        if (clock == null) {
            return Optional.empty();
        }
        Optional<String> unit = clockUnit(clock.getValue());
        if (unit.isPresent()) {
            source.put("time", keys("field", clock.getKey(), "unit", unit.get()));
            fields.remove(clock.getKey());
            return Optional.empty();
        }
        return Optional.of(clock.getKey())
                .filter(name -> steps(clock.getValue()).anyMatch(step -> step != 1));
    }

    private static void takeCounter(Map<String, List<Value>> fields, Map<String, Object> source) {
        fields.entrySet().stream()
                .filter(field -> fields.size() > 1 && steps(field.getValue()).allMatch(step -> step == 1))
                .map(Map.Entry::getKey)
                .findFirst()
                .ifPresent(field -> {
                    source.putAll(keys("sequence", field));
                    fields.remove(field);
                });
    }

    private static Optional<String> datedField(List<String> texts) {
        String last = texts.get(texts.size() - 1);
        Matcher keyed = DATED_KEY.matcher(last);
        if (keyed.find() && IsoTimes.seconds(keyed.group(2)).isPresent()) {
            return Optional.of(keyed.group(1));
        }
        List<String> cells = List.of(last.split("[,;|\\t]", -1));
        return cells.stream()
                .filter(cell -> IsoTimes.seconds(cell).isPresent())
                .findFirst()
                .map(cell -> Integer.toString(cells.indexOf(cell) + 1));
    }

    /** The unit in which the values rise as fast as the PC's clock, if there is one. */
    private static Optional<String> clockUnit(List<Value> values) {
        Value to = values.get(values.size() - 1);
        // The first quarter is left out: frames that were queued before the port opened arrive all at once.
        double settled = 0.75 * values.get(0).seconds() + 0.25 * to.seconds();
        Value from = values.stream()
                .filter(value -> value.seconds() >= settled)
                .findFirst()
                .orElse(to);
        double perSecond = (to.number() - from.number()) / (to.seconds() - from.seconds());
        return Stream.of("s", "ms", "us")
                .filter(symbol -> Math.abs(Math.log(
                                perSecond * Unit.find(symbol).orElseThrow().size()))
                        < 0.4)
                .findFirst();
    }

    /** The differences between values, without the first value, which may be cut. NaN if there are too few. */
    private static DoubleStream steps(List<Value> values) {
        return values.size() < 4
                ? DoubleStream.of(Double.NaN)
                : IntStream.range(2, values.size())
                        .mapToDouble(
                                i -> values.get(i).number() - values.get(i - 1).number());
    }
}
