package io.beamwatch.acquisition.monitor;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.monitor.Alarm.State;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.AlarmRule;
import io.beamwatch.config.rig.BuiltInAlarm;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The alarms of a run. One that is raised stays active until it is acknowledged, and clears once its cause has gone.
 * A built-in one is raised anew by each new cause, whatever its state. They are kept apart from any replay, which can
 * neither raise nor clear one. Any thread may call it.
 */
public final class Alarms {
    /** The prefix of the data keys that hold an alarm's present causes. The cause's subject follows it. */
    private static final String CAUSE_IN = "cause in ";

    private final Consumer<Event> changes;
    private final Map<String, Alarm> alarms = new LinkedHashMap<>();

    /** For each alarm, its present causes, by the source or sensor that each concerns. */
    private final Map<String, Map<String, String>> causes = new HashMap<>();

    /** The alarms on a value that may stay near its limit. They are not raised again each time it crosses the limit. */
    private final Set<String> thresholds = new HashSet<>(Set.of(BuiltInAlarm.LOAD_OFF_TARGET.title()));

    /** The alarms as a run's events left them. Each further change goes to the consumer. */
    public Alarms(TestFile test, List<Event> events, Consumer<Event> changes) {
        this.changes = changes;
        Stream.concat(
                        test.alarms().stream().map(AlarmRule::name),
                        BuiltInAlarm.titles(test.fatigue().isPresent()).stream())
                .forEach(name -> alarms.put(name, new Alarm(name, State.CLEAR, "")));
        test.alarms().forEach(rule -> thresholds.add(rule.name()));
        events.forEach(this::recall);
    }

    private void recall(Event event) {
        Optional<Alarm> alarm = Alarm.in(event);
        alarm.ifPresent(known -> alarms.replace(known.name(), known));
        if (alarm.isPresent() || event.is(EventKind.RECOVERED)) {
            Map<String, String> standing = causesOf(event.subject());
            Map<String, String> gone = new LinkedHashMap<>(standing);
            standing.clear();
            event.data().forEach((key, text) -> {
                if (key.startsWith(CAUSE_IN)) {
                    standing.put(key.substring(CAUSE_IN.length()), text);
                }
            });
            alarm.filter(known -> known.state() != State.CLEAR && standing.isEmpty())
                    .ifPresent(known -> standing.put("", known.text()));
            if (alarm.isEmpty()) {
                gone.keySet().removeAll(standing.keySet());
                noteRecovery(event.subject(), event.text(), String.join("; ", gone.values()));
            }
        }
    }

    private Map<String, String> causesOf(String name) {
        return causes.computeIfAbsent(name, any -> new LinkedHashMap<>());
    }

    /** The names of the alarms for which there is no cause at present, whatever their state. */
    public synchronized Set<String> withoutCause() {
        return alarms.keySet().stream().filter(name -> causesOf(name).isEmpty()).collect(Collectors.toSet());
    }

    /** The rules of the test file, and then the built-in ones. */
    public synchronized List<Alarm> list() {
        return List.copyOf(alarms.values());
    }

    /** What raised an alarm that has not cleared. */
    synchronized Optional<String> cause(String name) {
        return Optional.ofNullable(alarms.get(name))
                .filter(alarm -> alarm.state() != State.CLEAR)
                .map(Alarm::text);
    }

    /** Says whether there is cause for an alarm, at a time of the run. */
    public synchronized void report(String name, double time, Optional<String> cause) {
        cause.ifPresentOrElse(text -> raise(name, "", time, text), () -> end(name, "", time, ""));
    }

    /** Says that there is cause for an alarm in one subject, such as a source. */
    public synchronized void raise(String name, String subject, double time, String cause) {
        Alarm alarm = alarms.get(name);
        if (alarm != null
                && causesOf(name).putIfAbsent(subject, cause) == null
                && (alarm.state() == State.CLEAR || !thresholds.contains(name))) {
            causesOf(name).keySet().removeIf(other -> other.isEmpty() && !subject.isEmpty());
            change(
                    new Alarm(
                            name, State.ACTIVE, String.join("; ", causesOf(name).values())),
                    time);
        }
    }

    /**
     * Says that one subject gives no cause for an alarm.
     *
     * @param recovery what is told if it did until now; empty for nothing
     */
    public synchronized void end(String name, String subject, double time, String recovery) {
        Alarm alarm = alarms.get(name);
        if (alarm == null || alarm.state() == State.CLEAR) {
            return;
        }
        Map<String, String> standing = causesOf(name);
        String gone = standing.remove(subject);
        standing.remove("");
        if (gone != null && !recovery.isEmpty()) {
            noteRecovery(name, recovery, gone);
            changes.accept(withCauses(Event.of(time, EventKind.RECOVERED, name, recovery)));
        }
        if (standing.isEmpty() && alarm.state() == State.ACKNOWLEDGED) {
            change(new Alarm(name, State.CLEAR, cause(name).orElseThrow()), time);
        }
    }

    /** Updates an alarm's text to say what has recovered, and what has not. */
    private void noteRecovery(String name, String recovery, String gone) {
        Map<String, String> standing = causesOf(name);
        String text = standing.isEmpty()
                ? recovery + " (before: " + gone + ")"
                : recovery + "; but still " + String.join("; ", standing.values());
        alarms.computeIfPresent(name, (same, alarm) -> new Alarm(name, alarm.state(), text));
    }

    private Event withCauses(Event event) {
        Event full = event;
        for (Map.Entry<String, String> cause : causesOf(event.subject()).entrySet()) {
            full = cause.getKey().isEmpty() ? full : full.with(CAUSE_IN + cause.getKey(), cause.getValue());
        }
        return full;
    }

    /** Raises an alarm for something that has just happened, even if an earlier such cause is still present. */
    synchronized void raiseAnew(String name, double time, String cause) {
        if (!cause(name).equals(Optional.of(cause))) {
            causesOf(name).clear();
            raise(name, "", time, cause);
        }
    }

    public synchronized Event acknowledge(String name, double time) {
        Alarm alarm = alarms.get(name);
        if (alarm == null || alarm.state() != State.ACTIVE) {
            throw new InputException("No alarm of that name is active");
        }
        return change(new Alarm(name, State.ACKNOWLEDGED, alarm.text()), time);
    }

    private Event change(Alarm alarm, double time) {
        alarms.put(alarm.name(), alarm);
        Event event = withCauses(alarm.event(time));
        changes.accept(event);
        return event;
    }
}
