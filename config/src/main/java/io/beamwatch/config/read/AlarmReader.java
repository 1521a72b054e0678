package io.beamwatch.config.read;

import io.beamwatch.config.rig.AlarmRule;
import io.beamwatch.config.rig.BuiltInAlarm;
import io.beamwatch.config.rig.CycleValue;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Quantity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code alarms}. */
final class AlarmReader {
    private static final Pattern WHEN = Pattern.compile("([^<>]+)([<>])=?([^<>]+)");

    private AlarmReader() {}

    static List<AlarmRule> read(TypedNode alarms, Rig rig, boolean hasSpecimen, boolean isFatigue) {
        List<AlarmRule> rules = new ArrayList<>();
        Set<String> names = new HashSet<>(BuiltInAlarm.titles(isFatigue));
        for (TypedNode alarm : alarms.items()) {
            String name = alarm.get("name").text();
            if (!names.add(name)) {
                alarm.get("name").refuse("another alarm, or a built-in one, has that name");
            }
            Optional<Quantity> lasting = alarm.get("for").optional(node -> lasting(node, isFatigue));
            TypedNode when = alarm.get("when");
            Matcher parts = WHEN.matcher(when.text());
            if (!parts.matches()) {
                when.refuse("write a channel or result, < or >, and a quantity, such as \"deflection > 30 mm\"");
                continue;
            }
            String subject = parts.group(1).strip();
            if (rig.indexOf(subject) < 0) {
                checkResult(when, subject, rig, hasSpecimen, isFatigue);
            }
            double threshold = when.quantity(parts.group(3).strip(), dimension(subject, rig))
                    .value();
            rules.add(new AlarmRule(name, subject, parts.group(2).equals(">"), threshold, lasting));
        }
        return List.copyOf(rules);
    }

    private static Dimension dimension(String subject, Rig rig) {
        int channel = rig.indexOf(subject);
        return channel >= 0
                ? rig.channels().get(channel).dimension()
                : CycleValue.named(subject, rig)
                        .map(CycleValue::dimension)
                        .orElse(AlarmRule.RESULTS.getOrDefault(subject, Dimension.OTHER));
    }

    /** An alarm that could never be raised is worse than none. */
    private static void checkResult(TypedNode when, String subject, Rig rig, boolean hasSpecimen, boolean isFatigue) {
        boolean ofCycle = CycleValue.named(subject, rig).isPresent();
        if (!ofCycle && !AlarmRule.RESULTS.containsKey(subject)) {
            Set<String> known = new TreeSet<>(AlarmRule.RESULTS.keySet());
            rig.channels().forEach(channel -> known.add(channel.name()));
            CycleValue.all(rig).filter(any -> isFatigue).forEach(value -> known.add(value.name()));
            when.fail(
                    "watches \"" + subject + "\", which is no channel or result: " + Spelling.suggest(subject, known));
        } else if (!hasSpecimen
                && List.of("deflection_error", "margin", "load_margin").contains(subject)) {
            when.fail("watches " + subject + ", which needs a prediction: add the specimen");
        } else if (!isFatigue && (ofCycle || subject.equals("cycles"))) {
            when.fail("watches " + subject + ", which only a fatigue test has: give `test` the type fatigue");
        }
    }

    private static Quantity lasting(TypedNode node, boolean isFatigue) {
        boolean inCycles = node.text().toLowerCase(Locale.ROOT).contains("cycle");
        if (inCycles && !isFatigue) {
            node.refuse("only a fatigue test counts cycles, so give a time");
        }
        Dimension dimension = inCycles ? Dimension.CYCLES : Dimension.TIME;
        node.notNegative(dimension);
        return node.quantity(dimension);
    }
}
