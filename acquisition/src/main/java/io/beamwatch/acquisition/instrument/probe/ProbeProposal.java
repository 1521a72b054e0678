package io.beamwatch.acquisition.instrument.probe;

import static io.beamwatch.config.read.YamlText.quoted;

import io.beamwatch.acquisition.instrument.decode.BinaryValues;
import io.beamwatch.acquisition.instrument.decode.IsoTimes;
import io.beamwatch.acquisition.instrument.decode.NumberFields;
import io.beamwatch.acquisition.instrument.probe.FormatTrial.Value;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes what was received as comments, and what it seems to be as the {@code sources} and {@code channels} of a test.
 */
public final class ProbeProposal {
    static final String CAMPBELL = "{type: csijson}";

    private static final int TEXTS_SHOWN = 6;
    private static final int WIDTH = 110;
    private static final int LONGEST_FRAME = 256;
    private static final int FRAMES_COMPARED = 8;
    private static final Pattern CLOCK_NAME =
            Pattern.compile("(?i)1|(.*\\.)?(t|ts|time\\w*|t?_?[mu]s|millis|micros|uptime)");
    private static final Pattern DATED_KEY =
            Pattern.compile("\"?(\\w{1,64}+)\"?\\s*+[:=]\\s*+\"?(\\d{4}-[^\",; ]{10,40})");

    private final Capture capture;
    private final List<String> lines = new ArrayList<>();

    private ProbeProposal(Capture capture) {
        this.capture = capture;
    }

    /**
     * The lines to print.
     *
     * @param link the keys that say how the instrument is reached
     * @param question what it was asked, without the line end; or empty
     */
    public static List<String> of(Capture capture, List<String> link, String question, String lineEnd) {
        ProbeProposal proposal = new ProbeProposal(capture);
        boolean text = capture.isText();
        proposal.lines.add("# It sends:");
        (text ? proposal.lastTexts() : proposal.lastBytes()).forEach(line -> proposal.lines.add("#   " + line));
        proposal.lines.addAll(List.of("sources:", "  daq:"));
        link.forEach(proposal::key);
        Optional<FormatTrial> trial = text ? FormatSearch.best(capture, question, lineEnd) : Optional.empty();
        if (trial.isPresent()) {
            proposal.describe(trial.get());
        } else if (text) {
            proposal.key("# format: no numbers were found. An instrument that must be asked needs --ask.");
        } else {
            proposal.key("# format: this is not text. Either the baud rate is wrong, or the format is binary:");
            proposal.key("# describe it from the instrument's manual, as docs/instruments.md shows.");
        }
        return proposal.lines;
    }

    /** The length after which some bytes always come again, as the marks of binary frames do; or 0. */
    public static int frameLength(Capture capture) {
        byte[] bytes = capture.bytes();
        return IntStream.rangeClosed(2, Math.min(LONGEST_FRAME, bytes.length / FRAMES_COMPARED))
                .filter(length -> IntStream.rangeClosed(1, length).anyMatch(back -> isMark(bytes, back, length)))
                .findFirst()
                .orElse(0);
    }

    private static boolean isMark(byte[] bytes, int back, int length) {
        byte mark = bytes[bytes.length - back];
        return mark != 0
                && mark != -1
                && IntStream.range(0, Math.min(100, bytes.length / length))
                        .allMatch(frame -> bytes[bytes.length - back - frame * length] == mark);
    }

    private List<String> lastTexts() {
        List<String> texts = capture.texts();
        List<Capture.Piece> pieces = capture.pieces();
        boolean named = capture.topics().size() > 1;
        return IntStream.range(Math.max(0, texts.size() - TEXTS_SHOWN), texts.size())
                .mapToObj(i -> (named ? pieces.get(i).topic() + "  " : "") + texts.get(i))
                .map(text -> text.length() > WIDTH ? text.substring(0, WIDTH) + "…" : text)
                .map(text -> text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}&&[^\\t]]", "·"))
                .toList();
    }

    private List<String> lastBytes() {
        byte[] bytes = capture.bytes();
        int length = frameLength(capture);
        int row = length == 0 ? 32 : length;
        List<String> rows = new ArrayList<>();
        for (int end = bytes.length; end > 0 && rows.size() < TEXTS_SHOWN; end -= row) {
            rows.add(0, BinaryValues.hex(bytes, Math.max(0, end - row), end));
        }
        if (length > 0) {
            rows.add("Some bytes come again after every " + length + ", as in binary frames of that length.");
        }
        return rows;
    }

    private void describe(FormatTrial trial) {
        key("format: " + trial.yaml);
        Map<String, List<Value>> fields = trial.fields();
        if (trial.yaml.equals(CAMPBELL)) {
            fields.keySet().removeIf(field -> field.equals("no") || field.startsWith("head."));
        } else if (capture.topics().size() <= 1) {
            datedField()
                    .ifPresentOrElse(
                            field -> key("time: {field: " + field + ", unit: date-time}"), () -> clock(fields));
            fields.keySet().stream()
                    .filter(field ->
                            fields.size() > 1 && steps(fields.get(field)).allMatch(step -> step == 1))
                    .findFirst()
                    .ifPresent(field -> {
                        key("sequence: " + quoted(field));
                        fields.remove(field);
                    });
        }
        lines.add("# Give each channel its name, its sensor and its scale or calibration, as docs/channels.md shows.");
        lines.add("channels:");
        fields.entrySet().stream().limit(Rig.MAX_CHANNELS).forEach(field -> {
            String name = field.getKey().matches("\\d+") ? "ch" + field.getKey() : field.getKey();
            double last = field.getValue().get(field.getValue().size() - 1).number();
            lines.add("  %s: {source: daq, field: %s, sensor: other, scale: 1} # now %s"
                    .formatted(
                            quoted(name),
                            quoted(field.getKey()),
                            NumberFields.isReading(last) ? Unit.digits(last, 7) : "overloaded"));
        });
    }

    private Optional<String> datedField() {
        List<String> texts = capture.texts();
        String last = texts.get(texts.size() - 1);
        Matcher keyed = DATED_KEY.matcher(last);
        if (keyed.find() && IsoTimes.seconds(keyed.group(2)).isPresent()) {
            return Optional.of(quoted(keyed.group(1)));
        }
        List<String> cells = List.of(last.split("[,;|\\t]", -1));
        return cells.stream()
                .filter(cell -> IsoTimes.seconds(cell).isPresent())
                .findFirst()
                .map(cell -> Integer.toString(cells.indexOf(cell) + 1));
    }

    /** A field that is named or placed like a clock is one if it keeps pace with the PC's, in some usual unit. */
    private void clock(Map<String, List<Value>> fields) {
        String field = fields.keySet().stream()
                .filter(name -> fields.size() > 1 && CLOCK_NAME.matcher(name).matches())
                .filter(name -> steps(fields.get(name)).allMatch(step -> step > 0))
                .findFirst()
                .orElse(null);
        if (field == null) {
            return;
        }
        List<Value> values = Objects.requireNonNull(fields.get(field));
        Value to = values.get(values.size() - 1);
        // What had piled up before the port opened came all at once.
        double settled = 0.75 * values.get(0).seconds() + 0.25 * to.seconds();
        Value from = values.stream()
                .filter(value -> value.seconds() >= settled)
                .findFirst()
                .orElse(to);
        double perSecond = (to.number() - from.number()) / (to.seconds() - from.seconds());
        Optional<String> unit = Stream.of("s", "ms", "us")
                .filter(symbol -> Math.abs(Math.log(
                                perSecond * Unit.find(symbol).orElseThrow().size()))
                        < 0.4)
                .findFirst();
        if (unit.isPresent()) {
            key("time: {field: " + quoted(field) + ", unit: " + unit.get() + "}");
            fields.remove(field);
        } else if (steps(values).anyMatch(step -> step != 1)) {
            key("# time: {field: " + quoted(field) + ", unit: ms} # it rises like a clock, but the unit is not clear");
        }
    }

    /** From each value to the next, leaving out the first, which may be cut. A NaN if there are too few to tell. */
    private static DoubleStream steps(@Nullable List<Value> values) {
        return values == null || values.size() < 4
                ? DoubleStream.of(Double.NaN)
                : IntStream.range(2, values.size())
                        .mapToDouble(
                                i -> values.get(i).number() - values.get(i - 1).number());
    }

    private void key(String line) {
        lines.add("    " + line);
    }
}
