package io.beamwatch.acquisition.run;

import static io.beamwatch.acquisition.lab.SampleFrames.frames;
import static io.beamwatch.acquisition.lab.SampleFrames.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamwatch.acquisition.condition.Conditioner;
import io.beamwatch.acquisition.condition.Correction;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.journal.JournalEntry;
import io.beamwatch.acquisition.journal.RunWriter;
import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.SampleFrames;
import io.beamwatch.acquisition.monitor.Alarm;
import io.beamwatch.acquisition.monitor.Alarms;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.operator.Amendment;
import io.beamwatch.acquisition.run.operator.OperatorActions;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a resume, an undo and a long replay may and may not do. */
final class ResumeTest {
    private static final String RIG = """
            specimen:
              section: {shape: rectangle, width: 150 mm, height: 250 mm}
              concrete: {strength: 32 MPa}
              bars: [{name: bottom, area: 462 mm2, depth: 215 mm, yield: 400 MPa}]
            setup: {span: 2000 mm, loading: {type: three-point}}
            sources: {daq: {type: serial, port: COM3, format: {type: lines, fields: [force, mid]}}}
            channels:
              force: {source: daq, field: force, sensor: load-cell, scale: 1 kN}
              mid: {source: daq, field: mid, sensor: lvdt, x: 1000 mm, scale: 1 mm}
            """;
    private static final String OVERLOAD = "alarms: [{name: overload, when: load > 50 kN}]\n";
    private static final String FATIGUE =
            "test: {type: fatigue, load: {min: 10 kN, max: 40 kN}, frequency: 1 Hz, baseline: 10 kN/mm}\n";

    @TempDir
    Path folder;

    private Path run() {
        return folder.resolve("a.run");
    }

    /** A reading a second. */
    private static void hold(Recording recording, int from, int to, double load) {
        recording.add(frames("daq", from, to, i -> row(i, load, load / 10)));
    }

    private static void settle(Recording recording) {
        Await.until(
                "the monitor shows the present",
                () -> !recording.catchingUp() && recording.look(Monitor::latest)[Columns.TIME] == recording.time());
    }

    private static List<String> alarmEvents(Recording recording) {
        return recording.events().stream()
                .filter(event -> event.is(EventKind.ALARM))
                .map(event -> event.get("state") + " at " + event.time())
                .toList();
    }

    private void record(String yaml, double load) throws IOException {
        try (Recording recording = Recording.create(run(), SampleFrames.test(yaml))) {
            hold(recording, 0, 30, load);
        }
    }

    private Recording resume(String yaml) throws IOException {
        return Recording.resume(run(), SampleFrames.test(yaml));
    }

    private void amend(String key, String value) throws IOException {
        try (Amendment amendment = Amendment.of(run())) {
            amendment.set(Map.of(key, value));
            amendment.commit("");
        }
    }

    @Test
    void aRuleThatIsAddedPassesOverEarlierReadingsAndMeetsANewOverload() throws IOException {
        record(RIG, 60);
        try (Recording resumed = resume(RIG + OVERLOAD)) {
            hold(resumed, 30, 35, 10);
            settle(resumed);
            assertThat(alarmEvents(resumed)).isEmpty();
            hold(resumed, 35, 40, 70);
            settle(resumed);
            assertThat(alarmEvents(resumed)).containsExactly("active at 36.0");
        }
    }

    @Test
    void anUndoneZeroRaisesNothingForThePastAndMeetsANewOverload() throws IOException {
        try (Recording recording = Recording.create(run(), SampleFrames.test(RIG + OVERLOAD))) {
            OperatorActions operator = new OperatorActions(recording);
            hold(recording, 0, 10, 30);
            settle(recording);
            operator.zero(List.of("force"), true);
            hold(recording, 10, 20, 60);
            hold(recording, 20, 30, 30);
            Await.until("all is stored", () -> recording.disk().frames() == 30);
            operator.undoZero();
            hold(recording, 30, 35, 30);
            settle(recording);
            assertThat(alarmEvents(recording)).isEmpty();
            hold(recording, 35, 40, 60);
            settle(recording);
            assertThat(alarmEvents(recording)).containsExactly("active at 36.0");
        }
    }

    @Test
    void anAcknowledgedAlarmWhoseCauseLastsIsNotRaisedAgain() throws IOException {
        record(RIG + OVERLOAD, 60);
        try (Recording resumed = resume(RIG + OVERLOAD)) {
            new OperatorActions(resumed).acknowledge("overload");
        }
        try (Recording resumed = resume(RIG + OVERLOAD)) {
            hold(resumed, 30, 31, 60);
            hold(resumed, 31, 60, 60);
            settle(resumed);
            assertThat(alarmEvents(resumed)).containsExactly("active at 1.0", "acknowledged at 29.0");
        }
    }

    /** Ten readings a cycle of 1 s, from a valley of 10 kN to a peak of 40 kN, on a beam of so many kN/mm. */
    private static void cycle(Recording recording, int from, int to, double stiffness) {
        for (int second = from; second < to; second++) {
            recording.add(frames("daq", 10 * second, 10 * second + 10, i -> {
                double load = 25 - 15 * Math.cos(Math.PI * i / 5);
                return row(i / 10.0, load, load / stiffness);
            }));
        }
    }

    @Test
    void aPauseDoesNotClearAnAcknowledgedAlarmThatEachCycleCauses() throws IOException {
        String yaml = RIG + FATIGUE + OVERLOAD.replace("50 kN", "35 kN");
        try (Recording recording = Recording.create(run(), SampleFrames.test(yaml))) {
            cycle(recording, 0, 5, 10);
            settle(recording);
            new OperatorActions(recording).acknowledge("overload");
        }
        try (Recording resumed = resume(yaml)) {
            cycle(resumed, 600, 605, 10);
            settle(resumed);
            assertThat(alarmEvents(resumed)).containsExactly("active at 0.5", "acknowledged at 4.9");
        }
    }

    @Test
    void cyclesThatWaitedForADeadSourceAreStillThePast() throws IOException {
        String yaml = RIG.replace("sources: {", "sources: {air: {type: serial, port: COM4, format: {type: lines}}, ")
                + "  warmth: {source: air, field: 1, sensor: other, scale: 1 degC}\n" + FATIGUE;
        try (Recording recording = Recording.create(run(), SampleFrames.test(yaml))) {
            recording.add(frames("air", 0, 3, i -> row(i, 20)));
            cycle(recording, 0, 40, 7);
            cycle(recording, 40, 80, 10);
        }
        try (Recording resumed = resume(yaml + "alarms: [{name: soft, when: stiffness_loss > 15 %}]")) {
            cycle(resumed, 80, 85, 10);
            settle(resumed);
            assertThat(resumed.events()).noneMatch(event -> event.subject().equals("soft"));
        }
    }

    @Test
    void aChangedRuleIsNotHeldBackByTheAcknowledgementOfTheOldOne() throws IOException {
        record(RIG + OVERLOAD, 60);
        try (Recording resumed = resume(RIG + OVERLOAD)) {
            new OperatorActions(resumed).acknowledge("overload");
        }
        try (Recording resumed = resume(RIG + OVERLOAD.replace("50 kN", "65 kN"))) {
            hold(resumed, 30, 35, 70);
            settle(resumed);
            assertThat(alarmEvents(resumed)).endsWith("clear at 29.0", "active at 31.0");
        }
    }

    @Test
    void aRuleThatIsRemovedAndPutBackStartsClear() throws IOException {
        record(RIG + OVERLOAD, 60);
        resume(RIG).close();
        try (Recording resumed = resume(RIG + OVERLOAD)) {
            assertThat(resumed.alarms().list()).allMatch(alarm -> alarm.state() == Alarm.State.CLEAR);
        }
    }

    /** What is raised while the run is read, and what by the end, when mid passes 8 mm for a moment after a resume. */
    @ParameterizedTest
    @CsvSource({"silent, false, 1", "stuck, false, 1", "step, true, 0"})
    void aSensorWithAnEarlierFaultStillRaisesItsAlarm(String fault, boolean stitched, int atOnce) throws IOException {
        String yaml = RIG + "alarms: [{name: sag, when: deflection > 8 mm}]";
        Settings settings;
        try (Recording recording = Recording.create(run(), SampleFrames.test(yaml))) {
            hold(recording, 0, 30, 20);
            recording.add(Event.of(9, EventKind.FAULT, "mid", "").with(Conditioner.FAULT, fault));
            if (stitched) {
                recording.add(Correction.stitch("mid", 9, 9).event(29));
            }
            settings = recording.settings();
        }
        List<Event> raised = new ArrayList<>();
        LiveReplay replay =
                new LiveReplay(settings, new Alarms(settings.test(), List.of(), raised::add), 29, true, event -> {});
        List<JournalEntry> past = new ArrayList<>();
        try (StoredRun stored = StoredRun.open(run())) {
            stored.entries(past::add);
        }
        Frames present = frames("daq", 30, 40, i -> i < 35 ? row(i, 90, 9) : row(i, 20, 2));
        replay.thresholdsAfter(past).accept(present);
        assertThat(raised).hasSize(atOnce);
        past.forEach(replay::accept);
        replay.enter(LiveReplay.Phase.CATCHING_UP);
        replay.accept(present);
        assertThat(raised).extracting(Event::subject).containsExactly("sag");
    }

    @Test
    void framesAreStoredAndAnOverloadIsRaisedWhileALongRunIsStillBeingRead() throws IOException {
        int length = 3_000_000;
        String yaml = RIG.replace("scale: 1 kN", "scale: 1 kN, zero: start") + OVERLOAD
                + "test: {type: fatigue, load: {min: 10 kN, max: 40 kN}, frequency: 0.1 Hz}";
        record(yaml, 100);
        try (RunWriter writer = RunWriter.reopen(run(), List.of("daq"))) {
            for (int from = 30; from < length; from += 10_000) {
                writer.add(frames("daq", from, Math.min(length, from + 10_000), i -> row(i, 110 + i % 10 * 3, i % 10)));
            }
        }
        try (Recording resumed = resume(yaml)) {
            AtomicBoolean whileReading = new AtomicBoolean();
            resumed.onAlarm(() -> whileReading.set(resumed.catchingUp()));
            hold(resumed, length, length + 5, 140);
            hold(resumed, length + 5, length + 10, 160);
            Await.until("the alarm is raised", whileReading::get);
            assertThat(resumed.alarms().list().get(0).text()).isEqualTo("load is 60 kN, above 50 kN");
            Await.until("all is stored", () -> resumed.disk().frames() == length + 10);
        }
    }

    @Test
    void aMonitorThatStallsHoldsUpNoSourceAndCatchesUpFromTheFile() throws Exception {
        int length = 3_000_000;
        try (Recording recording = Recording.create(run(), SampleFrames.test(RIG))) {
            recording.look(stalled -> {
                for (int from = 0; from < length; from += 10_000) {
                    hold(recording, from, from + 10_000, from == 0 ? 45 : 20);
                }
                Await.until("all is stored", () -> recording.disk().frames() == length);
                return stalled;
            });
            settle(recording);
            assertThat(recording.look(monitor -> monitor.overview().peak()).orElseThrow()[Columns.LOAD])
                    .isEqualTo(45_000);
            assertThat(recording.events()).anyMatch(event -> event.is(EventKind.UNCHECKED));
        }
    }

    @Test
    void linksAndRulesComeFromTheGivenFileAndAmendmentsStay() throws IOException {
        record(RIG, 10);
        amend("channels.force.scale", "2 kN");
        amend("concrete.strength", "41 MPa");
        amend("bars.bottom.yield", "520 MPa");
        String edited = RIG.replace("COM3", "COM4").replace("215 mm", "210 mm") + OVERLOAD;
        for (int from : new int[] {30, 40}) {
            try (Recording resumed = resume(edited)) {
                hold(resumed, from, from + 10, 30);
                settle(resumed);
                assertThat(resumed.settings().test())
                        .usingRecursiveComparison()
                        .ignoringFields("text")
                        .isEqualTo(SampleFrames.test(edited.replace("1 kN", "2 kN")
                                .replace("32 MPa", "41 MPa")
                                .replace("400 MPa", "520 MPa")));
                assertThat(alarmEvents(resumed)).containsExactly("active at 31.0");
                assertThat(resumed.events())
                        .filteredOn(event -> event.text().contains("a changed test file"))
                        .hasSize(1);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"'[force, mid]', '[mid, force]'", "1 kN, 2 kN"})
    void aFileThatWouldChangeThePastIsRefusedAndLeavesTheRunAsItWas(String was, String now) throws IOException {
        record(RIG, 20);
        assertThatThrownBy(() -> resume(RIG.replace(was, now)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("first change them for the whole run");
        resume(RIG.replace("[force, mid]", "[force, mid, spare]")).close();
        assertThat(SampleFrames.column(run(), Columns.LOAD)).containsOnly(20_000);
    }
}
