package io.beamwatch.acquisition.instrument.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.config.PowersOfTen;
import io.beamwatch.config.rig.DeviceTime;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Rig;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lines of numbers between separators. This is the hot path: a plain decimal is read without making any object. */
final class DelimitedLineParser implements LineParser {
    /** Up to this many digits, a whole number and a power of ten are exact doubles, so their quotient rounds right. */
    private static final int EXACT_DIGITS = 15;

    private final FrameSink sink;
    private final byte separator;
    private final byte decimal;
    private final boolean[] required = new boolean[Rig.MAX_FIELDS];
    private final double[] values = new double[Rig.MAX_FIELDS];
    private final int timeIndex;
    private final int needed;
    private final boolean dated;
    private List<Field> fields = List.of();

    DelimitedLineParser(Format.Lines format, RequiredFields names, FrameSink sink) {
        this.sink = sink;
        separator = (byte) format.separator();
        decimal = (byte) format.decimal();
        timeIndex = names.time().map(time -> format.position(time.field()) - 1).orElse(-1);
        dated = names.time().map(DeviceTime::dated).orElse(false);
        names.all().forEach(name -> required[format.position(name) - 1] = true);
        needed = names.all().stream().mapToInt(format::position).max().orElse(1);
    }

    @Override
    public void parse(byte[] bytes, int from, int to) {
        int count = 0;
        for (int at = skipBlanks(bytes, from); at <= to; count++) {
            if (count == values.length) {
                sink.reject(bytes, from, to, "it has more than " + values.length + " fields");
                return;
            }
            int end = plainDecimal(bytes, at, to, count);
            if (end < 0) {
                end = fieldEnd(bytes, at, to);
                String text = new String(bytes, at, end - at, UTF_8);
                if (!otherField(text, count)) {
                    sink.reject(bytes, from, to, "field " + (count + 1) + " is not a number");
                    return;
                }
            }
            at = end < to ? skipBlanks(bytes, end + 1) : end + 1;
            if (at == to && separator == ' ') {
                at++;
            }
        }
        String problem = problem(count);
        if (problem != null) {
            sink.reject(bytes, from, to, problem);
            return;
        }
        if (count > fields.size()) {
            fields = IntStream.rangeClosed(1, count).mapToObj(Field::at).toList();
        }
        Arrays.fill(values, count, fields.size(), Double.NaN);
        sink.frame(fields, values);
    }

    /** Reads a field such as -12.5 into the values, and gives its end; or -1 if it is anything else. */
    private int plainDecimal(byte[] bytes, int from, int to, int index) {
        boolean negative = bytes[from] == '-';
        int start = negative ? from + 1 : from;
        int at = start;
        long whole = 0;
        if (at + Long.BYTES <= bytes.length) {
            long word = EightByteScanner.at(bytes, at);
            int leading = EightByteScanner.leadingDigits(word);
            whole = EightByteScanner.value(word, leading);
            at += leading;
        }
        for (int digit; (digit = bytes[at] - '0') >= 0 && digit <= 9; at++) {
            whole = whole * 10 + digit;
        }
        int digits = at - start;
        int decimals = 0;
        if (bytes[at] == decimal) {
            for (int digit; (digit = bytes[++at] - '0') >= 0 && digit <= 9; decimals++) {
                whole = whole * 10 + digit;
            }
            digits += decimals;
        }
        if (digits == 0 || digits > EXACT_DIGITS || (at != to && bytes[at] != separator)) {
            return -1;
        }
        double number = (double) (negative ? -whole : whole);
        values[index] = decimals == 0 ? number : number / PowersOfTen.of(decimals);
        return at;
    }

    /** Reads any other field into the values. False if a required field holds text. */
    private boolean otherField(String text, int index) {
        if (text.equals(Decoder.SIMULATED)) {
            sink.simulated();
            values[index] = Double.NaN;
            return !required[index];
        }
        OptionalDouble number =
                dated && index == timeIndex ? IsoTimes.seconds(text) : NumberFields.parse(text, (char) decimal);
        values[index] = number.orElse(Double.NaN);
        return number.isPresent() || !required[index];
    }

    private @Nullable String problem(int count) {
        if (count < needed) {
            return "it has " + count + (count == 1 ? " field" : " fields") + ", and field " + needed + " is needed";
        }
        if (timeIndex >= 0) {
            return NumberFields.isReading(values[timeIndex]) ? null : "it has no time in field " + (timeIndex + 1);
        }
        for (int i = 0; i < count; i++) {
            if (!Double.isNaN(values[i])) {
                return null;
            }
        }
        return "it holds no number";
    }

    private int fieldEnd(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] != separator && !(separator == ' ' && bytes[at] == '\t')) {
            at++;
        }
        return at;
    }

    private int skipBlanks(byte[] bytes, int from) {
        int at = from;
        while (bytes[at] == ' ' || (bytes[at] == '\t' && separator != '\t')) {
            at++;
        }
        return at;
    }
}
