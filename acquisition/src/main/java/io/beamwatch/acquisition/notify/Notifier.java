package io.beamwatch.acquisition.notify;

import io.beamwatch.acquisition.instrument.SourceHealth;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.monitor.Alarm;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.notify.MessageSchedule.Situation;
import io.beamwatch.acquisition.run.BackgroundService;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Recipient;
import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.units.Dimension;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Tells the recipients of a recording's test file what they are due. It goes by the alarms' states and not by their
 * events, so an alarm that nobody had acknowledged before a crash is told again after the resume.
 */
public final class Notifier implements BackgroundService {
    private static final long LOOK_MS = 500;
    private static final long LAST_TRY_NS = 5_000_000_000L;

    private record Line(Recipient recipient, MessageSchedule schedule, Outbox outbox) {}

    private final Recording recording;
    private final List<Line> lines;
    private Instant announced = Instant.now().minusMillis(1);
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    /** Starts sending. The chart is a PNG of the test as it stands, for e-mail. */
    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the timer is shut down.
    public Notifier(Recording recording, Supplier<Optional<byte[]>> chart) {
        this.recording = recording;
        lines = recording.test().recipients().stream()
                .map(each -> new Line(
                        each,
                        new MessageSchedule(each, now()),
                        new Outbox(each.route(), MessageSender.of(each.route(), chart))))
                .toList();
        if (!lines.isEmpty()) {
            timer.scheduleWithFixedDelay(this::look, 0, LOOK_MS, TimeUnit.MILLISECONDS);
            recording.onAlarm(() -> timer.execute(this::look));
        }
    }

    /** The planned count and the last stage need nobody at night, but are worth a summary when they come. */
    private void announce(Situation situation) {
        for (Event event : recording.look(Monitor::events)) {
            if ((event.is(EventKind.CYCLES_DONE) || event.is(EventKind.FINAL_STAGE))
                    && event.at().isAfter(announced)) {
                announced = event.at();
                lines.stream()
                        .filter(line -> line.recipient.summary().isPresent())
                        .forEach(line -> line.outbox.post(Message.of(
                                situation.test(), "", "summary", event.text() + ". " + situation.summary())));
            }
        }
    }

    private synchronized void look() {
        Situation situation = recording.look(this::situation);
        announce(situation);
        for (Line line : lines) {
            line.schedule.due(situation, System.nanoTime() / 1e9, now()).forEach(line.outbox::post);
            if (line.recipient.route().isTrip()) {
                // A trip that could not be sent must not stop the actuator after someone has dealt with the alarm.
                situation.alarms().stream()
                        .filter(alarm -> alarm.state() != Alarm.State.ACTIVE)
                        .forEach(alarm -> line.outbox.withdraw(alarm.name(), Alarm.State.ACTIVE.word()));
            }
        }
    }

    private Situation situation(Monitor monitor) {
        TestFile test = monitor.test();
        String readings = recording.catchingUp()
                ? "The run is being read again."
                : monitor.cycling().summary().orElseGet(() -> lastReading(test, monitor.latest()));
        List<SourceHealth> silent = recording.health().stream()
                .filter(source -> source.frames() > 0 && source.isOverdue())
                .toList();
        boolean outdated = test.rig().channels().stream()
                .filter(channel ->
                        channel.sensor() instanceof Sensor.LoadCell || channel.sensor() instanceof Sensor.Lvdt)
                .anyMatch(channel ->
                        silent.stream().anyMatch(source -> source.source().equals(channel.source())));
        String silence = silent.stream()
                .map(source -> "There has been " + Watchdog.silence(source) + ". ")
                .collect(Collectors.joining());
        long cycles = monitor.cycling().count();
        String unknown = "How the test stands is not known."
                + (cycles > 0 ? String.format(Locale.ROOT, " The last cycle seen was %,d.", cycles) : "");
        return new Situation(
                test.name() + (monitor.simulated() ? " (simulated)" : ""),
                monitor.alarms().list(),
                monitor.alarms().withoutCause(),
                silence + (outdated ? unknown : readings));
    }

    private static String lastReading(TestFile test, double[] row) {
        if (Double.isNaN(row[Columns.TIME])) {
            return "There is no reading yet.";
        }
        if (Double.isNaN(row[Columns.LOAD]) && Double.isNaN(row[Columns.DEFLECTION])) {
            return "The last reading has no load or deflection.";
        }
        return "The last reading is " + test.units().format(row[Columns.LOAD], Dimension.FORCE) + " at "
                + test.units().format(row[Columns.DEFLECTION], Dimension.LENGTH) + ".";
    }

    private static LocalDateTime now() {
        return LocalDateTime.now(ZoneId.systemDefault());
    }

    @Override
    public List<Report> reports() {
        return lines.stream().map(line -> line.outbox.report()).toList();
    }

    /** Whoever listens for the heartbeat is told why it stops. */
    @Override
    public void finish() {
        timer.shutdown();
        look();
        Situation situation = recording.look(this::situation);
        lines.stream()
                .filter(line -> line.recipient.heartbeat().isPresent())
                .forEach(line -> line.outbox.post(
                        Message.of(situation.test(), "", "ended", "The recording has ended. " + situation.summary())));
        long deadline = System.nanoTime() + LAST_TRY_NS;
        try {
            for (Line line : lines) {
                line.outbox.close(deadline);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
