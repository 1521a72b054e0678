package io.beamwatch.acquisition.run;

import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.monitor.Alarm;
import io.beamwatch.acquisition.monitor.Alarms;
import io.beamwatch.config.Finding;
import io.beamwatch.config.InputException;
import io.beamwatch.config.Remedy;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileChanges;
import io.beamwatch.config.read.TestFileText;
import io.beamwatch.config.rig.AlarmRule;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the test file given at a resume means for the run. Its links, alarms and recipients are taken as they are. Of
 * the rest only what was edited since the last start is taken, so calibrations and amendments stay.
 */
final class Resumption {
    private static final List<String> TAKEN_WHOLE = List.of("sources", "alarms", "notify", "influx");

    private Resumption() {}

    /** The events with which a run carries on. A file that would change the past is refused. */
    static List<Event> opening(Path run, List<Event> events, TestFile given, double time) {
        TestFile inForce = Settings.of(run.toString(), events).test();
        List<Event> opening = new ArrayList<>(List.of(Event.of(time, EventKind.RESUMED, "", "Resumed the recording")));
        String givenBefore = events.stream()
                .filter(event -> !event.get(Settings.RUN_ID).isEmpty())
                .map(event -> event.data().getOrDefault(Settings.GIVEN, Settings.textOf(event)))
                .reduce(inForce.text(), (earlier, later) -> later);
        TestFileChanges edits = TestFileChanges.of(new TestFileText(givenBefore).read(), given);
        boolean edited = !edits.differences().isEmpty();
        if (!edited && inForce.text().equals(given.text())) {
            return opening;
        }
        TestFile merged;
        try {
            merged = edits.appliedTo(new TestFileText(inForce.text()), TAKEN_WHOLE)
                    .read();
        } catch (InputException e) {
            List<Finding> findings = new ArrayList<>(e.findings());
            findings.add(0, Finding.of("This test file does not fit the amendments of " + run, Remedy.SHOW_TEST_FILE));
            throw new InputException(findings);
        }
        if (!merged.rig().channels().equals(inForce.rig().channels())) {
            throw refusal(run, "other channels");
        }
        for (Source source : merged.rig().sources()) {
            for (Source before : inForce.rig().sources()) {
                if (before.name().equals(source.name())
                        && !readsAlike(
                                before.format(), source.format(), inForce.rig().channelsOf(before))) {
                    throw refusal(run, "the fields of " + source.name() + " in other places");
                }
            }
        }
        if (edited || !TestFileChanges.of(inForce, merged).differences().isEmpty()) {
            opening.add(Settings.testFile(time, merged, "Resumed with a changed test file")
                    .with(Settings.RUN_ID, Recording.idOf(events))
                    .with(Settings.GIVEN, given.text()));
        }
        for (Alarm alarm : new Alarms(inForce, events, change -> {}).list()) {
            if (isCleared(alarm, ruleOf(alarm, inForce), ruleOf(alarm, merged))) {
                opening.add(new Alarm(alarm.name(), Alarm.State.CLEAR, alarm.text()).event(time));
            }
        }
        return opening;
    }

    /** An alarm is cleared when its rule is removed, and an acknowledgement holds only for the rule that it was given for. */
    private static boolean isCleared(Alarm alarm, Optional<AlarmRule> before, Optional<AlarmRule> now) {
        return !before.equals(now)
                && (now.isEmpty() ? alarm.state() != Alarm.State.CLEAR : alarm.state() == Alarm.State.ACKNOWLEDGED);
    }

    private static Optional<AlarmRule> ruleOf(Alarm alarm, TestFile test) {
        return test.alarms().stream()
                .filter(rule -> rule.name().equals(alarm.name()))
                .findFirst();
    }

    /** Frames store no name for a field that only the test file names, so such a field must keep its place. */
    private static boolean readsAlike(Format before, Format now, List<Channel> channels) {
        return isByTopic(before) == isByTopic(now)
                && channels.stream()
                        .flatMap(channel -> channel.fields().stream())
                        .allMatch(field -> place(field, before) < 0 || place(field, before) == place(field, now));
    }

    private static int place(String field, Format format) {
        return format instanceof Format.Lines lines ? lines.fields().indexOf(field) : -1;
    }

    private static boolean isByTopic(Format format) {
        return format instanceof Format.Json json && json.byTopic();
    }

    private static InputException refusal(Path run, String difference) {
        return new InputException(
                run + " was recorded with " + difference + " than this test file has, and its"
                        + " earlier readings would change: resume with the same, or first change them for the whole run",
                Remedy.AMEND_RUN);
    }
}
