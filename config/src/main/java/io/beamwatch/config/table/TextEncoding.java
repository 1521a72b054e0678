package io.beamwatch.config.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Detects the encoding of a text. Statistical detectors need running text: they misread a logger's file, which has one
 * line of words above its numbers.
 */
public final class TextEncoding {
    public static final Charset WESTERN = Charset.forName("windows-1252");

    /** Code pages, each with words of a test lab that appear only if the text is decoded with it. */
    private static final List<Map.Entry<String, String>> CODE_PAGE_WORDS = List.of(
            Map.entry("windows-31j", "時間|時刻|日時|荷重|変位|試験|測定|応力|単位|[ぁ-ヶ]{3}|ｽﾄﾛｰｸ|μ[ε,\\s\")\\]]"),
            Map.entry("GBK", "时间|位移|载荷|荷载|负荷|应变|应力|试验|通道|变形"),
            Map.entry("x-windows-949", "시간|하중|변위|변형|시험"),
            Map.entry("Big5", "時間|位移|荷重|應變|試驗"),
            Map.entry("windows-1251", "(?iu)врем|сила|нагруз|перемещ|деформ|канал|дата|усили"),
            Map.entry("windows-1254", "(?iu)kuvvet|zaman|uzama|değiş"),
            Map.entry("windows-1250", "(?iu)[a-z][łążź]+[a-z]|ś[cćlnr]|\\bčas\\b|síla|zatíž|prodlouž|\\b(idő|erő)"));

    private TextEncoding() {}

    /**
     * The encoding of a text, if it is one of Unicode's.
     *
     * @param whole false if the bytes may end in the middle of a character
     */
    public static Optional<Charset> unicode(byte[] head, boolean whole) {
        String start = new String(head, 0, Math.min(head.length, 4), ISO_8859_1);
        if (start.equals("\u00FF\u00FE\0\0") || start.equals("\0\0\u00FE\u00FF")) {
            return Optional.of(Charset.forName("UTF-32"));
        } else if (start.startsWith("\u00FF\u00FE") || isOftenZero(head, 1)) {
            return Optional.of(UTF_16LE);
        } else if (start.startsWith("\u00FE\u00FF") || isOftenZero(head, 0)) {
            return Optional.of(UTF_16BE);
        }
        return Optional.of(UTF_8).filter(utf8 -> start.startsWith("\u00EF\u00BB\u00BF") || decodes(head, utf8, whole));
    }

    /** The encoding of a table, from its first bytes. A code page is only a guess, but it changes no number. */
    public static Charset detect(byte[] head) {
        return unicode(head, false).orElseGet(() -> codePage(head));
    }

    private static Charset codePage(byte[] head) {
        return CODE_PAGE_WORDS.stream()
                .filter(page -> Charset.isSupported(page.getKey()))
                .filter(page -> containsWords(head, Charset.forName(page.getKey()), page.getValue()))
                .map(page -> Charset.forName(page.getKey()))
                .findFirst()
                .orElse(WESTERN);
    }

    private static boolean containsWords(byte[] head, Charset page, String words) {
        return decodes(head, page, false)
                && Pattern.compile(words).matcher(new String(head, page)).find();
    }

    /** Whether many of the odd, or of the even, bytes are zero, as in UTF-16 without a byte-order mark. */
    private static boolean isOftenZero(byte[] head, int first) {
        int pairs = Math.min(head.length, 4096) / 2;
        long lone = IntStream.range(0, pairs)
                .filter(pair -> head[2 * pair + first] == 0 && head[2 * pair + 1 - first] != 0)
                .count();
        return 3 * lone > pairs;
    }

    private static boolean decodes(byte[] head, Charset charset, boolean whole) {
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), whole)
                .isError();
    }
}
