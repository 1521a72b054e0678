package io.beamwatch.acquisition.instrument.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.config.rig.Checksum;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.table.NoReading;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions in text. The numbers in a reply count from 1, whatever stands between them or is glued to them. */
final class PolledTextDecoder extends PolledDecoder {
    /** A reply that may be an error code must come this often in a row to be taken for a reading. */
    private static final int CODE_REPEATS = 4;

    /** ADAM modules refuse with a question mark, and SCPI puts an error's text in quotes. */
    private static final Pattern REFUSAL = Pattern.compile("^\\?|\"|[^\\t -~°µ]");

    private final Format.Polled format;

    private final UnitCheck units;
    private final List<UsualReply> usual;

    /** What a question's replies look like. An error, or a byte that splits or joins numbers, looks otherwise. */
    private static final class UsualReply {
        @Nullable
        ReplyText reply;

        @Nullable
        ReplyText last;

        int count;
        double agreed;
        double inARow;

        /** The numbers that have come without a mark. One that always has it, such as an error count, is a reading. */
        final BitSet seenPlain = new BitSet();

        boolean isSpoiled(ReplyText next, int number) {
            boolean marked = next.isMarked(number);
            if (!marked) {
                seenPlain.set(number);
            }
            return marked && seenPlain.get(number);
        }

        boolean accepts(ReplyText next) {
            inARow = last != null && next.isLike(last) ? inARow + 1 : 1;
            last = next;
            if (reply == null || !next.isLike(reply)) {
                if (next.isError()
                        || inARow <= agreed * agreed
                        || (next.mayBeError() && (agreed > 1 || inARow < CODE_REPEATS))) {
                    return false;
                }
                reply = next;
                count = next.count();
                agreed = inARow - 1;
            } else if (reply.decimals() < 0) {
                // A reply without any number is like every other, so it is no use as the usual one.
                reply = next;
            }
            agreed++;
            return true;
        }
    }

    PolledTextDecoder(Format.Polled format, RequiredFields required, FrameSink sink) {
        super(required, sink);
        this.format = format;
        units = new UnitCheck(required, sink);
        usual = Stream.generate(UsualReply::new)
                .limit(format.questions().size())
                .toList();
    }

    @Override
    public void recall(List<Field> fields) {
        for (int index = 0; index < questions(); index++) {
            String prefix = prefix(index);
            usual.get(index).count = (int) fields.stream()
                    .filter(field -> field.name().startsWith(prefix))
                    .count();
        }
    }

    private String prefix(int index) {
        return questions() == 1 ? "" : (index + 1) + ".";
    }

    @Override
    public int questions() {
        return usual.size();
    }

    @Override
    byte[] request(int index) {
        return format.questions().get(index).getBytes(ISO_8859_1);
    }

    @Override
    boolean isPadding(byte next) {
        return next == '\r' || next == '\n' || LineSplitter.isPadding(next);
    }

    @Override
    boolean mayBeReply(byte[] bytes, int count) {
        return IntStream.range(0, count).anyMatch(at -> Character.isDigit(bytes[at]));
    }

    @Override
    boolean isWhole(byte[] bytes, int count) {
        return bytes[count - 1] == '\r' || bytes[count - 1] == '\n';
    }

    /** Taken for the reply, an OK or a prompt would leave the real one to the next question. */
    @Override
    boolean isNoAnswer(int index, byte[] bytes, int count) {
        String text = new String(bytes, 0, count - 1, ISO_8859_1);
        return questions() > 1
                && lastRead(index).isPresent()
                && !text.startsWith("?")
                && ReplyText.of(text, true).count() == 0;
    }

    /** The last number of a question's reply that the test file reads. */
    private OptionalInt lastRead(int index) {
        String prefix = prefix(index);
        return required.all().stream()
                .filter(field -> field.startsWith(prefix)
                        && field.substring(prefix.length()).matches("\\d{1,4}"))
                .mapToInt(field -> Integer.parseInt(field.substring(prefix.length())))
                .max();
    }

    @Override
    @Nullable
    String read(int index, byte[] bytes, int count, Map<String, Double> values) {
        int end = count - (format.summed() ? 3 : 1);
        if (format.summed() && (end < 1 || !checksumMatches(bytes, end))) {
            return "its checksum is wrong";
        }
        String text = new String(bytes, 0, end, ISO_8859_1)
                .replace("\u00E2\u0088\u0092", "-")
                .replaceAll("[\\x11\\x13\\xC2]|[\\x00\\x03]++$", "");
        if (REFUSAL.matcher(text).find()) {
            return "it is a refusal, an error, or not text";
        }
        UsualReply expected = usual.get(index);
        int needed = lastRead(index).orElse(1);
        String pointed = text.replace(',', '.');
        if (format.decimal() == '.'
                && NumberFields.hasDecimalComma(text)
                && ReplyText.of(text.replaceAll("(?<=\\d),(?=\\d)", "."), false).count() >= needed) {
            return "it seems to have a decimal comma: set the format's decimal mark to a comma";
        }
        ReplyText reply = numbers(
                format.decimal() == ',' ? pointed : text, Math.max(needed, expected.count), expected.count == 0);
        if (reply.count() < needed) {
            return "it has " + reply.count() + (reply.count() == 1 ? " number" : " numbers") + ", and more are needed";
        }
        if (expected.count == 0
                && format.decimal() == '.'
                && needed == 1
                && text.matches("[^\\d.]*+\\d++,\\d++[^\\d.]*+")) {
            sink.doubt(
                    "comma in reply " + index,
                    "replies " + text.strip()
                            + ", which is read as two numbers. If it is one, set the format's decimal mark to a comma");
        }
        int before = expected.count;
        boolean otherCount = before > 0 && reply.count() != before;
        if (!expected.accepts(reply)) {
            return otherCount
                    ? "it has " + reply.count() + " numbers in place of the usual " + before
                    : "it looks like an error, and not like the usual reply";
        }
        if (otherCount) {
            sink.doubt("field count", FieldCountCheck.changed(before, reply.count()));
        }
        for (int i = 0; i < reply.count(); i++) {
            String field = prefix(index) + (i + 1);
            String problem = expected.isSpoiled(reply, i)
                    ? "field " + field + " looks like an error code, or two numbers run together"
                    : units.problem(field, reply.texts().get(i + 1));
            values.put(field, problem == null ? reply.numbers().get(i) : Double.NaN);
            if (problem != null) {
                reject(bytes, count, problem);
            }
        }
        return null;
    }

    /** A word takes the place of a number only in a reply that would otherwise be short. Elsewhere it is a status. */
    private ReplyText numbers(String text, int expected, boolean first) {
        ReplyText plain = ReplyText.of(text, false);
        if (plain.count() >= expected && !first) {
            return plain;
        }
        ReplyText withWords = ReplyText.of(text, true);
        if (plain.count() < expected) {
            return withWords;
        }
        if (withWords.count() > plain.count()
                && plain.texts().subList(1, plain.count()).stream()
                        .map(between -> between.replaceAll("^[,; ]+|[,; ]+$", ""))
                        .anyMatch(word -> !word.isEmpty() && NoReading.isWord(word))) {
            sink.doubt(
                    "words " + plain.texts(),
                    "replies " + text.strip()
                            + ", and only its numbers are counted. If a word stands for a faulty sensor, the later fields are wrong: mend it, or give its last field a channel");
        }
        return plain;
    }

    private static boolean checksumMatches(byte[] bytes, int end) {
        return new String(bytes, end, 2, ISO_8859_1)
                .equalsIgnoreCase("%02X".formatted(BinaryValues.checksum(Checksum.SUM8, bytes, 0, end)));
    }

    @Override
    void reject(byte[] bytes, int count, String reason) {
        sink.reject(bytes, 0, count > 0 && isWhole(bytes, count) ? count - 1 : count, reason);
    }
}
