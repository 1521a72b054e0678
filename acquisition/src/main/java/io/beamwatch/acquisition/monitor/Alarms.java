package io.beamwatch.acquisition.monitor;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.monitor.Alarm.State;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.AlarmRule;
import io.beamwatch.config.rig.BuiltInAlarm;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The alarms of a run. One that is raised stays active until it is acknowledged, and clears once its cause has gone.
 * They are kept apart from any replay, which can neither raise nor clear one. Any thread may call it.
 */
public final class Alarms {
    private final Consumer<Event> changes;
    private final Map<String, Alarm> alarms = new LinkedHashMap<>();

    /** The alarms as a run's events left them. Each further change goes to the consumer. */
    public Alarms(TestFile test, List<Event> events, Consumer<Event> changes) {
        this.changes = changes;
        Stream.concat(
                        test.alarms().stream().map(AlarmRule::name),
                        BuiltInAlarm.titles(test.fatigue().isPresent()).stream())
                .forEach(name -> alarms.put(name, new Alarm(name, State.CLEAR, "")));
        events.forEach(event -> Alarm.in(event).ifPresent(alarm -> alarms.replace(alarm.name(), alarm)));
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
        Alarm alarm = alarms.get(name);
        if (alarm != null && alarm.state() == (cause.isPresent() ? State.CLEAR : State.ACKNOWLEDGED)) {
            change(new Alarm(name, cause.isPresent() ? State.ACTIVE : State.CLEAR, cause.orElse(alarm.text())), time);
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
        Event event = alarm.event(time);
        changes.accept(event);
        return event;
    }
}
