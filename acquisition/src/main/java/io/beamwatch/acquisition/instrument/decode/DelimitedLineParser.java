package io.beamwatch.acquisition.instrument.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.config.PowersOfTen;
import io.beamwatch.config.rig.DeviceTime;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.table.NoReading;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lines of numbers between separators. This is the hot path: a plain decimal is read without making any object. */
final class DelimitedLineParser implements LineParser {
    /** Up to this many digits, a whole number and a power of ten are exact doubles, so their quotient rounds right. */
    private static final int EXACT_DIGITS = 15;

    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d) *+([\\p{L}°%][\\p{L}/]{0,11}+) *+");
    private static final Pattern WORD = Pattern.compile("[-\"*<\\[(]*+\\p{L}.*");
    private static final Pattern OVERLOADED = Pattern.compile(NoReading.OVERLOAD_WORD);

    private static final Pattern STATUS = Pattern.compile("(?i)(?:ST|US|QT|WT|OK|(?:un)?stable) *+");

    private static final Pattern LABEL = Pattern.compile("\\p{L}++:?");

    private static final Pattern ERROR = Pattern.compile(OVERLOADED + "|(?i:err(?:or)?|fault):?");

    private final FrameSink sink;
    private final byte separator;
    private final byte decimal;

    /** For each position, the name by which the test file reads it. */
    private final @Nullable String[] required = new String[Rig.MAX_FIELDS];

    private final boolean[] heldStatus = new boolean[Rig.MAX_FIELDS];
    private final boolean[] heldNumber = new boolean[Rig.MAX_FIELDS];
    private final boolean[] heldPlus = new boolean[Rig.MAX_FIELDS];
    private final double[] values = new double[Rig.MAX_FIELDS];
    private final int timeIndex;
    private final int needed;
    private final boolean dated;
    private final FieldCountCheck counts;
    private final UnitCheck units;
    private List<Field> fields = List.of();

    // The current line: its count of fields, that count without the text at its end, and what is wrong with it.
    private int count;
    private int countBeforeText;
    private boolean hasLoneSign;
    private @Nullable String problem;
    private @Nullable String wordInPlaceOfNumber;
    private @Nullable String changedUnit;

    DelimitedLineParser(Format.Lines format, RequiredFields names, FrameSink sink) {
        this.sink = sink;
        separator = (byte) format.separator();
        decimal = (byte) format.decimal();
        timeIndex = names.time().map(time -> format.position(time.field()) - 1).orElse(-1);
        dated = names.time().map(DeviceTime::dated).orElse(false);
        names.all().forEach(name -> required[format.position(name) - 1] = name);
        needed = names.all().stream().mapToInt(format::position).max().orElse(1);
        counts = new FieldCountCheck(
                names.all().stream().mapToInt(name -> format.position(name) - 1).toArray());
        units = new UnitCheck(names, sink);
    }

    @Override
    public void restart(int fieldsBefore) {
        counts.restart(fieldsBefore);
    }

    @Override
    public void parse(byte[] bytes, int from, int to) {
        split(bytes, from, to, true);
        if (hasLoneSign
                && (problem != null || wordInPlaceOfNumber != null || count < Math.max(needed, counts.usual()))) {
            split(bytes, from, to, false);
        }
        String reason = problem == null ? lineProblem() : problem;
        if (reason != null) {
            sink.reject(bytes, from, to, reason);
            return;
        }
        if (changedUnit != null) {
            sink.reject(bytes, from, to, changedUnit);
        }
        if (count > fields.size()) {
            fields = IntStream.rangeClosed(1, count).mapToObj(Field::at).toList();
        }
        Arrays.fill(values, count, fields.size(), Double.NaN);
        for (int i = 0; separator == ' ' && i < count; i++) {
            heldNumber[i] |= !Double.isNaN(values[i]);
        }
        sink.frame(fields, values);
    }

    /**
     * Reads the fields into the values. Between spaces, a lone sign belongs to the next number, unless it stands where a
     * number does: there it marks a missing one.
     *
     * @param joinSigns whether such a sign and its number are one field
     */
    private void split(byte[] bytes, int from, int to, boolean joinSigns) {
        hasLoneSign = false;
        problem = null;
        wordInPlaceOfNumber = null;
        changedUnit = null;
        countBeforeText = 0;
        count = 0;
        boolean negative = false;
        for (int at = readPlainFields(bytes, from, to); at <= to; ) {
            if (count == values.length) {
                problem = "it has more than " + values.length + " fields";
                return;
            }
            int index = count++;
            boolean sign = isLoneSign(bytes, at, to);
            hasLoneSign |= sign;
            int end = fieldEnd(bytes, sign && joinSigns ? skipBlanks(bytes, at + 1) : at, to);
            otherField(new String(bytes, at, end - at, UTF_8), index);
            if (needed == 1
                    && separator == ','
                    && NumberFields.hasDecimalComma(new String(bytes, from, to - from, UTF_8))) {
                problem = "it seems to have a decimal comma: set the format's decimal mark to a comma";
            }
            if (negative) {
                values[index] = -values[index];
            }
            // Between other separators, only a plus shows that a field is the next one's sign.
            boolean signField = separator != ' ' && end == at + 1;
            heldPlus[index] |= signField && bytes[at] == '+';
            negative = bytes[at] == '-'
                    && required[index] == null
                    && (signField ? heldPlus[index] : sign && !joinSigns && !heldNumber[index]);
            at = end < to && problem == null ? readPlainFields(bytes, end + 1, to) : to + 1;
            if (negative && count > index + 1) {
                values[index + 1] = -values[index + 1];
                negative = false;
            }
        }
    }

    private boolean isLoneSign(byte[] bytes, int at, int to) {
        if (separator != ' ' || (bytes[at] != '-' && bytes[at] != '+') || bytes[at + 1] != ' ') {
            return false;
        }
        int next = skipBlanks(bytes, at + 1);
        return next < to && (Character.isDigit(bytes[next]) || bytes[next] == decimal);
    }

    /**
     * Reads fields such as -12.5 into the values, up to the first that is anything else. Nearly every recorded byte
     * passes through this one loop, so the rare cases are kept out of it.
     *
     * @return where that other field starts; beyond the line's end if there is none
     */
    private int readPlainFields(byte[] bytes, int from, int to) {
        int index = count;
        int start = from;
        int point = -1;
        long whole = 0;
        for (int at = from; at <= to; at++) {
            byte next = bytes[at];
            if (next >= '0' && next <= '9') {
                whole = whole * 10 + (next - '0');
            } else if (at == start && isBlank(next)) {
                start++;
            } else if (next == separator || at == to) {
                boolean negative = bytes[start] == '-';
                int digits = at - start - (negative ? 1 : 0) - (point < 0 ? 0 : 1);
                if (digits == 0 || digits > EXACT_DIGITS || index == values.length) {
                    break;
                }
                double number = (double) (negative ? -whole : whole);
                values[index++] = point < 0 ? number : number / PowersOfTen.of(at - point - 1);
                start = at + 1;
                point = -1;
                whole = 0;
            } else if (next == decimal && point < 0) {
                point = at;
            } else if (next != '-' || at != start) {
                break;
            }
        }
        countBeforeText = index > count ? index : countBeforeText;
        count = index;
        // Spaces at the end of a line do not start a field.
        return start == to && separator == ' ' && index > 0 ? to + 1 : start;
    }

    /** Reads any other field into the values. */
    private void otherField(String text, int index) {
        if (text.equals(Decoder.SIMULATED)) {
            sink.simulated();
            // It ends every line of a simulator, and the patterns below cost more than the rest of the recording.
            if (required[index] == null) {
                values[index] = Double.NaN;
                return;
            }
        }
        OptionalDouble number =
                dated && index == timeIndex ? IsoTimes.seconds(text) : NumberFields.parse(text, (char) decimal);
        Matcher withUnit = WITH_UNIT.matcher(text);
        if (number.isEmpty()
                && withUnit.matches()
                && (withUnit.group(2).length() > 1 || "NVgtmC%".contains(withUnit.group(2)))) {
            number = NumberFields.parse(withUnit.group(1), (char) decimal);
            values[index] = number.orElse(Double.NaN);
            checkUnit(index, withUnit.group(2));
        } else {
            values[index] = number.orElse(Double.NaN);
        }
        boolean status = required[index] == null && (heldStatus[index] || (index == 0 && text.equals("OL")));
        if (status && (index == 0 ? ERROR : OVERLOADED).matcher(text.strip()).matches()) {
            problem = "its status is an overload or an error";
        } else if (number.isPresent()) {
            countBeforeText = index + 1;
        } else if (required[index] == null) {
            heldStatus[index] |= (index == 0 ? LABEL : STATUS).matcher(text).matches();

            if (index > 0) {
                checkUnit(index - 1, text);
            }
        } else if (index != timeIndex && WORD.matcher(text).matches()) {
            countBeforeText = index + 1;
            wordInPlaceOfNumber = "field " + (index + 1) + " is not a number";
        } else {
            problem = "field " + (index + 1) + " is not a number";
        }
    }

    private void checkUnit(int index, String following) {
        String name = required[index];
        String change = name == null || Double.isNaN(values[index]) ? null : units.problem(name, following);
        if (change != null) {
            values[index] = Double.NaN;
            changedUnit = change;
        }
    }

    private @Nullable String lineProblem() {
        if (count < needed) {
            return "it has " + count + (count == 1 ? " field" : " fields") + ", and field " + needed + " is needed";
        }
        if (timeIndex >= 0 && !NoReading.isReading(values[timeIndex])) {
            return "it has no time in field " + (timeIndex + 1);
        }
        int first = 0;
        while (first < count
                && (Double.isNaN(values[first]) || (wordInPlaceOfNumber != null && required[first] == null))) {
            first++;
        }
        if (first == count) {
            return Objects.requireNonNullElse(
                    changedUnit, Objects.requireNonNullElse(wordInPlaceOfNumber, "it holds no number"));
        }
        int usual = counts.usual();
        // Text at the end of a line moves nothing.
        if (!counts.accepts(usual > 0 && count > usual ? Math.max(usual, countBeforeText) : count, values)) {
            return "it has " + count + " fields in place of the usual " + usual;
        }
        if (usual > 0 && counts.usual() != usual) {
            sink.doubt("field count", FieldCountCheck.changed(usual, counts.usual()));
        }
        // Only in a line like those before is an unknown word a sensor's fault, and not a banner.
        return count == usual ? null : wordInPlaceOfNumber;
    }

    private int fieldEnd(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] != separator && !(separator == ' ' && bytes[at] == '\t')) {
            at++;
        }
        return at;
    }

    private boolean isBlank(byte next) {
        return next == ' ' || (next == '\t' && separator != '\t');
    }

    private int skipBlanks(byte[] bytes, int from) {
        int at = from;
        while (isBlank(bytes[at])) {
            at++;
        }
        return at;
    }
}
