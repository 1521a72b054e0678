package io.beamwatch.acquisition.monitor;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.analysis.limit.Mode;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.specimen.Setup;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What people saw during a test, as its events leave it. It also makes those events, and refuses what cannot be one. */
public final class Observations {
    /** What can be seen at the end, besides each {@link Mode}. */
    public static final String OTHER = "other";

    public static final String NOT_FAILED = "none";

    private static final int MAX_TEXT_CHARACTERS = 2000;
    private static final int MOST_PHOTOGRAPHS = 200;
    private static final double MAX_CRACK_WIDTH_MM = 100;
    private static final String REPLACES = "replaces";
    private static final String WORDS = "words";

    /**
     * How the beam was seen to fail.
     *
     * @param key that of a {@link Mode}, or {@link #OTHER} or {@link #NOT_FAILED}
     * @param words for a sentence or a table, with the person's remark
     */
    public record Seen(String key, String words) {
        /** Empty if it is none that the solver knows. */
        public Optional<Mode> mode() {
            return Stream.of(Mode.values())
                    .filter(mode -> mode.key().equals(key))
                    .findFirst();
        }
    }

    private final TestFile test;
    private final Map<Integer, Observation> standing = new HashMap<>();
    private Optional<Seen> seen = Optional.empty();
    private int count;

    public Observations(TestFile test, List<Event> events) {
        this.test = test;
        events.forEach(this::accept);
    }

    void accept(Event event) {
        if (event.is(EventKind.SEEN_MODE)) {
            seen = Optional.of(new Seen(event.subject(), event.get(WORDS)));
        } else if (event.is(EventKind.WITHDRAWN)) {
            standing.remove(Integer.parseInt(event.get(REPLACES)));
        } else if (event.is(EventKind.NOTE) || event.is(EventKind.CRACK) || event.is(EventKind.PHOTO)) {
            int number = event.get(REPLACES).isEmpty() ? ++count : Integer.parseInt(event.get(REPLACES));
            standing.put(number, new Observation(number, event));
        }
    }

    /** In order of time. */
    public List<Observation> list() {
        return standing.values().stream()
                .sorted(Comparator.comparingDouble(Observation::time).thenComparingInt(Observation::number))
                .toList();
    }

    /** The number of the newest observation. */
    public int count() {
        return count;
    }

    public Optional<Seen> seen() {
        return seen;
    }

    /** What can be given as the seen mode, by key. */
    public static Map<String, String> modes() {
        Map<String, String> modes = new LinkedHashMap<>();
        Stream.of(Mode.values()).forEach(mode -> modes.put(mode.key(), mode.words()));
        modes.put(OTHER, "another mode");
        modes.put(NOT_FAILED, "no failure");
        return modes;
    }

    public Event note(double time, String text) {
        if (text.isBlank() || text.strip().length() > MAX_TEXT_CHARACTERS) {
            throw new InputException("A note holds from 1 to " + MAX_TEXT_CHARACTERS + " characters");
        }
        return Event.of(time, EventKind.NOTE, "", text.strip());
    }

    /** The width, and the distance from the left support, are NaN if they were not measured. */
    public Event crack(double time, double width, double x) {
        if (width <= 0 || width > MAX_CRACK_WIDTH_MM) {
            throw new InputException("A crack's width is above 0 and at most " + length(MAX_CRACK_WIDTH_MM));
        }
        double span = test.setup().map(Setup::span).orElse(Double.POSITIVE_INFINITY);
        if (x < -span / 2 || x > 1.5 * span) {
            throw new InputException("x = " + length(x) + " is not on the beam, whose span is " + length(span));
        }
        String text = "Crack" + (Double.isNaN(width) ? "" : ", " + length(width) + " wide")
                + (Double.isNaN(x) ? "" : ", at x = " + length(x));
        return Event.of(time, EventKind.CRACK, "", text).with("width", width).with("x", x);
    }

    /** Gives a crack that was marked its width and place. It keeps its time. */
    public Event measureCrack(int number, double width, double x) {
        Observation marked = numbered(number);
        if (!marked.event().is(EventKind.CRACK)) {
            throw new InputException("Observation " + number + " is not a crack");
        }
        return crack(marked.time(), width, x).with(REPLACES, number);
    }

    /** The supplier stores the photograph and gives its name, and is asked only if the event can be made. */
    public Event photo(double time, String caption, Supplier<String> stored) {
        if (list().stream().filter(each -> each.photo().isPresent()).count() >= MOST_PHOTOGRAPHS) {
            throw new InputException("A run holds at most " + MOST_PHOTOGRAPHS + " photographs");
        }
        return Event.of(time, EventKind.PHOTO, "", "Photograph" + remark(caption))
                .with(Observation.PHOTO, stored.get());
    }

    public Event withdraw(double time, int number) {
        return Event.of(
                        time,
                        EventKind.WITHDRAWN,
                        "",
                        "Withdrew: " + numbered(number).event().text())
                .with(REPLACES, number);
    }

    public Event seenMode(double time, String mode, String remark) {
        String key = mode.strip().toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
        String name = modes().get(key);
        if (name == null) {
            throw new InputException("The mode of failure is one of " + String.join(", ", modes().keySet()));
        }
        String words = name + remark(remark);
        return Event.of(time, EventKind.SEEN_MODE, key, "Seen at the end: " + words)
                .with(WORDS, words);
    }

    private static String remark(String text) {
        if (text.strip().length() > MAX_TEXT_CHARACTERS) {
            throw new InputException("A remark holds at most " + MAX_TEXT_CHARACTERS + " characters");
        }
        return text.isBlank() ? "" : " (" + text.strip() + ")";
    }

    private Observation numbered(int number) {
        return Optional.ofNullable(standing.get(number))
                .orElseThrow(() -> new InputException("There is no observation " + number));
    }

    private String length(double mm) {
        Unit unit = test.units().unit(Dimension.LENGTH);
        return Unit.digits(unit.express(mm), 4) + " " + unit.symbol();
    }
}
