package io.beamwatch.config.read;

import io.beamwatch.config.Wording;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Quantity;
import io.beamwatch.config.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A place in the test file: a value, a list, a group of keys, or nothing.
 * <p>Reading never throws. A mistake is noted with its line and key, once for each place, and the reader gets a
 * placeholder (NaN, an empty text, the first choice), so that one pass finds every mistake. Comparisons with NaN are
 * false, so a check written as {@code if (depth > height)} does not repeat what was already reported. A key that no
 * reader asked for is unknown.
 */
final class YamlNode {
    private final Mistakes mistakes;
    private final @Nullable YamlNode parent;
    private final String path;
    private final int line;
    private final Map<String, YamlNode> keys = new LinkedHashMap<>();
    private final Map<String, YamlNode> absent = new HashMap<>();
    private final List<YamlNode> items = new ArrayList<>();
    private final Set<String> asked = new LinkedHashSet<>();
    private Kind kind;
    private String text = "";
    private boolean failed;
    private boolean secret;

    enum Kind {
        ABSENT,
        VALUE,
        LIST,
        GROUP
    }

    YamlNode(Mistakes mistakes, @Nullable YamlNode parent, String path, int line, Kind kind) {
        this.mistakes = mistakes;
        this.parent = parent;
        this.path = path;
        this.line = line;
        this.kind = kind;
    }

    // Building, for YamlTree

    YamlNode addKey(String key, int keyLine, Kind childKind) {
        YamlNode child = new YamlNode(mistakes, this, pathOf(key), keyLine, childKind);
        YamlNode earlier = keys.putIfAbsent(key, child);
        if (earlier != null) {
            child.fail("is given twice, first on line " + earlier.line + ": keep one");
        }
        return child;
    }

    YamlNode addItem(int itemLine, Kind childKind) {
        YamlNode child = new YamlNode(mistakes, this, path + "[" + items.size() + "]", itemLine, childKind);
        items.add(child);
        return child;
    }

    void setText(String value) {
        text = value;
        kind = Kind.VALUE;
    }

    // Navigation

    /** The node under a key, which may be absent. Letter case does not matter. */
    YamlNode get(String key) {
        asked.add(key);
        if (kind == Kind.VALUE || kind == Kind.LIST) {
            fail("must be a group of keys, such as {" + key + ": …}");
        }
        List<YamlNode> found = keys.entrySet().stream()
                .filter(child -> child.getKey().equalsIgnoreCase(key))
                .map(Map.Entry::getValue)
                .toList();
        found.stream().skip(1).forEach(duplicate -> duplicate.fail("is given twice: keep one"));
        return found.isEmpty()
                ? absent.computeIfAbsent(key, name -> new YamlNode(mistakes, this, pathOf(name), line, Kind.ABSENT))
                : found.get(0);
    }

    boolean present() {
        return kind != Kind.ABSENT;
    }

    boolean isGroup() {
        return kind == Kind.GROUP;
    }

    /** What a reader makes of this node, or nothing if it is absent. */
    <T> Optional<T> optional(Function<YamlNode, T> reader) {
        return present() ? Optional.of(reader.apply(this)) : Optional.empty();
    }

    OptionalDouble optionalNumber(ToDoubleFunction<YamlNode> reader) {
        return present() ? OptionalDouble.of(reader.applyAsDouble(this)) : OptionalDouble.empty();
    }

    /** The items of a list. An absent list is empty, and a single item may stand without brackets. */
    List<YamlNode> items() {
        return kind == Kind.LIST ? items : present() ? List.of(this) : List.of();
    }

    /** The nodes of a group whose keys are names of the user's choosing, in the order written. */
    Map<String, YamlNode> named() {
        if (kind == Kind.VALUE || kind == Kind.LIST) {
            fail("must be a group of names, each followed by a colon and its settings");
        }
        asked.addAll(keys.keySet());
        return keys;
    }

    // Values

    String text() {
        if (kind != Kind.VALUE) {
            fail(present() ? "must be a single value" : "is missing");
        }
        return text;
    }

    String text(String fallback) {
        return present() ? text() : fallback;
    }

    /** A text that must reach no run file, page or log. */
    String secret() {
        secret = true;
        return text();
    }

    Quantity quantity(Dimension dimension) {
        if (!present()) {
            fail("is missing: give a " + (dimension.mayBeBare() ? "number" : dimension.noun() + " with its unit"));
        }
        return quantity(text(), dimension);
    }

    /** A quantity that is a part of this node's text. */
    Quantity quantity(String part, Dimension dimension) {
        try {
            return Quantity.parse(part, dimension);
        } catch (IllegalArgumentException e) {
            fail(String.valueOf(e.getMessage()));
            return new Quantity(Double.NaN, new Unit("", dimension, 1));
        }
    }

    /** A quantity in N, mm, MPa, s or unit strain. */
    double value(Dimension dimension) {
        return quantity(dimension).value();
    }

    double positive(Dimension dimension) {
        double value = value(dimension);
        return value <= 0 ? refuse("it must be more than zero") : value;
    }

    double positive(Dimension dimension, double fallback) {
        return present() ? positive(dimension) : fallback;
    }

    double notNegative(Dimension dimension) {
        double value = value(dimension);
        return value < 0 ? refuse("it cannot be negative") : value;
    }

    /** A bare number. */
    double number() {
        Quantity quantity = quantity(Dimension.OTHER);
        return quantity.unit().symbol().isEmpty() ? quantity.number() : refuse("write a number without a unit");
    }

    long whole(long least, long most) {
        double number = value(Dimension.CYCLES);
        if (Double.isFinite(number) && (number != Math.rint(number) || number < least || number > most)) {
            refuse("write a whole number from " + least + " to " + most);
        }
        return failed ? least : (long) number;
    }

    long whole(long least, long most, long fallback) {
        return present() ? whole(least, most) : fallback;
    }

    boolean saysMidspan() {
        return text("").matches("(?i)mid-?span");
    }

    /** One of some words, of which the first is the default. */
    String option(String... words) {
        return present() ? oneOf(words) : words[0];
    }

    boolean flag(boolean fallback) {
        return present() ? List.of("true", "yes").contains(oneOf("true", "false", "yes", "no")) : fallback;
    }

    /** One of some lower-case words. After a mistake it is the first, and the keys beside it are not checked. */
    String oneOf(String... words) {
        String written = text.toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
        if (Arrays.asList(words).contains(written)) {
            return written;
        }
        fail((kind == Kind.VALUE ? "is \"" + text + "\"" : "is missing") + ": write one of "
                + String.join(", ", words));
        if (parent != null && path.matches(".*\\b(type|shape|sensor|mount)")) {
            parent.failed = true;
        }
        return words[0];
    }

    /** A constant, written in lower case with hyphens: {@code aci-440} for {@code ACI_440}. */
    <E extends Enum<E>> E choice(Class<E> type) {
        List<String> words =
                Arrays.stream(type.getEnumConstants()).map(Wording::key).toList();
        return type.getEnumConstants()[words.indexOf(oneOf(words.toArray(String[]::new)))];
    }

    <E extends Enum<E>> E choice(E fallback) {
        return present() ? choice(fallback.getDeclaringClass()) : fallback;
    }

    // Mistakes

    /** Notes a mistake. The problem continues the key: "is missing: give …". */
    void fail(String problem) {
        if (parent != null && !parent.present()) {
            parent.fail("is missing");
        } else if (!failed && (present() || parent == null || !parent.failed)) {
            mistakes.add(line, (path.isEmpty() ? "the file" : path) + " " + problem);
        }
        failed = true;
    }

    /** Notes that this value is impossible, as "KEY is 265 mm: REASON", and gives NaN in its place. */
    double refuse(String reason) {
        fail("is " + (secret ? "wrong" : text) + ": " + reason);
        return Double.NaN;
    }

    /** The keys that a reader has asked this group for. */
    Set<String> asked() {
        return asked;
    }

    /** Notes every key, here and below, that no reader asked for. */
    void refuseUnknownKeys() {
        if (failed) {
            return;
        }
        YamlNode mayBeSecret = null;
        for (Map.Entry<String, YamlNode> entry : keys.entrySet()) {
            String key = entry.getKey();
            YamlNode child = entry.getValue();
            if (asked.stream().anyMatch(key::equalsIgnoreCase)) {
                child.refuseUnknownKeys();
            } else if (mayBeSecret != null && child.kind == Kind.ABSENT) {
                // Between braces, what follows a comma in a password is read as a key, and must not be quoted back.
                mayBeSecret.fail("seems to hold a comma: put it in quotes");
                continue;
            } else {
                child.fail("is not a known key: " + Spelling.suggest(key, asked));
            }
            mayBeSecret = key.matches(YamlTree.SECRET_KEY) ? child : null;
        }
        items.forEach(YamlNode::refuseUnknownKeys);
    }

    /** This node as plain maps, lists and texts, with a placeholder for each secret. */
    @Nullable
    Object withoutSecrets(String placeholder) {
        return switch (kind) {
            case ABSENT -> null;
            case VALUE -> secret ? placeholder : text;
            case LIST ->
                items.stream().map(item -> item.withoutSecrets(placeholder)).toList();
            case GROUP -> {
                Map<String, @Nullable Object> group = new LinkedHashMap<>();
                keys.forEach((key, child) -> group.put(key, child.withoutSecrets(placeholder)));
                yield group;
            }
        };
    }

    private String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
