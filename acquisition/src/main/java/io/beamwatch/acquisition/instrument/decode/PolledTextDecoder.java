package io.beamwatch.acquisition.instrument.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.beamwatch.config.rig.Checksum;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Rig;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Questions in text. The numbers in a reply count from 1, whatever stands between them or is glued to them. */
final class PolledTextDecoder extends PolledDecoder {
    /** A word for no reading (but not the unit nA), a number, or an empty field. */
    private static final Pattern VALUE =
            Pattern.compile("(?:[+-]|(?<!\\w))(?!nA)" + NumberFields.NO_READING_WORD + "(?!\\w)"
                    + "|(?<number>(?:[+-] {0,12}+|(?<![\\w.]))(?:\\d{1,30}+\\.?\\d{0,30}+|\\.\\d{1,30}+)(?:[eE][+-]?\\d{1,3}+)?)"
                    + "|(?<![^,;])(?= {0,12}+[,;])");

    /** ADAM modules refuse with a question mark, and SCPI puts an error's text in quotes. */
    private static final Pattern REFUSAL = Pattern.compile("^\\?|\"|[^\\t -~°µ]");

    private final Format.Polled format;

    /** How many numbers each question's reply usually has, and had last. */
    private final int[] usual;

    private final int[] last;

    PolledTextDecoder(Format.Polled format, RequiredFields required, FrameSink sink) {
        super(required, sink);
        this.format = format;
        usual = new int[format.questions().size()];
        last = new int[usual.length];
    }

    @Override
    public int questions() {
        return usual.length;
    }

    @Override
    byte[] request(int index) {
        return format.questions().get(index).getBytes(ISO_8859_1);
    }

    /** Line ends, and the XON and XOFF of flow control. */
    @Override
    boolean isPadding(byte next) {
        return next == '\r' || next == '\n' || next == 0x11 || next == 0x13;
    }

    @Override
    boolean isWhole(byte[] bytes, int count) {
        return bytes[count - 1] == '\r' || bytes[count - 1] == '\n';
    }

    @Override
    @Nullable
    String read(int index, byte[] bytes, int count, Map<String, Double> values) {
        int end = count - (format.summed() ? 3 : 1);
        if (format.summed() && (end < 1 || !checksumMatches(bytes, end))) {
            return "its checksum is wrong";
        }
        String text = new String(bytes, 0, end, ISO_8859_1).replaceAll("[\\x11\\x13\\xC2]", "");
        if (REFUSAL.matcher(text).find()) {
            return "it is a refusal, an error, or not text";
        }
        String prefix = usual.length == 1 ? "" : (index + 1) + ".";
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (Matcher value = VALUE.matcher(text); numbers.size() <= Rig.MAX_FIELDS && value.find(); ) {
            String number = value.group("number");
            numbers.put(
                    prefix + (numbers.size() + 1),
                    number == null ? Double.NaN : Double.parseDouble(number.replace(" ", "")));
        }
        String problem = problem(index, prefix, numbers);
        if (problem == null) {
            values.putAll(numbers);
        }
        return problem;
    }

    private static boolean checksumMatches(byte[] bytes, int end) {
        return new String(bytes, end, 2, ISO_8859_1)
                .equalsIgnoreCase("%02X".formatted(BinaryValues.checksum(Checksum.SUM8, bytes, 0, end)));
    }

    /** A byte that is lost or garbled can split or join numbers, and move the rest to other channels. */
    private @Nullable String problem(int index, String prefix, Map<String, Double> numbers) {
        int count = numbers.size();
        if (count == 0
                || required.all().stream().anyMatch(field -> field.startsWith(prefix) && !numbers.containsKey(field))) {
            return "it has " + count + (count == 1 ? " number" : " numbers") + ", and more are needed";
        }
        usual[index] = usual[index] == 0 || last[index] == count ? count : usual[index];
        last[index] = count;
        return count == usual[index] ? null : "it has " + count + " numbers in place of the usual " + usual[index];
    }

    @Override
    void reject(byte[] bytes, int count, String reason) {
        sink.reject(bytes, 0, count > 0 && isWhole(bytes, count) ? count - 1 : count, reason);
    }
}
