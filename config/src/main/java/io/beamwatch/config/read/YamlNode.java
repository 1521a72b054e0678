package io.beamwatch.config.read;

import io.beamwatch.config.Finding;
import io.beamwatch.config.InputException;
import io.beamwatch.config.Remedy;
import io.beamwatch.config.Wording;
import io.beamwatch.config.rig.Secret;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Quantity;
import io.beamwatch.config.units.Unit;
import io.beamwatch.config.units.UnitSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place in the test file: a value, a list, a group of keys, or nothing. An absent value reads as the default that its
 * {@link KeyDescription} gives.
 *
 * <p>Reading never throws. A mistake is noted with its line and key, once for each place, and the reader gets a
 * placeholder (NaN, an empty text, the first choice), so that one pass finds every mistake. Comparisons with NaN are
 * false, so a check written as {@code if (depth > height)} does not repeat what was already reported. A key that no
 * reader asked for is unknown.
 */
final class YamlNode {
    /** What a form says of a missing value, where the message only explains how to write it in YAML. */
    static final String NEEDED = "needed";

    private static final Pattern VARIABLE = Pattern.compile("\\$\\$\\{|\\$\\{(\\w+)}");
    private static final Pattern MENTIONED_KEY = Pattern.compile("`(\\w+)`");

    enum Kind {
        ABSENT,
        VALUE,
        LIST,
        GROUP
    }

    /**
     * Where a node stands in the text.
     *
     * @param start of its key, or of its dash
     * @param opened just past the key or the dash
     */
    record Span(int start, int opened, int valueStart, int end) {
        boolean contains(Span other) {
            return valueStart <= other.valueStart && other.end <= end;
        }
    }

    final @Nullable YamlNode parent;
    final int line;
    final List<YamlNode> children = new ArrayList<>();

    /** Its key, or its index in a list. */
    Object step;

    Kind kind = Kind.ABSENT;
    String text = "";

    /** Whether it is a list or group in brackets. */
    boolean flow;

    Span span = new Span(0, 0, 0, 0);

    /** Where its value is written: for an alias, at the anchor. */
    Span definition = span;

    /** An item has the description of its list, or of its group of names. */
    KeyDescription description = KeyDescription.UNKNOWN;

    private final List<Finding> mistakes;
    private final Map<String, YamlNode> absent = new HashMap<>();
    private final Set<String> asked = new LinkedHashSet<>();
    private boolean failed;
    private boolean secret;

    YamlNode(@Nullable YamlNode parent, Object step, int line) {
        this.parent = parent;
        this.step = step;
        this.line = line;
        mistakes = parent == null ? new ArrayList<>() : parent.mistakes;
    }

    /** Makes the top of a test file ready to be read, by filling in its environment variables. */
    YamlNode withVariables(Map<String, String> environment) {
        describedAs(KeyDescription.FILE).all().forEach(node -> node.fillIn(environment));
        // A variable may give the type, on which the meaning of other keys depends.
        return describedAs(KeyDescription.FILE);
    }

    private void fillIn(Map<String, String> environment) {
        step = step instanceof String key ? key.replace("$${", "${") : step;
        text = VARIABLE.matcher(text).replaceAll(variable -> {
            String name = variable.group(1);
            if (name != null && !environment.containsKey(name)) {
                fail("needs the environment variable " + name + ": set it");
            }
            return Matcher.quoteReplacement(name == null ? "${" : environment.getOrDefault(name, ""));
        });
    }

    /** Gives this node its description, and those below it theirs. Known keys are spelled as described from now on. */
    YamlNode describedAs(KeyDescription key) {
        description = key;
        text = present() ? text : key.fallback();
        step = isItem() || key.key().isEmpty() ? step : key.key();
        children.forEach(child -> child.describedAs(child.isItem() ? key : meaningOf(child.step.toString())));
        return this;
    }

    /** Of the descriptions of a key in this group, the one whose condition holds, or else the first. */
    private KeyDescription meaningOf(String key) {
        if (description.keys().isEmpty()) {
            return KeyDescription.UNKNOWN;
        }
        return description
                .meaningsOf(key)
                .min(Comparator.comparing(meaning -> meaning.when().stream().noneMatch(this::says)))
                .orElse(KeyDescription.UNKNOWN);
    }

    private boolean says(String condition) {
        return children.stream().anyMatch(child -> condition.equalsIgnoreCase(child.step + "=" + child.word()));
    }

    // Navigation

    /** This node and all below it, in the order written. */
    Stream<YamlNode> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(YamlNode::all));
    }

    /** What is written under a key or at an index. */
    Optional<YamlNode> child(Object at) {
        if (at instanceof Integer index) {
            return items().stream().skip(index).findFirst();
        }
        for (YamlNode child : children) {
            if (child.step.equals(at) || (at.toString().equalsIgnoreCase(child.step.toString()) && !child.isItem())) {
                return Optional.of(child);
            }
        }
        return Optional.empty();
    }

    /** The node under a key, which may be absent. Letter case does not matter. */
    YamlNode get(String key) {
        asked.add(key);
        if (isShorthand() && key.equals(description.shortFor())) {
            return this;
        } else if (!isShorthand() && (kind == Kind.VALUE || kind == Kind.LIST)) {
            fail("must be a group of keys, such as {" + key + ": …}", "this must be a group of values");
        }
        return child(key)
                .orElseGet(() -> absent.computeIfAbsent(
                        key, name -> new YamlNode(this, name, line).describedAs(meaningOf(name))));
    }

    boolean present() {
        return kind != Kind.ABSENT;
    }

    /** Whether it is a single value in which no mistake was found so far. */
    boolean isSound() {
        return kind == Kind.VALUE && !failed;
    }

    boolean isGroup() {
        return kind == Kind.GROUP;
    }

    /** Whether it is a single value that stands for a group with one key. */
    boolean isShorthand() {
        return kind == Kind.VALUE && !description.shortFor().isEmpty() && !holds("named");
    }

    /** Whether it is described as a "list", or as a group of "named" items. */
    boolean holds(String many) {
        return description.many().equals(many) && !isItem();
    }

    private boolean isItem() {
        return step instanceof Integer || (parent != null && parent.holds("named"));
    }

    /** Its keys and indexes. An item that stands without brackets has the index 0 for the keys in it. */
    List<Object> path() {
        List<Object> path = new ArrayList<>();
        if (parent != null) {
            path.addAll(parent.path());
            path.addAll(parent.holds("list") && !isItem() ? List.of(0, step) : List.of(step));
        }
        return path;
    }

    /** The name of an item of a list. One without a name is called after the list and its position: bars1, bars2. */
    String name() {
        String numbered = step instanceof Integer index && parent != null ? parent.step + "" + (index + 1) : step + "1";
        return child("name").filter(YamlNode::present).map(name -> name.text).orElse(numbered);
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
        return kind == Kind.LIST ? children : present() ? List.of(this) : List.of();
    }

    /** The nodes of a group whose keys are names of the user's choosing, in the order written. */
    Map<String, YamlNode> named() {
        if (kind == Kind.VALUE || kind == Kind.LIST) {
            fail("must be a group of names, each followed by a colon and its settings");
        }
        Map<String, YamlNode> keys = new LinkedHashMap<>();
        children.stream().filter(child -> isGroup()).forEach(child -> keys.putIfAbsent(child.step.toString(), child));
        asked.addAll(keys.keySet());
        return keys;
    }

    // Values

    String text() {
        if (isMissing()) {
            fail("is missing", NEEDED);
        } else if (present() && kind != Kind.VALUE) {
            fail("must be a single value");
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
        if (isMissing()) {
            fail(
                    "is missing: give a " + (dimension.mayBeBare() ? "number" : dimension.noun() + " with its unit"),
                    NEEDED);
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

    /** The system in which the file wants its results, and so its messages. */
    UnitSystem units() {
        return parent != null ? parent.units() : get("units").word().equals("us") ? UnitSystem.US : UnitSystem.SI;
    }

    /** A length for a message about this node. */
    String show(double length) {
        return units().format(length, Dimension.LENGTH);
    }

    boolean saysMidspan() {
        return text("").matches("(?i)mid-?span");
    }

    /** One of the choices that its description lists. */
    String option() {
        return oneOf(description.choices().toArray(String[]::new));
    }

    boolean flag() {
        return !isMissing() && List.of("true", "yes").contains(oneOf("true", "false", "yes", "no"));
    }

    /** One of some lower-case words. After a mistake it is the first, and the keys beside it are not checked. */
    String oneOf(String... words) {
        if (Arrays.asList(words).contains(word())) {
            return word();
        }
        String advice = "write one of " + String.join(", ", words);
        fail((kind == Kind.VALUE ? "is \"" + text + "\": " : "is missing: ") + advice, present() ? advice : NEEDED);
        if (parent != null && step.toString().matches("type|shape|sensor|mount")) {
            parent.failed = true;
        }
        return words[0];
    }

    private String word() {
        return text.toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
    }

    private boolean isMissing() {
        return !present() && description.fallback().isEmpty();
    }

    /** A constant, written in lower case with hyphens: {@code aci-440} for {@code ACI_440}. */
    <E extends Enum<E>> E choice(Class<E> type) {
        List<String> words =
                Arrays.stream(type.getEnumConstants()).map(Wording::key).toList();
        return type.getEnumConstants()[words.indexOf(oneOf(words.toArray(String[]::new)))];
    }

    /**
     * This node as maps, lists and texts. What a reader took as a secret is replaced.
     *
     * @param uniform whether a lone item becomes a list, and a shorthand its group
     */
    Object plain(boolean uniform) {
        Object value = switch (kind) {
            case GROUP -> keys(uniform);
            case LIST -> children.stream().map(item -> item.plain(uniform)).toList();
            default -> secret ? Secret.HIDDEN : text;
        };
        if (uniform && isShorthand() && description.is().equals("group")) {
            return Map.of(description.shortFor(), value);
        }
        return uniform && holds("list") && kind != Kind.LIST ? List.of(value) : value;
    }

    /** The keys of a group that have a value, each {@link #plain}. */
    Map<String, Object> keys(boolean uniform) {
        Map<String, Object> keys = new LinkedHashMap<>();
        children.stream()
                .filter(YamlNode::present)
                .forEach(key -> keys.putIfAbsent(key.step.toString(), key.plain(uniform)));
        return keys;
    }

    // Mistakes

    /** Notes a mistake. The problem continues the key: "has no point". It names another key as `depth`. */
    void fail(String problem) {
        fail(problem, "this " + problem);
    }

    /** Notes a mistake that a form words in another way. */
    void fail(String problem, String inForm) {
        fail(problem, inForm, Optional.empty());
    }

    private void fail(String problem, String inForm, Optional<Remedy> remedy) {
        if (parent != null && !parent.present()) {
            parent.fail("is missing", NEEDED);
        } else if (!failed && (present() || parent == null || !parent.failed)) {
            boolean empty = !present() || (text.isEmpty() && children.isEmpty());
            Finding.InForm form = new Finding.InForm(
                    empty ? Finding.Kind.MISSING : Finding.Kind.WRONG,
                    empty && kind == Kind.VALUE
                            ? NEEDED
                            : MENTIONED_KEY.matcher(inForm).replaceAll(key -> "“" + labelNear(key.group(1)) + "”"));
            String plain = MENTIONED_KEY.matcher(problem).replaceAll("$1");
            mistakes.add(new Finding("", line, path(), plain, remedy, Optional.of(form)));
        }
        failed = true;
    }

    void missing(String advice) {
        fail("is missing: " + advice, advice);
    }

    /** Notes that this value is impossible, as "KEY is 265 mm: REASON", and gives NaN in its place. */
    double refuse(String reason) {
        fail("is " + (secret ? "wrong" : text) + ": " + reason, reason);
        return Double.NaN;
    }

    void refuse(String reason, Remedy remedy) {
        fail("is " + text + ": " + reason, reason, Optional.of(remedy));
    }

    /** The label of a key in this group, or else in the nearest one around it. */
    private String labelNear(String key) {
        String label = meaningOf(key).shortLabel();
        return !label.isEmpty() ? label : parent == null ? key : parent.labelNear(key);
    }

    /** Reports all mistakes that were noted in the file. */
    void throwIfAny() {
        if (!mistakes.isEmpty()) {
            throw new InputException(mistakes.stream()
                    .distinct()
                    .sorted(Comparator.comparingInt(Finding::line))
                    .toList());
        }
    }

    /** The keys that a reader has asked this group for. */
    Set<String> asked() {
        return asked;
    }

    /** Notes every key, here and below, that no reader asked for or that is given twice. */
    void refuseUnknownKeys() {
        if (failed) {
            return;
        }
        Map<Object, YamlNode> seen = new HashMap<>();
        YamlNode mayBeSecret = null;
        for (YamlNode child : children) {
            String key = child.step.toString();
            YamlNode first = seen.putIfAbsent(child.step, child);
            if (first != null) {
                child.fail("is given twice, first on line " + first.line + ": keep one");
            } else if (kind == Kind.LIST || asked.stream().anyMatch(key::equalsIgnoreCase)) {
                child.refuseUnknownKeys();
            } else if (mayBeSecret != null && !child.present()) {
                // Between braces, what follows a comma in a password is read as a key, and must not be quoted back.
                mayBeSecret.fail("seems to hold a comma: put it in quotes");
                continue;
            } else {
                child.fail(
                        "is not a known key: " + Spelling.suggest(key, asked),
                        "this has no use here: correct or remove it in the text");
            }
            mayBeSecret = key.matches(YamlParser.SECRET_KEY) ? child : null;
        }
    }
}
